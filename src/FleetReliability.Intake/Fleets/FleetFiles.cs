using FleetReliability.Intake.Charts;
using FleetReliability.Intake.Claims;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Fleets;

/// <summary>
/// The records in some files. Returns and other events are few, and are read first and kept. The units are then streamed, once,
/// and only those with an event are kept.
/// </summary>
internal sealed class FleetFiles
{
    private readonly Findings findings;
    private readonly ProductFilter products;
    private readonly StoredFleet? stored;
    private readonly MonthlySales sales;
    private readonly Dictionary<string, Place> refusedUnits = [];
    private readonly Dictionary<Table, DateOnly?> lastWatched = [];

    /// <param name="product">The product to keep, or the name for files that name none.</param>
    /// <param name="defaultProduct">The name where neither the files nor <paramref name="product"/> give any; null to refuse them.</param>
    /// <param name="stored">Null where the files are not for a store.</param>
    /// <exception cref="InputException">A file is bad or unclear.</exception>
    public FleetFiles(
        IReadOnlyList<DataFile> files, ReadOptions options, string? product, string? defaultProduct, Findings findings, StoredFleet? stored = null)
    {
        var found = TableSet.Open(files, lifeTables: false, options, findings);
        Product = product ?? (found.Select(table => table.Start.Carried?.Product).Distinct().ToList() is [var carried] ? carried : null);
        Tables = FleetTables.Settle(found, Product, stored, findings);
        FleetTables.Check(Tables, areForStore: stored is not null);

        (this.findings, this.stored) = (findings, stored);
        (products, sales) = (new ProductFilter(Tables, Product, defaultProduct, findings), new MonthlySales(findings));
        foreach (var table in Tables)
        {
            ReadEvents(table, options);
        }

        Returns = Tables.Count(table => table[Field.Claim] is not null) > 1 ? ClaimJoining.Across(Returns) : Returns;
        Events.ForEach(Dates.See);
    }

    public IReadOnlyList<Table> Tables { get; }

    /// <summary>The one that the user named, now or when these rows were skipped.</summary>
    public string? Product { get; }

    /// <inheritdoc cref="ProductFilter.AlsoKept"/>
    public string? AlsoKept { get => products.AlsoKept; init => products.AlsoKept = value; }

    /// <summary>Every product in the files, kept or not, once the <see cref="Units"/> have been read.</summary>
    public IEnumerable<string> ProductNames => products.Names;

    /// <summary>One for each claim. This and what follows are final once the <see cref="Units"/> have been read.</summary>
    public List<ReturnRow> Returns { get; } = [];

    public List<ServiceEvent> Events { get; } = [];

    /// <summary>The units whose serials the returns and events name.</summary>
    public List<UnitRow> Eventful { get; } = [];

    /// <summary>By <see cref="SerialKey.Of"/>, the bad rows that would have listed one of those.</summary>
    public IReadOnlyDictionary<string, Place> RefusedUnits => refusedUnits;

    /// <summary>Null unless the rows come from a Nevada chart.</summary>
    public NevadaChart? Chart { get; private set; }

    public FileDates Dates { get; } = new();

    /// <summary>Each sound unit once, with its product. Bad rows go to the findings.</summary>
    public IEnumerable<UnitCursor> Units()
    {
        var wanted = new WantedSerials([.. Returns, .. Events]);
        var seen = new SeenUnits();
        foreach (var (table, name, unit, moves) in UnitSources())
        {
            var sizes = table?[Field.Quantity] is null ? null : new LotSizes();
            foreach (var isSound in moves)
            {
                var product = isSound ? products.Resolve(unit, name) : null;
                if (product is null && wanted.Contains(unit.SerialHash))
                {
                    refusedUnits.TryAdd(SerialKey.Of(unit.Serial), unit.Place);
                }

                if (product is null)
                {
                    continue;
                }

                if (seen.Add(unit.SerialHash ^ product.Hash, unit.FactsHash(), unit.Place, unit.IsHighest && table is not null) is var (earlier, isSame))
                {
                    Repeated(unit, earlier, isSame, table);
                    continue;
                }

                See(unit);
                sizes?.Count(unit);
                if (wanted.Contains(unit.SerialHash))
                {
                    Eventful.Add(unit.ToRow());
                }

                if (products.Keeps(product))
                {
                    yield return unit;
                }
            }

            sizes?.NoteBlanks(findings);
        }

        products.Finish(Eventful, Returns, Events);
    }

    // Each is made only once those before it have been read, since a month's lot is what they leave of it.
    private IEnumerable<UnitSource> UnitSources()
    {
        foreach (var table in Tables.Where(table => table.Kind is FileKind.Units or FileKind.UnitsAndReturns or FileKind.NevadaChart))
        {
            var name = products.NameFor(table);
            bool IsAttribute(string? product, string attribute) => stored?.HasAsAttribute(product ?? name ?? "", attribute) == true;

            var unit = new UnitCursor(table, new CoverCells(table, IsAttribute, findings)) { LastWatched = lastWatched.GetValueOrDefault(table) };
            yield return new(table, name, unit, Chart?.Lots(unit) ?? table.Rows(findings).Select(unit.Read));
        }

        var cursor = new UnitCursor();
        if (Tables.Any(table => table is { Kind: FileKind.Returns } && table[Field.InService] is not null && table[Field.Serial] is not null))
        {
            var listed = Eventful.Select(unit => SerialKey.Of(unit.Facts.Serial)).Concat(refusedUnits.Keys).ToHashSet();
            var claims = Returns.FindAll(row => row.Sold is not null && !listed.Contains(SerialKey.Of(row.Serial)));
            yield return new(null, null, cursor, sales.ClaimedUnits(cursor, claims, Product, stored));
        }

        if (!sales.IsEmpty)
        {
            yield return new(null, null, cursor, sales.Lots(cursor, Dates.LastReturn));
        }
    }

