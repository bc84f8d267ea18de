using FleetReliability.Intake.Writing;

namespace FleetReliability.Intake.Tables;

internal sealed record SkippedRow(long Line, string Reason, IReadOnlyList<string> Cells);

/// <summary>The rows of one table that were skipped, as they stood. The store keeps them as JSON.</summary>
internal sealed record SkippedRows(string Table, IReadOnlyList<string> Headings, IReadOnlyList<SkippedRow> Rows)
{
    public static List<SkippedRows> Of(IEnumerable<Table> tables, IReadOnlyDictionary<Place, string> skipped) =>
    [
        .. tables.Where(table => skipped.Keys.Any(place => place.File == table.Name)).Select(table => new SkippedRows(
            table.Name,
            table.Layout.Headings,
            [
                .. table.Scan().Where(cells => skipped.ContainsKey(new Place(table.Name, cells.Line)))
                    .Select(cells => new SkippedRow(cells.Line, skipped[new Place(table.Name, cells.Line)], cells.Texts())),
            ])),
    ];

    /// <summary>With the reason first, under headings that an import passes over, so that the rows can be corrected and given again.</summary>
    public OutputTable ToTable()
    {
        var from = Headings.Take(2).SequenceEqual(Layouts.Headings.OfSkippedRows) ? 2 : 0;
        return new(
            Path.GetFileName(Table).Split(", sheet ")[^1],
            [.. Layouts.Headings.OfSkippedRows, .. Headings.Skip(from)],
            Rows.Select(row => (IReadOnlyList<object?>)[row.Line, row.Reason, .. row.Cells.Skip(from), .. Headings.Skip(row.Cells.Count).Select(_ => "")]));
    }
}
