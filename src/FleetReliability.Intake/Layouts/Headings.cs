using System.IO.Hashing;
using System.Text;

namespace FleetReliability.Intake.Layouts;

/// <summary>How headings are compared: without case, spacing or punctuation.</summary>
internal static class Headings
{
    /// <summary>Starts the heading of an attribute that would else be read as a field.</summary>
    public const string AttributeMark = "attribute:";

    /// <summary>Starts the heading of a part of the cost, whatever its name.</summary>
    public const string CostMark = "cost:";

    public const string SkippedLine = "Skipped at";

    /// <summary>Stands for <see cref="SkippedLine"/> where the rows list units as well as their failures.</summary>
    public const string SkippedUnit = "Skipped unit at";

    public const string SkippedReason = "Skipped because";

    /// <summary>Holds what was settled of the table that the rows came from.</summary>
    public const string SkippedChoices = "Read with";

    /// <summary>The columns that a download of skipped rows adds before the table's own. They are no attributes.</summary>
    public static IReadOnlyList<string> OfSkippedRows { get; } = [SkippedLine, SkippedUnit, SkippedReason, SkippedChoices];

    public static bool Same(string one, string other) => Squash(one) is var key && (key == "" ? one == other : key == Squash(other));

    public static string Squash(string heading) => string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The name under which an attribute is kept: lower case, with underscores between its words.</summary>
    public static string AttributeName(string heading) =>
        string.Join('_', heading.ToLowerInvariant().Replace(AttributeMark, "", StringComparison.Ordinal)
            [(heading.StartsWith(CostMark, StringComparison.Ordinal) ? CostMark.Length : 0)..]
            .Split([' ', '-', '_', '\u00A0', '\n', '\r', '\t', '\0'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The same for two exports with the same columns, in any order.</summary>
    public static string Signature(IEnumerable<string> headings) => Convert.ToHexStringLower(
        XxHash128.Hash(Encoding.UTF8.GetBytes(string.Join(
            '|', headings.Where(heading => !OfSkippedRows.Contains(heading)).Select(Squash).Where(key => key != "").Order(StringComparer.Ordinal)))));

    /// <summary>In lower case, without a unit in brackets or small words: "Date of Failure (UTC)" and "DateFailure" give date, failure.</summary>
    public static string[] Words(string heading)
    {
        var (text, depth) = (new StringBuilder(), 0);
        foreach (var (index, letter) in heading.Index())
        {
            depth += letter is '(' or '[' && index > 0 ? 1 : 0;
            text.Append(index > 0 && char.IsUpper(letter) && char.IsLower(heading[index - 1]) ? " " : "")
                .Append(depth > 0 ? " " : letter == '#' ? " no " : char.IsLetterOrDigit(letter) ? $"{char.ToLowerInvariant(letter)}" : " ");
            depth -= letter is ')' or ']' && depth > 0 ? 1 : 0;
        }

        return [.. text.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries).Where(word => word is not ("of" or "the" or "on" or "at"))];
    }
}
