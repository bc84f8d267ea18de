using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Charts;

/// <summary>
/// A row for each month, quarter or year of shipping: the units shipped, then the returns by calendar period or by periods in service.
/// Each row becomes a lot named after its period, and each cell a return whose claim number names both, so a later chart updates it.
/// </summary>
internal sealed class NevadaChart
{
    // Rows that never fall in this many steps are running totals, or a fleet with a remarkably steady rise.
    private const int TellingSteps = 8;

    private const int PlansNamed = 6;

    private readonly List<Lot> lots = [];
    private readonly ChartCalendar calendar;
    private readonly Findings findings;

    public NevadaChart(Table table, ReadOptions options, Findings findings)
    {
        (calendar, this.findings) = (new ChartCalendar(table, options.FirstMonth, findings), findings);
        var cells = WithoutRunningPeriod(ReadRows(table), options.Today);
        RefuseUnnamedQuarters(table, cells);

        // A calendar column is a period that was watched, unless nothing from there on is filled. By age, only a filled cell shows it.
        var lastColumn = LastWhole(calendar.LastColumn, options.Today);
        var last = cells.Where(cell => cell.Count is not null).Max(cell => (DateOnly?)cell.Period) ?? lastColumn;
        if (lastColumn > last)
        {
            findings.Note(
                NoteCodes.BlankCells,
                $"The columns after {Name(last.Value)} are empty, and are taken as {calendar.PeriodName}s to come. Fill in zeros if they are past.");
        }

        (Through, Place) = (last?.PeriodEnd(Months), table.HeadingLine);
        var hasSamePeriod = cells.Exists(cell => cell.Period == cell.Shipped && cell.Count is not null);
        var toPeriodEnd = hasSamePeriod ? Months / 2 : 0;
        Layout = new NevadaLayout(hasSamePeriod, (calendar.OldestAge * Months) + toPeriodEnd) { MonthsPerPeriod = Months };
        NoteCells(cells, last);
        NotePlans(last);
        Cells =
        [
            .. cells.Where(cell => cell.Count is not null).Select(cell => new ReturnRow(cell.Place, null, Name(cell.Shipped), cell.Period.PeriodEnd(Months))
            {
                Quantity = cell.Count,
                Claim = $"{Name(cell.Shipped)}/{Name(cell.Period)}",
            }),
        ];
    }

    /// <summary>Those of no returns too, since they may correct an earlier chart.</summary>
    public IReadOnlyList<ReturnRow> Cells { get; }

    /// <summary>The serials of its lots.</summary>
    public IEnumerable<string> ShipPeriods => lots.Select(lot => Name(lot.Period));

    public NevadaLayout Layout { get; }

    /// <summary>The last day of its last period.</summary>
    public DateOnly? Through { get; }

    public Place Place { get; }

    private int Months => calendar.Months;

    /// <summary>Moves the cursor to each lot in turn.</summary>
    public IEnumerable<bool> Lots(UnitCursor cursor) => lots.Select(lot =>
        cursor.MoveTo(lot.Place, null, new UnitFacts(Name(lot.Period), Layout.ShipDate(lot.Period), null, null, lot.Shipped)));

    private string Name(DateOnly period) => period.PeriodName(Months);

    private DateOnly? LastWhole(DateOnly? period, DateOnly? today) =>
        period?.PeriodEnd(Months) > today ? today.Value.AddDays(1).PeriodStart(Months).AddMonths(-Months) : period;

    private List<Cell> ReadRows(Table table)
    {
        var (periods, cells) = (table.Holding(Field.Returns).ToList(), new List<Cell>());
        foreach (var row in table.Rows(findings).Where(row => row.IsSound))
        {
            if (row.IsBlank(Field.InService) && lots.Count > (row.Has(Field.InService) ? 1 : 2)
                && row.Count(Field.Quantity, least: 0) == lots.Sum(lot => (long)lot.Shipped))
            {
                findings.Note(NoteCodes.IgnoredRows, $"{Clutter.Totals} are not read", row.Place);
                continue;
            }

            if (calendar.Shipped(row) is not { } first)
            {
                var example = Months == 1 ? "2025-03 or Mar 2025" : Name(new DateOnly(2025, 1, 1));
                row.Refuse(Field.InService, $"{row.Quoted(Field.InService)} is not a {calendar.PeriodName}. Write it like {example}, as in the other rows.");
                continue;
            }

            List<Cell> returns = [.. periods.Select((column, k) => new Cell(row.Place, column, first, calendar.Returned(first, k), row.Count(column, least: 0)))];
            if (ReadShipped(row, first, returns) is > 0 and var shipped)
            {
                lots.Add(new Lot(row.Place, first, shipped));
                cells.AddRange(returns.Where(cell => cell.Period >= first));
            }
        }

        return cells;
    }

