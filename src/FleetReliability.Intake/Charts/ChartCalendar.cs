using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Charts;

/// <summary>Which period each row and each cell of a Nevada chart stands for.</summary>
internal sealed class ChartCalendar
{
    private const int MostRows = 1200;

    private readonly Table table;
    private readonly Dictionary<long, DateOnly?> shipped;
    private readonly List<DateOnly>? calendar;
    private readonly ChartAxis columns;

    /// <param name="firstMonth">That of the first row, for a chart that does not give its years.</param>
    /// <exception cref="InputException">The chart does not settle it.</exception>
    public ChartCalendar(Table table, DateOnly? firstMonth, Findings findings)
    {
        this.table = table;
        var periods = table.Holding(Field.Returns).ToList();
        var grid = table.Scan().Take(MostRows).Select(cells => (cells.Line, Cells: cells.Texts())).ToList();
        string Cell(string[] row, Column column) => row.ElementAtOrDefault(column.Index) ?? "";

        var rows = table[Field.InService] is { } own ? ChartAxis.Of(table, grid.ConvertAll(row => Cell(row.Cells, own))) : ChartAxis.InTurn(grid.Count);
        rows = rows.WithQuartersNamed();
        columns = ChartAxis.Of(table, periods.ConvertAll(column => column.Heading));
        Months = LengthOf(rows, columns);

        var starts = rows.Starts(FirstShipped(rows, firstMonth), Months);
        shipped = grid.Zip(starts).ToDictionary(row => row.First.Line, row => row.Second is { } start ? ChartAxis.Start(start) : (DateOnly?)null);
        var first = starts.Min() ?? 0;
        var shape = new ChartShape(grid.Zip(starts).Where(row => row.Second is not null)
            .Select(row => ((row.Second!.Value - first) / Months, periods.ConvertAll(column => Cell(row.First.Cells, column)))));
        if (columns.Form != PeriodForm.Numbered || IsByCalendar(shape, findings))
        {
            calendar = starts.Exists(start => start is not null) ? CalendarFrom(first, shape, findings) : [];
        }
    }

    /// <summary>How many months each period spans.</summary>
    public int Months { get; }

    public string PeriodName => NevadaLayout.NameOf(Months);

    /// <summary>The start of the last column's period. Null where the columns are periods in service.</summary>
    public DateOnly? LastColumn => calendar is [.., var last] ? last : null;

    /// <summary>The number of the last column, where the columns are periods in service.</summary>
    public int? OldestAge => calendar is null ? columns.Positions[^1] : null;

    /// <summary>The first day of the row's period. Null where its cell names none.</summary>
    public DateOnly? Shipped(Row row) => shipped.GetValueOrDefault(row.Place.Line!.Value);

    /// <summary>The first day of a cell's period.</summary>
    public DateOnly Returned(DateOnly shipPeriod, int column) => calendar?[column] ?? shipPeriod.AddMonths(Months * columns.Positions[column]!.Value);

    private InputException Refusal(string message) => new(table.HeadingLine, null, message);

    private int LengthOf(ChartAxis rows, ChartAxis periods)
    {
        var months = rows.Months ?? periods.Months ?? 1;
        var count = periods.Positions.Count + (rows.Form == PeriodForm.Numbered ? rows.Positions.Max() ?? 0 : 0) + (periods.Form == PeriodForm.Numbered ? periods.First : 0);
        return rows.First is not null && months != (periods.Months ?? months)
            ? throw Refusal($"The rows are {NevadaLayout.NameOf(months)}s, but the columns are {NevadaLayout.NameOf(periods.Months!.Value)}s. "
                + "Give both in one period, and write quarters like 2025 Q1 and years like 2025.")
            : count * months > 2 * MostRows ? throw Refusal("The chart spans more than 200 years. Check its headings.")
            : months;
    }

    private int FirstShipped(ChartAxis rows, DateOnly? firstMonth)
    {
        if (rows.Form == PeriodForm.Dated || rows.First is not { } position)
        {
            return rows.First ?? 0;
        }

        if (rows.Form == PeriodForm.WithoutYear && columns is { Form: PeriodForm.Dated, First: { } returned })
        {
            return returned - (((returned % 12) - position + 12) % 12);
        }

        var example = ChartAxis.Start((12 * 2025) + (rows.Form == PeriodForm.WithoutYear ? position : 0)).IsoMonth();
        var lack = rows.Form == PeriodForm.WithoutYear ? $"The chart's {PeriodName}s have no year" : "The chart has no dates, and so no year";
        var start = firstMonth?.PeriodStart(Months).MonthNumber()
            ?? throw Refusal($"{lack}. Give the month in which its first row starts, as with --first-month {example}.");
        return rows.Form == PeriodForm.WithoutYear && start % 12 != position
            ? throw Refusal($"The first row does not start in {firstMonth.Value.IsoMonth()}. Give its own month, as with --first-month {example}.")
            : start;
    }

    private bool IsByCalendar(ChartShape shape, Findings findings)
    {
        // Q3, Q4, Q1 can only be names.
        if (table.Mapping.ChartColumns is not null || columns.Positions.Zip(columns.Positions.Skip(1)).Any(pair => pair.Second < pair.First))
        {
            return table.Mapping.ChartColumns != NumberedColumns.Age || columns.Positions[^1] < columns.First + columns.Positions.Count - 1;
        }

        if (shape is { IsStaircase: true, FitsAges: true })
        {
            findings.Note(
                NoteCodes.ChartLayout,
                $"The numbered columns of {table.Name} are read as {PeriodName}s in service. If they are calendar {PeriodName}s, give --chart-columns calendar.");
        }

        if (shape.HasZerosForBlanks)
        {
            var doubt = $"Each row starts with one more zero than the last, so the numbered columns may be calendar {PeriodName}s, and no {PeriodName}s in service.";
            throw new InputException(table.HeadingLine, null, $"{doubt} Give --chart-columns calendar or --chart-columns age.")
            {
                Questions =
                [
                    new(doubt, [new($"Calendar {PeriodName}s", "chartColumns", "calendar"), new($"{Phrase.Capitalised(PeriodName)}s in service", "chartColumns", "age")]),
                ],
            };
        }

        return shape is { IsStaircase: true, FitsAges: false };
    }

    // As in Minitab, a numbered staircase starts in the period after the first shipment. A column 0, or a blank diagonal, is that period itself.
    private List<DateOnly> CalendarFrom(int firstShipped, ChartShape shape, Findings findings)
    {
        var axis = columns.WithQuartersNamed();
        var first = axis.Form != PeriodForm.Numbered || axis.First == 0 || shape.HasBlankDiagonal ? firstShipped : firstShipped + Months;
        var periods = axis.Starts(first, Months).ConvertAll(start => ChartAxis.Start(start!.Value));
        if (axis.Form != PeriodForm.Dated)
        {
            var heading = InputProblem.Quote(table.Holding(Field.Returns).First().Heading);
            findings.Note(
                NoteCodes.ChartLayout, $"The columns of {table.Name} are read as calendar {PeriodName}s, with {heading} as {periods[0].PeriodName(Months)}.");
        }

        return periods;
    }
}
