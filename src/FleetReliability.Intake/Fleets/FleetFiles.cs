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
    private readonly Dictionary<string, Place> refusedUnits = [];

    /// <param name="product">The product to keep, or the name for files that name none.</param>
    /// <param name="defaultProduct">The name where neither the files nor <paramref name="product"/> give any; null to refuse them.</param>
    /// <param name="areStored">Whether the store has any of these serials.</param>
    /// <exception cref="InputException">A file is bad or unclear.</exception>
    public FleetFiles(
        IReadOnlyList<DataFile> files,
        ReadOptions options,
        string? product,
        string? defaultProduct,
        Findings findings,
        Func<IReadOnlyList<string>, bool>? areStored = null)
    {
        var found = TableSet.Open(files, lifeTables: false, options, findings);
        var listsUnits = found.Exists(table => table.Kind == FileKind.Units);
        found = found.ConvertAll(table => table.Kind != FileKind.UnitsAndReturns ? table
            : OneSheet.Settle(table, serials => listsUnits || areStored?.Invoke(serials) == true, findings));
        Tables = found.ConvertAll(table => WarrantyColumns.Settle(table, findings));
        if (Tables.FirstOrDefault(table => table.Layout.Doubt is not null) is { } unclear)
        {
            throw new InputException(unclear.HeadingLine, null, unclear.Layout.Doubt!);
        }

        if (Tables.Count > 1 && Tables.FirstOrDefault(table => table.Kind == FileKind.NevadaChart) is { } chart)
        {
            throw new InputException(chart.HeadingLine, null,
                "A Nevada chart holds a whole product, in months. Give it by itself"
                + (chart.Start.Sheet.Tab is null ? "." : ", or choose a sheet with --sheet."));
        }

        (this.findings, products) = (findings, new ProductFilter(Tables, product, defaultProduct, findings));
        foreach (var table in Tables)
        {
            ReadEvents(table);
        }

        LastReturn = Chart?.Through ?? Returns.Max(row => (DateOnly?)row.Known);
        Returns.ForEach(row => See(row.Known, row.Place));
        Events.ForEach(row => See(row.Retired > row.UsageDate ? row.Retired : row.UsageDate ?? row.Retired, row.Place));
    }

    public IReadOnlyList<Table> Tables { get; }

    /// <summary>
    /// Whether the store has a product's warranty as an attribute of some name, which then stays one.
    /// </summary>
    public Func<string, string, bool>? IsStoredAsAttribute { get; init; }

    /// <inheritdoc cref="ProductFilter.AlsoKept"/>
    public string? AlsoKept { get => products.AlsoKept; init => products.AlsoKept = value; }

    /// <summary>Every product in the files, kept or not, once the <see cref="Units"/> have been read.</summary>
    public IEnumerable<string> ProductNames => products.Names;

    /// <summary>This and the lists below are final once the <see cref="Units"/> have been read.</summary>
    public List<ReturnRow> Returns { get; } = [];

    public List<ServiceEvent> Events { get; } = [];

    /// <summary>The units whose serials the returns and events name.</summary>
    public List<UnitRow> Eventful { get; } = [];

    /// <summary>By <see cref="SerialKey.Of"/>, the bad rows that would have listed one of those.</summary>
    public IReadOnlyDictionary<string, Place> RefusedUnits => refusedUnits;

    /// <summary>Null unless the rows come from a Nevada chart.</summary>
    public NevadaChart? Chart { get; private set; }

    /// <summary>The last date among the returns, whichever product was kept.</summary>
    public DateOnly? LastReturn { get; }

    /// <summary>The last date of any kind, and where it stands.</summary>
    public (DateOnly? Date, Place Place) LastDate { get; private set; }

    /// <summary>Each sound unit once, with its product. Bad rows go to the findings.</summary>
    public IEnumerable<UnitCursor> Units()
    {
        var wanted = new WantedSerials([.. Returns, .. Events]);
        var seen = new SeenUnits();
        foreach (var table in Tables.Where(table => table.Kind is FileKind.Units or FileKind.UnitsAndReturns or FileKind.NevadaChart))
        {
            var name = products.NameFor(table);
            bool IsAttribute(string? product, string attribute) =>
                IsStoredAsAttribute?.Invoke(product ?? name ?? "", attribute) == true;

            var unit = new UnitCursor(table, new CoverCells(table, IsAttribute, findings));
            var sizes = table[Field.Quantity] is null ? null : new Dictionary<string, (long Lots, long Blanks, Place FirstBlank)>();
            foreach (var isSound in Chart?.Lots(unit) ?? table.Rows(findings).Select(unit.Read))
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

                if (seen.Add(unit.SerialHash ^ product.Hash, unit.FactsHash(), unit.Place, unit.IsHighest) is var (earlier, isSame))
                {
                    Repeated(unit, earlier, isSame, table);
                    continue;
                }

                SeeDates(unit);
                if (sizes is not null && sizes.GetValueOrDefault(product.Name) is var (lots, blanks, first))
                {
                    sizes[product.Name] = unit.Quantity is null ? (lots, blanks + 1, blanks == 0 ? unit.Place : first)
                        : (lots + (unit.Quantity > 1 ? 1 : 0), blanks, first);
                }

                if (wanted.Contains(unit.SerialHash))
                {
                    Eventful.Add(unit.ToRow());
                }

                if (products.Keeps(product))
                {
                    yield return unit;
                }
            }

            foreach (var (_, blanks, first) in sizes?.Values.Where(size => size.Blanks > 0 && size.Lots >= size.Blanks) ?? [])
            {
                findings.Note(
                    NoteCodes.BlankCells,
                    $"Among lots, a blank quantity is read as a single unit: {blanks:N0}, the first at {first}.");
            }
        }

        LastDate = Chart is { Through: { } through } ? (through, Chart.Place) : LastDate;
        products.Finish(Eventful, Returns, Events);
    }

    private static int Day(DateOnly? date) => date.GetValueOrDefault().DayNumber;

    private static void CheckCurrency(Table table)
    {
        var column = table.Columns.FirstOrDefault(c => Headings.Words(c.Heading) is [.., "currency" or "ccy" or "curr" or "währung"] or ["currency", ..]);
        if (table[Field.Cost] is not null && column is not null && !table.Layout.Stated.Contains(column.Index)
            && table.Distinct(column, 10).FindAll(text => text != "" && !Spelling.IsBlank(text)) is [_, _, ..] currencies)
        {
            throw new InputException(table.HeadingLine, column.Heading, $"The costs are in {InputProblem.List(currencies)}, which cannot be added. Convert "
                + $"them to one currency. If they are converted, or each product has its own, give --column \"ignore={InputProblem.Tame(column.Heading)}\".");
        }
    }

    private void See(DateOnly? date, Place place) => LastDate = date > (LastDate.Date ?? DateOnly.MinValue) ? (date, place) : LastDate;

    private void SeeDates(UnitCursor unit)
    {
        var latest = Math.Max(Day(unit.InService ?? unit.Built), Math.Max(Day(unit.Retired), Day(unit.UsageDate)));
        if (latest > Day(LastDate.Date))
        {
            LastDate = (DateOnly.FromDayNumber(latest), unit.Place);
        }

        if (unit is { Usage: not null, UsageDate: null })
        {
            findings.Note(NoteCodes.UndatedUsage, "A unit's usage without a usage_date is not read", unit.Place);
        }
    }

    private void ReadEvents(Table table)
    {
        var rows = table.Rows(findings).Where(row => row.IsSound);
        CheckCurrency(table);
        switch (table.Kind)
        {
            case FileKind.Returns:
                var advice = table.Columns.FirstOrDefault(c =>
                    c.Field == Field.Ignore && FleetHeadings.Rank(Field.InService, Headings.Words(c.Heading)) is not null)
                    is { } start ? $" To add the units from this file, give --column \"in_service={InputProblem.Tame(start.Heading)}\"." : null;
                Returns.AddRange(rows.Select(ReturnRow.Read).OfType<ReturnRow>().Select(row => advice is null ? row : row with { Advice = advice }));
                break;

            case FileKind.UnitsAndReturns:
                Returns.AddRange(rows.Select(OneSheet.ReadReturn).OfType<ReturnRow>());
                break;

            case FileKind.Events:
                Events.AddRange(rows.Select(ServiceEvent.Read).OfType<ServiceEvent>());
                break;

            case FileKind.NevadaChart:
                Chart = new NevadaChart(table, findings);
                Returns.AddRange(Chart.Cells);
                break;
        }
    }

    // Two equal rows of a lot could be one shipment listed twice, or two shipments.
    private void Repeated(UnitCursor unit, Place first, bool isSame, Table table)
    {
        if (!isSame || (unit.Quantity > 1 && first.File == unit.Place.File))
        {
            findings.Refuse(unit.Place, (table[Field.Serial] ?? table[Field.InService])?.Heading,
                $"{InputProblem.Quote(unit.Serial)} is also at {first}{(isSame ? "" : ", with other facts")}. "
                + "Keep one row, or give each unit or shipment its own number.");
        }
        else if (table.Kind != FileKind.UnitsAndReturns)
        {
            findings.Note(NoteCodes.DuplicateRows, "Units listed twice with the same facts count once", unit.Place);
        }
    }
}
