using FleetReliability.Reports.Content;

namespace FleetReliability.App;

/// <summary>Lays a report's blocks out as plain text. Charts are left out.</summary>
internal static class TerminalText
{
    private const int Width = 100;

    public static string Of(IEnumerable<Block> blocks) =>
        string.Join('\n', blocks.SelectMany(Lines).Select(line => line.TrimEnd())).Trim('\n');

    private static IEnumerable<string> Lines(Block block) => block switch
    {
        Title title => ["", title.Text, title.Subtitle],
        Heading heading => ["", heading.Text],
        Lead lead => ["", .. Wrap(lead.Text)],
        Remark remark => ["", .. Wrap(remark.Text)],
        Caution caution => Wrap(caution.Text).Select((line, index) => (index == 0 ? "! " : "  ") + line),
        KeyFigures { Figures: var figures } =>
            ["", .. Align([.. figures.Select(figure => new[] { figure.Label, figure.Value, figure.Detail })], column => column == 1)],
        TableBlock { Table: var table } => ["", table.Name, .. Table(table), .. Wrap(table.Caption)],
        _ => [],
    };

    private static IEnumerable<string> Table(TextTable table) => Align(
        [[.. table.Columns.Select(column => column.Heading)], .. table.Rows.Select(row => row.Cells)], column => table.Columns[column].IsNumeric);

    private static IEnumerable<string> Align(IReadOnlyList<IReadOnlyList<string>> rows, Func<int, bool> toTheRight)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row =>
            string.Concat(row.Select((cell, i) => "  " + (toTheRight(i) ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i])))));
    }

    private static List<string> Wrap(string text)
    {
        var lines = new List<string>();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines is [.., var last] && last.Length + word.Length < Width)
            {
                lines[^1] = $"{last} {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        return lines;
    }
}
