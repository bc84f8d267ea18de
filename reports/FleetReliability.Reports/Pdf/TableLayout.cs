using FleetReliability.Charts;
using FleetReliability.Reports.Content;

namespace FleetReliability.Reports.Pdf;

/// <summary>Draws a table across the page, wrapping long cells and repeating the headings on each new page.</summary>
internal sealed class TableLayout
{
    private const double Gap = 10;
    private const double Padding = 3;
    private const double SwatchRoom = 11;

    private static readonly TextStyle Body = new(8.5);
    private static readonly TextStyle Total = Body with { Bold = true };
    private static readonly TextStyle Head = new(8, Theme.Muted, Bold: true);

    private readonly Sheet sheet;
    private readonly TextTable table;
    private readonly TableRow headings;
    private readonly double indent;
    private readonly double[] widths;

    public TableLayout(Sheet sheet, TextTable table)
    {
        (this.sheet, this.table) = (sheet, table);
        headings = new TableRow([.. table.Columns.Select(column => column.Heading)]);
        indent = table.Rows.Any(row => row.Colour is not null) ? SwatchRoom : 0;
        widths = ColumnWidths();
    }

    public double Height => table.Rows.Prepend(headings).Sum(row => HeightOf(Lines(row)));

    public void Draw()
    {
        Draw(headings);
        foreach (var row in table.Rows)
        {
            if (sheet.Reserve(HeightOf(Lines(row))))
            {
                Draw(headings);
            }

            Draw(row);
        }
    }

    private static double HeightOf(List<List<string>> cells) => (cells.Max(lines => lines.Count) * Body.Leading) + (2 * Padding);

    private TextStyle Style(TableRow row) => ReferenceEquals(row, headings) ? Head : row.IsTotal ? Total : Body;

    private List<List<string>> Lines(TableRow row) => [.. row.Cells.Select((cell, index) => sheet.Wrap(cell, Style(row), widths[index]))];

    // Where the columns do not fit, the headings wrap, and then the widest give way. Figures are short, so it is names that wrap.
    private double[] ColumnWidths()
    {
        double[] Widths(Func<string, string[]> lines) =>
        [
            .. table.Columns.Select((column, i) =>
                table.Rows.Select(row => sheet.Measure(row.Cells[i], Style(row))).Concat(lines(column.Heading).Select(line => sheet.Measure(line, Head)))
                    .Max()),
        ];

        var room = sheet.Width - indent - (Gap * (table.Columns.Count - 1));
        var wanted = Widths(heading => [heading]) is var whole && whole.Sum() <= room ? whole : Widths(heading => heading.Split(' '));
        var widest = wanted.Max();
        while (wanted.Sum(width => Math.Min(width, widest)) > room)
        {
            widest *= 0.98;
        }

        var spare = (room - wanted.Sum(width => Math.Min(width, widest))) / wanted.Length;
        return [.. wanted.Select(width => Math.Min(width, widest) + spare)];
    }

    private void Draw(TableRow row)
    {
        var (cells, x) = (Lines(row), Sheet.Left + indent);
        if (!ReferenceEquals(row, headings) && row.Cells[0] != "")
        {
            sheet.Fill(row.IsTotal ? Theme.Muted : Theme.Rule, Sheet.Left, sheet.Y, sheet.Width, 0.5);
        }

        if (row.Colour is { } colour)
        {
            sheet.Fill(colour, Sheet.Left, sheet.Y + Padding + 2.2, 6.5, 6.5);
        }

        foreach (var (index, column) in table.Columns.Index())
        {
            sheet.Draw(cells[index], Style(row), column.IsNumeric ? x + widths[index] : x, sheet.Y + Padding, column.IsNumeric);
            x += widths[index] + Gap;
        }

        sheet.Y += HeightOf(cells);
    }
}
