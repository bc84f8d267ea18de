using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <param name="Name">As first spelled.</param>
internal sealed record NamedProduct(string Name, ulong Hash, bool IsKept);

/// <summary>Gives each unit its product, and leaves out the products that were not asked for.</summary>
/// <param name="chosen">The product to keep, or the name for tables that name none.</param>
internal sealed class ProductFilter(IReadOnlyList<Table> tables, string? chosen, string? defaultName, Findings findings)
{
    private readonly Dictionary<string, NamedProduct> bySpelling = [];
    private readonly Dictionary<string, NamedProduct> byKey = [];
    private (string? Spelling, NamedProduct? Product) last;
    private long kept;
    private long left;

    /// <summary>One more product to keep beside the chosen one.</summary>
    public string? AlsoKept { get; set; }

    /// <summary>Of every product met so far, kept or not.</summary>
    public IEnumerable<string> Names => byKey.Values.Select(product => product.Name);

    /// <summary>The product of all of a table's units, or null where the table names them.</summary>
    /// <exception cref="InputException">Nothing names it.</exception>
    public string? NameFor(Table table) => NamesProducts(table) || (chosen is null && !table.Scan().Any()) ? null
        : chosen ?? (tables.Any(NamesProducts) ? null : defaultName) ?? throw new InputException(new Place(table.Name), null,
            $"The units name no product. {(table.Kind == FileKind.NevadaChart ? "Say" : "Add a 'product' column, or say")} which product they are "
            + "(--product NAME).");

    /// <summary>Sets the unit's product to its first spelling. Null if the row is refused.</summary>
    public NamedProduct? Resolve(UnitCursor unit, string? tableName)
    {
        if ((unit.Product ?? tableName) is not { } spelling)
        {
            findings.Refuse(unit.Place, Field.Product, $"{InputProblem.Quote(unit.Serial)} has no product, though other rows do. Fill it in.");
            return null;
        }

        if (!ReferenceEquals(spelling, last.Spelling))
        {
            last = (spelling, Named(spelling));
        }

        unit.Product = last.Product!.Name;
        return last.Product;
    }

    /// <summary>Counts a unit as kept or left out.</summary>
    public bool Keeps(NamedProduct product)
    {
        (kept, left) = product.IsKept ? (kept + 1, left) : (kept, left + 1);
        return product.IsKept;
    }

    /// <summary>Takes the other products' records out of the lists, and names the chosen one in the rest.</summary>
    /// <exception cref="InputException">Nothing is left.</exception>
    public void Finish(List<UnitRow> eventful, List<ReturnRow> returns, List<ServiceEvent> events)
    {
        if (chosen is null)
        {
            return;
        }

        var others = eventful.Where(unit => !Named(unit.Product).IsKept).ToLookup(unit => SerialKey.Of(unit.Facts.Serial), unit => unit.Product);
        eventful.RemoveAll(unit => !Named(unit.Product).IsKept);
        var own = eventful.Select(unit => SerialKey.Of(unit.Facts.Serial)).ToHashSet();
        void Filter<T>(List<T> rows)
            where T : UnitEvent
        {
            foreach (var row in rows.Where(row => row.Product is null && others.Contains(SerialKey.Of(row.Serial)) && own.Contains(SerialKey.Of(row.Serial))))
            {
                findings.Refuse(row.Place, Field.Serial, UnitMatching.Ambiguous(row.Serial, others[SerialKey.Of(row.Serial)].Prepend(chosen)));
            }

            left += rows.RemoveAll(row => row.Product is null ? others.Contains(SerialKey.Of(row.Serial)) : !Named(row.Product).IsKept);
            kept += rows.Count;
            for (var index = 0; index < rows.Count; index++)
            {
                rows[index] = rows[index] with { Product = AlsoKept is null ? chosen : rows[index].Product };
            }
        }

        Filter(returns);
        Filter(events);
        if (left > 0 && kept == 0)
        {
            throw new InputException(default, null,
                $"The files hold no product {InputProblem.Quote(chosen)}. Choose from {InputProblem.List(Names)}.");
        }

        if (left > 0)
        {
            findings.Note(NoteCodes.OtherProducts, $"Left out: {Phrase.Counted(left, "row")} of other products.");
        }
    }

    private static bool NamesProducts(Table table) => table[Field.Product] is { } column && table.Scan().Any(cells => !cells[column.Index].IsEmpty);

    private bool IsKept(string key) =>
        chosen is null || key == Label.Key(chosen) || (AlsoKept is not null && key == Label.Key(AlsoKept));

    private NamedProduct Named(string spelling)
    {
        if (!bySpelling.TryGetValue(spelling, out var product))
        {
            var key = Label.Key(spelling);
            byKey.TryAdd(key, new NamedProduct(spelling, SerialKey.Hash($"product {key}"), IsKept(key)));
            bySpelling[spelling] = product = byKey[key];
            if (byKey.Count > Limits.Products)
            {
                throw new InputException(default, null, $"The files name more than {Limits.Products:N0} products. Check which column is read as the product.");
            }
        }

        return product;
    }
}
