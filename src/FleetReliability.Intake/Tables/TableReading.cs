using System.Text;
using FleetReliability.Intake.Layouts;
using FleetReliability.Warranty;

namespace FleetReliability.Intake.Tables;

/// <param name="ReadAs">A field, <c>attribute</c> or <c>ignore</c>.</param>
/// <param name="Form">How its values are spelled, where that is worth saying.</param>
internal sealed record ColumnReading(string Heading, string ReadAs, string? Form);

/// <summary>How a table was read, for the user to check.</summary>
/// <param name="Encoding">Null for UTF-8 and for a workbook.</param>
internal sealed record TableReading(string Name, string Kind, long Rows, string? Encoding, IReadOnlyList<ColumnReading> Columns)
{
    /// <summary>Whether it says anything that the headings of a clean file do not.</summary>
    internal bool IsNews => Encoding is not null
        || Columns.Any(column => column.Form is not null || !(column.ReadAs == "returns" || Headings.Same(column.Heading, column.ReadAs)));

    /// <summary>Call it once the rows have been read.</summary>
    public static TableReading Of(Table table) => new(
        table.Name,
        table.Kind!.Value.Name(),
        table.RowCount,
        table.Start.Sheet.Encoding is null or UTF8Encoding ? null : table.Start.Sheet.Encoding.WebName,
        [
            .. table.Columns.Where(column => column.Heading != "" || column.Field != Field.Ignore).Select(column => new ColumnReading(
                column.Heading,
                table.Kind == FileKind.NevadaChart && column.Field.IsSingle() ? column.Field == Field.Quantity ? "shipped" : "ship_month" : column.Field.Name(),
                string.Join(", ", column.Forms.Concat(column.Unit == "" ? [] : [$"in {column.Unit}"])) is { Length: > 0 } form ? form : null)),
        ]);

    public AnalysisWarning Note()
    {
        var groups = Columns.ToLookup(column => column.ReadAs is "attribute" or "return_attribute" or "ignore" or "returns" ? column.ReadAs : "");
        string? Listed(string group, string lead) => groups[group].Any() ? $"{lead}: {InputProblem.List(groups[group].Select(c => c.Heading))}." : null;

        var read = groups[""].Select(column => (Headings.Same(column.Heading, column.ReadAs) ? "" : $"{InputProblem.Quote(column.Heading)} as ")
            + column.ReadAs + (column.Form is null ? "" : $" ({column.Form})"));
        string?[] sentences =
        [
            $"Read {Name} as {Kind}, {Phrase.Counted(Rows, "row")}: "
                + string.Join(", ", groups["returns"].Any() ? read.Append($"returns in {Phrase.Counted(groups["returns"].Count(), "column")}") : read) + ".",
            Listed("attribute", "Kept as attributes"),
            Listed("return_attribute", "Kept with the returns"),
            Listed("ignore", "Not read"),
            Encoding is null || Encoding.StartsWith("utf", StringComparison.Ordinal) ? null : $"Its text is taken as {Encoding}; --encoding names another.",
        ];
        return new AnalysisWarning(NoteCodes.Columns, string.Join(' ', sentences.OfType<string>()));
    }
}