    // Null if the row is refused, or is only a period to come.
    private int? ReadShipped(Row row, DateOnly period, List<Cell> returns)
    {
        if (row.IsBlank(Field.Quantity) && returns.TrueForAll(cell => cell.Count is null or 0))
        {
            return null;
        }

        row.Require(Field.Quantity, $"Give the number of units shipped in that {calendar.PeriodName}.");
        var shipped = row.Count(Field.Quantity, least: 0);
        foreach (var column in returns.Where(cell => cell.Count > 0 && (cell.Period < period || shipped == 0)).Select(cell => cell.Column))
        {
            row.Refuse(column.Heading, $"{InputProblem.Quote(row.Cell(column))} came back before any unit of {Name(period)} was shipped. Correct the row.");
        }

        var (total, twice) = (returns.Sum(cell => (long)(cell.Count ?? 0)), lots.Find(lot => lot.Period == period));
        var fault = returns[0].Period > period.AddMonths(Months)
            ? $"The columns leave out the first returns of {Name(period)}. Add those {calendar.PeriodName}s, or remove the row."
            : twice is not null ? $"{row.Quoted(Field.InService)} is also at {twice.Place}. Give each ship {calendar.PeriodName} one row."
            : shipped > 0 ? new UnitFacts(Name(period), period, null, null, shipped).RulesOut(total)
            : null;
        if (fault is not null)
        {
            row.Refuse(Field.InService, fault);
        }

        return row.IsSound ? shipped : null;
    }

    // Returns in a period that has not begun stay, to be refused.
    private List<Cell> WithoutRunningPeriod(List<Cell> cells, DateOnly? today)
    {
        bool IsUnfinished(Cell cell) => cell.Period.PeriodEnd(Months) > today && (cell.Period <= today || !(cell.Count > 0));

        if (cells.FindAll(cell => IsUnfinished(cell) && cell.Count is not null) is [_, ..] left)
        {
            var running = today!.Value.AddDays(1).PeriodStart(Months);
            findings.Note(
                NoteCodes.RunningMonth,
                $"{Name(running)} is not over, so the chart is read through {Name(running.AddDays(-1))}. "
                    + $"Left for the next chart: {Phrase.Counted(left.Sum(cell => (long)cell.Count!), "return")}.");
        }

        return cells.FindAll(cell => !IsUnfinished(cell));
    }

    // In a chart by age, each row ends one column sooner than the last. If its rows are not months, neither are its columns.
    private void RefuseUnnamedQuarters(Table table, List<Cell> cells)
    {
        var ends = cells.Where(cell => cell.Count is not null).CountBy(cell => cell.Shipped).OrderBy(row => row.Key).ToList();
        if (calendar is { OldestAge: not null, Months: 1 } && ends.Count > 2
            && ends.Zip(ends.Skip(1)).All(pair => pair.First.Value == pair.Second.Value + 1 && pair.Second.Key > pair.First.Key.AddMonths(2)))
        {
            throw new InputException(
                table.HeadingLine, null, "The rows and columns seem to be quarters or years. Write the rows like 2025 Q1, or like 2025.");
        }
    }

    private void NoteCells(List<Cell> cells, DateOnly? last)
    {
        foreach (var cell in cells.Where(cell => cell.Count is null && cell.Period > cell.Shipped && cell.Period <= last))
        {
            findings.Note(
                NoteCodes.BlankCells,
                $"A blank among the past {calendar.PeriodName}s of a Nevada chart adds no returns, and takes no stored ones away", cell.Place);
        }

        var steps = cells.Zip(cells.Skip(1))
            .Where(pair => pair.First.Place == pair.Second.Place && pair.First.Count > 0 && pair.Second.Count is not null).ToList();
        if (steps.Count >= TellingSteps && steps.TrueForAll(pair => pair.Second.Count >= pair.First.Count))
        {
            findings.Note(
                NoteCodes.CumulativeChart,
                $"No row of the chart ever falls. If its cells are running totals, give each {calendar.PeriodName}'s own returns instead.");
        }
    }

    private void NotePlans(DateOnly? last)
    {
        if (lots.FindAll(lot => lot.Period > last) is [_, ..] plans)
        {
            var named = plans.Take(PlansNamed).Select(lot => $"{lot.Shipped:N0} in {Name(lot.Period)}");
            findings.Note(
                NoteCodes.PlannedShipments,
                $"Shipments after the last returns, of {Name(last!.Value)}, are in no figure: {string.Join(", ", named)}"
                    + $"{(plans.Count > PlansNamed ? $", and {plans.Skip(PlansNamed).Sum(lot => (long)lot.Shipped):N0} later" : "")}. "
                    + "To forecast sales to come, set the future sales.");
        }
    }

    /// <param name="Period">Its first day, as in a cell.</param>
    private sealed record Lot(Place Place, DateOnly Period, int Shipped);

    private sealed record Cell(Place Place, Column Column, DateOnly Shipped, DateOnly Period, int? Count);
}
