using FleetReliability.Intake.Tables;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>The rows of some files of units and returns. Each is sound in itself, and each unit has its product and is listed once.</summary>
internal sealed class FleetFiles
{
    private readonly Findings findings;

    /// <param name="product">The product to keep, or the name for files that name none.</param>
    /// <param name="defaultProduct">The name where neither the files nor <paramref name="product"/> give any; null to refuse them.</param>
    /// <exception cref="InputException">A file or a row is bad.</exception>
    public FleetFiles(IReadOnlyList<DataFile> files, string? product, string? defaultProduct, Findings findings)
    {
        this.findings = findings;
        var unitsByFile = files.Select(Read).ToList();
        if (Chart is not null && files.Count > 1)
        {
            throw new InputException(Chart.Place, null, "A Nevada chart holds a whole product, in months. Give it by itself.");
        }

        var namesNone = Returns.All(row => row.Product is null) && unitsByFile.All(rows => rows.All(row => row.Product is null));
        Units = Distinct(unitsByFile.SelectMany(rows => Named(rows, product ?? (namesNone ? defaultProduct : null))));
        findings.ThrowIfRefused();

        findings.Note("undated-usage", "Usage without a usage_date is not read", [.. Units.Where(IsUndated).Select(row => row.Place)]);
        LastReturn = Chart?.Through ?? Returns.Max(row => (DateOnly?)row.Known);
        LastDate = Units.Select(row => (Date: new[] { row.Facts.InService, row.Facts.Built, row.Facts.Retired, row.UsageDate }.Max(), row.Place))
            .Concat(Returns.Select(row => (Date: (DateOnly?)row.Known, row.Place)))
            .DefaultIfEmpty().MaxBy(row => row.Date ?? DateOnly.MinValue);
        LastDate = Chart is { Through: { } through } ? (through, Chart.Place) : LastDate;
        if (product is not null)
        {
            Keep(product);
        }
    }

    public List<UnitRow> Units { get; }

    public List<ReturnRow> Returns { get; private set; } = [];

    /// <summary>Null unless the rows come from a Nevada chart.</summary>
    public NevadaChart? Chart { get; private set; }

    /// <summary>The last date among the returns, whichever product was kept.</summary>
    public DateOnly? LastReturn { get; }

    /// <summary>The last date of any kind, and where it stands.</summary>
    public (DateOnly? Date, Place Place) LastDate { get; }

    private static bool IsUndated(UnitRow row) => row is { Usage: not null, UsageDate: null };

    private List<UnitRow> Read(DataFile file)
    {
        using var table = new CsvTable(file, findings);
        switch (table.Kind())
        {
            case FileKind.Units:
                var attributes = table.Headings.Except(UnitRow.Columns).ToList();
                if (attributes.Count > 0)
                {
                    findings.Note("attributes", $"Read from {file.Name} as attributes, which early warning compares: {CsvTable.List(attributes)}.");
                }

                return [.. table.Rows().Select(row => UnitRow.Read(row, attributes)).OfType<UnitRow>()];

            case FileKind.Returns:
                table.NoteUnread(ReturnRow.Columns, findings);
                Returns.AddRange(table.Rows().Select(ReturnRow.Read).OfType<ReturnRow>());
                return [];

            case FileKind.NevadaChart:
                Chart = new NevadaChart(table, findings);
                Returns.AddRange(Chart.Cells.Where(cell => cell.Quantity > 0));
                return Chart.Lots;

            default:
                throw new InputException(table.HeadingLine, null, "This is a life table, which belongs to no product. Give it to 'fleetrel fit'.");
        }
    }

    private IEnumerable<UnitRow> Named(List<UnitRow> file, string? name)
    {
        if (file is [var first, ..] && file.All(row => row.Product is null))
        {
            return name is not null
                ? file.Select(row => row with { Product = name })
                : throw new InputException(first.Place with { Line = null }, null,
                    $"The units name no product. {(Chart is null ? "Add a 'product' column, or say" : "Say")} which product they are (--product NAME).");
        }

        foreach (var row in file.Where(row => row.Product is null))
        {
            findings.Refuse(row.Place, "product", $"{InputProblem.Quote(row.Facts.Serial)} has no product, though other rows do. Fill it in.");
        }

        return file.Where(row => row.Product is not null);
    }

    private List<UnitRow> Distinct(IEnumerable<UnitRow> rows)
    {
        var (seen, repeats) = (new Dictionary<(string, string), UnitRow>(), new List<Place>());
        foreach (var row in rows)
        {
            var key = (Label.Key(row.Product!), row.Facts.Serial);
            if (seen.TryAdd(key, row))
            {
                continue;
            }

            // Two equal rows of a lot could be one shipment listed twice, or two shipments.
            if (row.SameAs(seen[key]) && (row.Facts.Quantity is null or 1 || row.Place.File != seen[key].Place.File || row.Place == seen[key].Place))
            {
                repeats.Add(row.Place);
            }
            else
            {
                findings.Refuse(row.Place, "serial", $"{InputProblem.Quote(row.Facts.Serial)} is also at {seen[key].Place}. "
                    + "Keep one row, or give each unit or shipment its own number.");
            }
        }

        findings.Note("duplicate-rows", "Units listed twice with the same facts count once", repeats);
        return [.. seen.Values];
    }

    private void Keep(string product)
    {
        var key = Label.Key(product);
        bool IsOther(string? name) => name is not null && Label.Key(name) != key;

        var others = Units.Where(row => IsOther(row.Product)).ToLookup(row => row.Facts.Serial, row => row.Product!);
        var names = Units.Select(row => row.Product).Concat(Returns.Select(row => row.Product)).OfType<string>().DistinctBy(Label.Key).ToList();
        var left = Units.RemoveAll(row => IsOther(row.Product));
        var kept = Units.Select(row => row.Facts.Serial).ToHashSet();
        foreach (var row in Returns.Where(row => row.Product is null && others.Contains(row.Serial) && kept.Contains(row.Serial)))
        {
            findings.Refuse(row.Place, "serial", ReturnMatching.Ambiguous(row.Serial, others[row.Serial].Prepend(product)));
        }

        findings.ThrowIfRefused();
        left += Returns.RemoveAll(row => IsOther(row.Product) || (row.Product is null && others.Contains(row.Serial)));
        Returns = [.. Returns.Select(row => row with { Product = product })];
        if (left > 0 && Units.Count + Returns.Count == 0)
        {
            throw new InputException(default, null, $"The files hold no product {InputProblem.Quote(product)}. Choose from {CsvTable.List(names)}.");
        }

        if (left > 0)
        {
            findings.Note("other-products", $"Left out: {Phrase.Counted(left, "row")} of other products.");
        }
    }
}
