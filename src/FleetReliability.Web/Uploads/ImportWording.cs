using System.Text.RegularExpressions;
using FleetReliability.Charts;
using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Reports.Content;
using FleetReliability.Warranty;
using Column = FleetReliability.Reports.Content.Column;

namespace FleetReliability.Web.Uploads;

/// <summary>What the pages say of files and imports.</summary>
internal static partial class ImportWording
{
    public static string Label(this Field field) => field switch
    {
        Field.Serial => "Serial or lot",
        Field.InService => "Date in service",
        Field.Built => "Date built",
        Field.Retired => "Date retired",
        Field.Failed => "Date failed",
        Field.Reported => "Date reported",
        Field.UsageDate => "Date of usage",
        Field.WarrantyMonths => "Warranty in months",
        Field.WarrantyYears => "Warranty in years",
        Field.WarrantyEnd => "Last day of cover",
        Field.Claim => "Claim number",
        Field.CostPart => "Part of the cost",
        Field.Status => "Claim status",
        Field.Paid => "Date paid",
        Field.Line => "Line number",
        Field.LineType => "Type of line",
        Field.End => "End date",
        Field.DataThrough => "Data through",
        Field.ReturnAttribute => "Detail of the return",
        Field.FailureCount => "Count of failures",
        Field.SuspensionCount => "Count of suspensions",
        Field.Time => "Age",
        Field.TimeFrom => "Last seen working",
        Field.Entry => "Entry age",
        Field.CaseWeight => "Weight",
        Field.Ignore => "Not read",
        _ => $"{field}",
    };

    /// <summary>A message with the page's controls in place of the command line's flags.</summary>
    public static string OnPage(string message)
    {
        var said = new HashSet<string>();
        return FlagSentence().Replace(message, sentence => InPageWords(sentence) is var words && said.Add(words) ? words : "");
    }

    /// <summary>The same notes, in the words of <see cref="OnPage(string)"/>.</summary>
    public static List<AnalysisWarning> OnPage(IEnumerable<AnalysisWarning> notes) =>
        [.. notes.Select(note => note with { Message = OnPage(note.Message) })];

    public static TextTable Problems(InputException refusal) => new(
        "Problems",
        [new("File", false), new("Line"), new("Column", false), new("Problem", false)],
        refusal.Problems.Select(p => new TableRow([p.Place.File ?? Figure.Missing, $"{p.Place.Line}", p.Column ?? "", OnPage(p.Message)])))
    {
        Caption = refusal.Total > refusal.Problems.Count ? $"These are the first {refusal.Problems.Count} of {refusal.Total:N0}." : "",
    };

    public static TextTable Columns(TableReading table) => new(
        table.Name,
        [new("Heading", false), new("Read as", false), table.Columns.Any(column => column.Form is not null) ? new Column("Written with", false) : null],
        table.Columns.Where(column => column.ReadAs != "returns").Select(column => new TableRow(
            [column.Heading == "" ? Figure.Missing
                : column.Heading, Fields.Named(column.ReadAs)?.Label() ?? column.ReadAs.Replace('_', ' '), column.Form ?? ""])))
    {
        Caption = $"{Phrase.Counted(table.Rows, "row")} of {table.Kind}{(table.Encoding is null ? "" : $", in {table.Encoding}")}.",
    };

    private static string InPageWords(Match sentence) => sentence.Groups["flag"].Value switch
    {
        "date-order" => "Choose the order under 'Dates'.",
        "decimal" => "Choose the mark under 'Numbers'.",
        "encoding" when sentence.Value.StartsWith("Its text", StringComparison.Ordinal) => $"{sentence.Value.Split(';')[0]}.",
        "encoding" => "Choose its code page under 'Text encoding'.",
        "product" => "Give the product's name under 'Product'.",
        "sheet" => "Untick the sheets that should not be read.",
        "failure-code" => "Give it under 'Failure code'.",
        "first-month" => "Give the month in which its first row starts under 'First month'.",
        "claim-lines" => "Choose what the rows are under 'Rows of one claim'.",
        "chart-columns" => "Choose what they count under 'Numbered columns'.",
        "same-serials" => "If they are others, say so below.",
        "discard" or "status" or "lookalikes" => "",
        _ => "Choose what each column holds in the preview.",
    };

    [GeneratedRegex(@"(?<=^|\. )[A-Z]((?!\. ).)*?[ (]--(?<flag>column|date-order|decimal|encoding|product|sheet|failure-code|discard"
        + @"|first-month|claim-lines|chart-columns|same-serials|status|lookalikes)((?!\. ).)*(\.|$)")]
    private static partial Regex FlagSentence();
}
