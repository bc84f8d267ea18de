using FleetReliability.Intake.Writing;

namespace FleetReliability.Intake.Tables;

internal sealed record SkippedRow(long Line, string Reason, IReadOnlyList<string> Cells);

/// <summary>The rows of one table that were skipped, as they stood. The store keeps them as JSON.</summary>
internal sealed record SkippedRows(string Table, IReadOnlyList<string> Headings, IReadOnlyList<SkippedRow> Rows)
{
    public bool IsOneSheet { get; init; }

    /// <summary>As <see cref="CarriedChoices"/> writes them.</summary>
    public string Choices { get; init; } = "";

    /// <summary>Null where nothing was stored.</summary>
    public int? Import { get; init; }

    /// <summary>The import that skipped a row which has come back in a download, if any.</summary>
    public static int? ImportOf(Row row) =>
        row.Cell(Layouts.Headings.SkippedLine, Layouts.Headings.SkippedUnit)?.Split(' ') is ["line", _, "of", "import", var number]
            && int.TryParse(number, out var id)
            ? id
            : null;

    /// <param name="product">The name that the user gave for the product, if any.</param>
    public static List<SkippedRows> Of(IEnumerable<Table> tables, IReadOnlyDictionary<Place, string> skipped, string? product, int? import = null) =>
    [
        .. tables.Where(table => skipped.Keys.Any(place => place.File == table.Name)).Select(table => new SkippedRows(
            table.Name,
            table.Layout.Headings,
            [
                .. table.Scan().Where(cells => skipped.ContainsKey(new Place(table.Name, cells.Line)))
                    .Select(cells => new SkippedRow(cells.Line, skipped[new Place(table.Name, cells.Line)], cells.Texts())),
            ])
        {
            IsOneSheet = table.Kind == Layouts.FileKind.UnitsAndReturns,
            Choices = CarriedChoices.Write(table, product ?? table.Start.Carried?.Product),
            Import = import,
        }),
    ];

    /// <summary>With the reason first, under headings that an import passes over, so that the rows can be corrected and given again.</summary>
    public OutputTable ToTable()
    {
        var from = Headings.TakeWhile(Layouts.Headings.OfSkippedRows.Contains).Count();
        string[] added = [IsOneSheet ? Layouts.Headings.SkippedUnit : Layouts.Headings.SkippedLine, Layouts.Headings.SkippedReason];
        string[] choices = Choices == "" ? [] : [Choices];
        return new(
            Path.GetFileName(Table).Split(", sheet ")[^1],
            [.. added, .. choices.Select(_ => Layouts.Headings.SkippedChoices), .. Headings.Skip(from)],
            Rows.Select(row => (IReadOnlyList<object?>)[$"line {row.Line}{(Import is null ? "" : $" of import {Import}")}", row.Reason,
                .. choices, .. row.Cells.Skip(from), .. Headings.Skip(row.Cells.Count).Select(_ => "")]));
    }
}
