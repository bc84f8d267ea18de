using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>
/// A row for each ship month: the month, the units shipped, then the returns by calendar month or by months in service. Each row
/// becomes a lot named after its month, and each cell a return whose claim number names both months, so a later chart updates it.
/// </summary>
internal sealed class NevadaChart
{
    private const int MostMonths = 1200;

    // Rows that never fall in this many steps are running totals, or a fleet with a remarkably steady rise.
    private const int TellingSteps = 8;

    private readonly List<(Place Place, DateOnly Month, int Shipped)> lots = [];

    public NevadaChart(Table table, Findings findings)
    {
        var periods = table.Columns.Where(column => column.Field == Field.Returns).ToList();
        var ages = periods.ConvertAll(column => ChartColumns.Age(column.Heading));
        var calendar = ages[0] is null ? Months(table, [.. periods.Select(column => column.Heading)]) : null;
        var texts = table.Scan().Take(MostMonths).Select(cells => cells.Text(table[Field.InService]!.Index)).Distinct().ToList();
        var shipMonths = texts.Zip(Months(table, texts)).ToDictionary();

        var cells = new List<(Place Place, DateOnly Shipped, DateOnly Month, int? Count)>();
        foreach (var row in table.Rows(findings).Where(row => row.IsSound))
        {
            if (row.IsBlank(Field.InService) && lots.Count > 1 && row.Count(Field.Quantity, least: 0) == lots.Sum(lot => (long)lot.Shipped))
            {
                findings.Note(NoteCodes.IgnoredRows, $"{Clutter.Totals} are not read", row.Place);
                continue;
            }

            if (shipMonths.GetValueOrDefault(row.Cell(Field.InService) ?? "") is not { } first)
            {
                row.Refuse(Field.InService, $"{row.Quoted(Field.InService)} is not a month. Write it like 2025-03 or Mar 2025.");
                continue;
            }

            List<(Column Column, DateOnly Month, int? Count)> returns =
                [.. periods.Select((column, k) => (column, calendar?[k] ?? first.AddMonths(ages[k]!.Value), row.Count(column, least: 0)))];
            if (ReadShipped(row, first, returns) is { } shipped)
            {
                lots.AddRange(shipped > 0 ? [(row.Place, first, shipped)] : []);
                cells.AddRange(returns.Where(cell => cell.Month >= first && shipped > 0).Select(cell => (row.Place, first, cell.Month, cell.Count)));
            }
        }

        // In a chart by age, each row ends one column sooner than the last. If those are not months, neither are its columns.
        var ends = cells.Where(cell => cell.Count is not null).CountBy(cell => cell.Shipped).OrderBy(row => row.Key).ToList();
        if (calendar is null && ends.Count > 2
            && ends.Zip(ends.Skip(1)).All(pair => pair.First.Value == pair.Second.Value + 1 && pair.Second.Key > pair.First.Key.AddMonths(2)))
        {
            throw new InputException(table.HeadingLine, null, "The rows and columns seem to be quarters or years. Give a Nevada chart by month.");
        }

        // A calendar column is a month that was watched, unless nothing from there on is filled. By months in service, only a filled cell shows it.
        var last = cells.Where(cell => cell.Count is not null).Max(cell => (DateOnly?)cell.Month) ?? calendar?[^1];
        if (calendar?[^1] > last)
        {
            findings.Note(
                NoteCodes.BlankCells,
                $"The columns after {last?.IsoMonth()} are empty, and are taken as months to come. Fill in zeros if they are past.");
        }

        (Through, Place) = (last?.MonthEnd(), table.HeadingLine);
        Layout = new NevadaLayout(cells.Exists(cell => cell.Month == cell.Shipped && cell.Count is not null), ages[^1]);
        foreach (var cell in cells.Where(cell => cell.Count is null && cell.Month > cell.Shipped && cell.Month <= last))
        {
            findings.Note(
                NoteCodes.BlankCells,
                "A blank among the past months of a Nevada chart adds no returns, and takes no stored ones away", cell.Place);
        }

        var steps = cells.Zip(cells.Skip(1))
            .Where(pair => pair.First.Place == pair.Second.Place && pair.First.Count > 0 && pair.Second.Count is not null).ToList();
        if (steps.Count >= TellingSteps && steps.TrueForAll(pair => pair.Second.Count >= pair.First.Count))
        {
            findings.Note(
                NoteCodes.CumulativeChart,
                "No row of the chart ever falls. If its cells are running totals, give each month's own returns instead.");
        }

        Cells =
        [
            .. cells.Where(cell => cell.Count is not null).Select(cell => new ReturnRow(cell.Place, null, cell.Shipped.IsoMonth(), cell.Month.MonthEnd())
            {
                Quantity = cell.Count,
                Claim = $"{cell.Shipped.IsoMonth()}/{cell.Month.IsoMonth()}",
            }),
        ];
    }

    /// <summary>Those of no returns too, since they may correct an earlier chart.</summary>
    public IReadOnlyList<ReturnRow> Cells { get; }

    public IEnumerable<string> ShipMonths => lots.Select(lot => lot.Month.IsoMonth());

    public NevadaLayout Layout { get; }

    /// <summary>The last day of its last month.</summary>
    public DateOnly? Through { get; }

    public Place Place { get; }

    /// <summary>Moves the cursor to each lot in turn.</summary>
    public IEnumerable<bool> Lots(UnitCursor cursor)
    {
        foreach (var (place, month, shipped) in lots)
        {
            cursor.MoveTo(place, month, shipped);
            yield return true;
        }
    }

    private static List<DateOnly?> Months(Table table, List<string> texts) => ChartColumns.Months(texts) switch
    {
        [var only] => only.Months,
        var several when several.Exists(reading => reading.Order == table.Mapping.DateOrder) =>
            several.Find(reading => reading.Order == table.Mapping.DateOrder).Months,
        _ => throw new InputException(table.HeadingLine, null,
            $"The month {InputProblem.Quote(texts[0])} can be read in more than one order. Give --date-order dmy, mdy or ymd."),
    };

    // Null if the row is refused, or is only a month to come.
    private int? ReadShipped(Row row, DateOnly month, List<(Column Column, DateOnly Month, int? Count)> returns)
    {
        if (row.IsBlank(Field.Quantity) && returns.TrueForAll(cell => cell.Count is null or 0))
        {
            return null;
        }

        row.Require(Field.Quantity, "Give the number of units shipped in that month.");
        var shipped = row.Count(Field.Quantity, least: 0);
        foreach (var (column, _, _) in returns.Where(cell => cell.Count > 0 && (cell.Month < month || shipped == 0)))
        {
            row.Refuse(column.Heading, $"{InputProblem.Quote(row.Cell(column))} came back before any unit of {month.IsoMonth()} was shipped. Correct the row.");
        }

        var (total, twice) = (returns.Sum(cell => (long)(cell.Count ?? 0)), lots.FindIndex(lot => lot.Month == month));
        var fault = returns[0].Month > month.AddMonths(1)
            ? $"The columns leave out the first returns of {month.IsoMonth()}. Add those months, or remove the row."
            : twice >= 0 ? $"{row.Quoted(Field.InService)} is also at {lots[twice].Place}. Give each ship month one row."
            : shipped > 0 ? new UnitFacts(month.IsoMonth(), month, null, null, shipped).RulesOut(total)
            : null;
        if (fault is not null)
        {
            row.Refuse(Field.InService, fault);
        }

        return row.IsSound ? shipped : null;
    }
}