    private void See(UnitCursor unit)
    {
        if (Chart is null)
        {
            Dates.See(unit);
        }

        if (!sales.IsEmpty && unit.MonthTotal is null)
        {
            sales.Name(unit);
        }

        if (unit is { Usage: not null, UsageDate: null })
        {
            findings.Note(NoteCodes.UndatedUsage, "A unit's usage without a usage_date is not read", unit.Place);
        }
    }

    private void ReadEvents(Table table, ReadOptions options)
    {
        switch (table.Kind)
        {
            case FileKind.Returns:
                var advice = table.Columns.FirstOrDefault(c => c.Field is Field.Ignore or Field.ReturnAttribute
                    && FleetHeadings.Rank(Field.InService, Headings.Words(c.Heading)) is not null)
                    is { } start ? $" To add the units from this file, give --column \"in_service={InputProblem.Tame(start.Heading)}\"." : null;
                AddClaims(table, advice is null ? ReturnRow.Read : row => ReturnRow.Read(row) is { } read ? read with { Advice = advice } : null);
                break;

            case FileKind.UnitsAndReturns:
                AddClaims(table, OneSheet.ReadReturn);
                if (table[Field.End] is not null)
                {
                    lastWatched[table] = EndDates.LastWatched(table, findings);
                    Dates.Watch(lastWatched[table], table.HeadingLine);
                }

                break;

            case FileKind.Events:
                Events.AddRange(table.Rows(findings).Where(row => row.IsSound).Select(ServiceEvent.Read).OfType<ServiceEvent>());
                break;

            case FileKind.MonthlySales:
                sales.Read(table, products.NameFor(table));
                break;

            case FileKind.NevadaChart:
                Chart = new NevadaChart(table, options, findings);
                Returns.AddRange(Chart.Cells);
                Dates.Watch(Chart.Through, Chart.Place);
                break;
        }
    }

    private void AddClaims(Table table, Func<Row, ReturnRow?> read)
    {
        ReturnRow? ReadWithDate(Row row)
        {
            if (row.Date(Field.DataThrough) is { } through)
            {
                Dates.State(row.Name(Field.Product), through);
            }

            return row.IsSound ? read(row) : null;
        }

        var isStated = table[Field.DataThrough] is not null;
        var claims = ClaimJoining.Read(table, isStated ? ReadWithDate : read, findings);
        Returns.AddRange(claims);
        Dates.See(claims, isStated);
    }

    // Two equal rows of a lot could be one shipment listed twice, or two shipments.
    private void Repeated(UnitCursor unit, Place first, bool isSame, Table? table)
    {
        if (!isSame || (unit.Quantity > 1 && first.File == unit.Place.File))
        {
            var column = table is null ? findings.Heading(unit.Place, Field.InService) : (table[Field.Serial] ?? table[Field.InService])?.Heading;
            findings.Refuse(unit.Place, column,
                $"{InputProblem.Quote(unit.Serial)} is also at {first}{(isSame ? "" : ", with other facts")}. "
                + (table is null ? "Give each of its claims the same date of sale." : "Keep one row, or give each unit or shipment its own number."));
        }
        else if (table is { Kind: not FileKind.UnitsAndReturns })
        {
            findings.Note(NoteCodes.DuplicateRows, "Units listed twice with the same facts count once", unit.Place);
        }
    }

    /// <param name="Table">Null for units that no row lists.</param>
    /// <param name="Product">That of the units that name none.</param>
    /// <param name="Moves">Each step moves the cursor to a unit, and says whether it is sound.</param>
    private sealed record UnitSource(Table? Table, string? Product, UnitCursor Cursor, IEnumerable<bool> Moves);

    /// <summary>Where most of a product's rows are lots, a blank quantity may be a slip.</summary>
    private sealed class LotSizes
    {
        private readonly Dictionary<string, (long Lots, long Blanks, Place FirstBlank)> sizes = [];

        public void Count(UnitCursor unit)
        {
            var (lots, blanks, first) = sizes.GetValueOrDefault(unit.Product!);
            sizes[unit.Product!] = unit.Quantity is null
                ? (lots, blanks + 1, blanks == 0 ? unit.Place : first)
                : (lots + (unit.Quantity > 1 ? 1 : 0), blanks, first);
        }

        public void NoteBlanks(Findings findings)
        {
            foreach (var (_, blanks, first) in sizes.Values.Where(size => size.Blanks > 0 && size.Lots >= size.Blanks))
            {
                findings.Note(NoteCodes.BlankCells, $"Among lots, a blank quantity is read as a single unit: {blanks:N0}, the first at {first}.");
            }
        }
    }
}
