using System.Globalization;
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
    private const string TotalColumn = "total";

    private static readonly string[] MonthFormats = ["yyyy M", "yyyy M d", "MMM yyyy", "MMMM yyyy", "M/yyyy", "yyyy/M", "MMM yy"];

    public NevadaChart(CsvTable table, Findings findings)
    {
        var (shipping, shipped) = (table.Headings.First(), table.Headings.ElementAt(1));
        var columns = Columns(table)!;
        table.NoteUnread([.. table.Headings.Where(heading => heading != TotalColumn)], findings);

        var cells = new List<(Place Place, DateOnly Shipped, DateOnly Month, int? Count)>();
        foreach (var row in table.Rows())
        {
            row.Require(shipped, "Give the number of units shipped in that month.");
            var (month, units) = (ReadMonth(row.Cell(shipping) ?? ""), row.Count(shipped, least: 0));
            if (month is not { } first)
            {
                row.Refuse(shipping, $"{row.Quoted(shipping)} is not a month. Write it like 2025-03 or Mar 2025, and remove any row of totals.");
                continue;
            }

            var returns = columns.Select(c => (c.Heading, Month: c.Month ?? first.AddMonths(c.Age), Count: row.Count(c.Heading, least: 0))).ToList();
            foreach (var cell in returns.Where(cell => cell.Count > 0 && (cell.Month < first || units == 0)))
            {
                row.Refuse(cell.Heading, $"{row.Quoted(cell.Heading)} came back before any unit of {first.IsoMonth()} was shipped. Correct the row.");
            }

            if (returns[0].Month > first.AddMonths(1))
            {
                row.Refuse(shipping, $"The columns leave out the first returns of {first.IsoMonth()}. Add those months, or remove the row.");
            }

            Lots.AddRange(units > 0 ? [new UnitRow(row.Place, null, new UnitFacts(first.IsoMonth(), first, null, null, units))] : []);
            cells.AddRange(returns.Where(cell => cell.Month >= first).Select(cell => (row.Place, first, cell.Month, cell.Count)));
        }

        // A calendar column is a month that was watched, even if it is blank. By months in service, only a filled cell shows that.
        var last = cells.Where(cell => cell.Count is not null || columns[0].Month is not null).Max(cell => (DateOnly?)cell.Month);
        (Through, Place) = (last is { } latest ? End(latest) : null, table.HeadingLine);
        Layout = new NevadaLayout(cells.Any(cell => cell.Month == cell.Shipped && cell.Count is not null), columns[0].Month is null ? columns[^1].Age : null);
        findings.Note(
            "blank-cells",
            "A blank among the past months of a Nevada chart is read as no returns",
            [.. cells.Where(cell => cell.Count is null && cell.Month > cell.Shipped && cell.Month <= last).Select(cell => cell.Place).Distinct()]);
        Cells =
        [
            .. cells.Where(cell => cell.Month <= last).Select(cell => new ReturnRow(cell.Place, null, cell.Shipped.IsoMonth(), End(cell.Month))
            {
                Quantity = cell.Count ?? 0,
                Claim = $"{cell.Shipped.IsoMonth()}/{cell.Month.IsoMonth()}",
            }),
        ];
    }

    public List<UnitRow> Lots { get; } = [];

    /// <summary>Those of no returns too.</summary>
    public IReadOnlyList<ReturnRow> Cells { get; }

    public NevadaLayout Layout { get; }

    /// <summary>The last day of its last month.</summary>
    public DateOnly? Through { get; }

    public Place Place { get; }

    /// <summary>The columns of returns, or null if the headings are not those of a chart.</summary>
    /// <exception cref="InputException">They are months, but not one after another.</exception>
    public static List<(string Heading, DateOnly? Month, int Age)>? Columns(CsvTable table)
    {
        List<(string Heading, DateOnly? Month, int Age)> columns =
        [
            .. table.Headings.Skip(2).Where(heading => heading != TotalColumn).Select(heading =>
                (heading, ReadMonth(heading), int.TryParse(heading, NumberStyles.None, CultureInfo.InvariantCulture, out var age) && age <= 600 ? age : -1)),
        ];
        if (columns.Count == 0 || !(columns.All(column => column.Month is not null) || columns.All(column => column.Age >= 0)))
        {
            return null;
        }

        var gap = columns.Zip(columns.Skip(1))
            .FirstOrDefault(pair => pair.First.Month is { } month ? pair.Second.Month != month.AddMonths(1) : pair.Second.Age != pair.First.Age + 1);
        return gap == default ? columns : throw new InputException(
            table.HeadingLine, gap.Second.Heading, $"This does not follow {InputProblem.Quote(gap.First.Heading)}. Give a Nevada chart every month, in order.");
    }

    private static DateOnly End(DateOnly month) => month.AddMonths(1).AddDays(-1);

    private static DateOnly? ReadMonth(string text) =>
        DateOnly.TryParseExact(Row.Key(text).Replace('_', ' '), MonthFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        && date.Year is >= 1900 and <= 2200
            ? date.AddDays(1 - date.Day)
            : null;
}
