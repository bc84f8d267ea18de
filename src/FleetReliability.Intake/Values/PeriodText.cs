using System.Globalization;
using System.Text.RegularExpressions;

namespace FleetReliability.Intake.Values;

internal enum PeriodForm
{
    /// <summary>Mar 2025, 2025 Q1, 2025.</summary>
    Dated,

    /// <summary>Mar, Q1.</summary>
    WithoutYear,

    /// <summary>3, Month 3, Year 3.</summary>
    Numbered,
}

/// <summary>A month, a quarter or a year, as it heads a row or a column of a chart.</summary>
/// <param name="Position">The month number of its first month; that month's place in the year, from 0; or its own number.</param>
/// <param name="Months">Its length. Null for a number that does not say what it counts.</param>
internal readonly partial record struct PeriodText(PeriodForm Form, int Position, int? Months)
{
    private const int HighestNumber = 600;

    /// <summary>Q1 to Q4 are numbers here, as <see cref="AsQuarterOfYear"/> has them otherwise.</summary>
    public static PeriodText? Read(string text, DateOrder order)
    {
        text = Spelling.Plain(text);
        text = Prefix().Match(text) is { Success: true } prefix ? text[prefix.Length..].Replace('_', '-') : text;
        if (Numbered().Match(text) is { Success: true } counted)
        {
            int? months = char.ToLowerInvariant(counted.Groups["unit"].Value.FirstOrDefault()) switch { 'm' => 1, 'q' => 3, 'y' => 12, _ => null };
            return Number(counted, "number") is <= HighestNumber and var number ? new(PeriodForm.Numbered, number, months) : null;
        }

        if (QuarterOrYear().Match(text) is { Success: true } named)
        {
            var year = Number(named, "year") is var given && given < 100 ? given + (given < 50 ? 2000 : 1900) : given;
            var isQuarter = named.Groups["quarter"].Success;
            var month = isQuarter ? 3 * (Number(named, "quarter") - 1) : 0;
            return year is > 1900 and < 2200 ? new(PeriodForm.Dated, (12 * year) + month, isQuarter ? 3 : 12) : null;
        }

        return DateText.MonthNamed(text) is { } ofYear ? new(PeriodForm.WithoutYear, ofYear - 1, 1)
            : text.Any(char.IsAsciiDigit) && DateText.Read(text)[order] is { } day ? new(PeriodForm.Dated, (12 * day.Year) + day.Month - 1, 1)
            : null;
    }

    /// <summary>Null unless it is one of Q1 to Q4.</summary>
    public PeriodText? AsQuarterOfYear() =>
        this is { Form: PeriodForm.Numbered, Months: 3, Position: >= 1 and <= 4 } ? new(PeriodForm.WithoutYear, 3 * (Position - 1), 3) : null;

    public bool Follows(PeriodText before) => (Form, Months) == (before.Form, before.Months) && Form switch
    {
        PeriodForm.Dated => Position == before.Position + Months,
        PeriodForm.WithoutYear => Position == (before.Position + Months) % 12,
        _ => Position == before.Position + 1 || (Months, before.Position, Position) == (3, 4, 1),
    };

    private static int Number(Match match, string group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    // R and SAS put a letter or an underscore before a heading that starts with a digit.
    [GeneratedRegex(@"^([X_](?=[0-9])|(?i:returns|failures|claims)[ _]+(?i:in )?)")]
    private static partial Regex Prefix();

    [GeneratedRegex(
        @"^(((?<unit>m|mis|mo|month|q|qtr|quarter|y|yr|year)|age|period)[ _.]?(?<number>[0-9]{1,3})"
        + @"|(?<number>[0-9]{1,3})(\.0)? ?(?<unit>m|mis|mo|months?|quarters?|yrs?|years?)?)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Numbered();

    [GeneratedRegex(
        @"^((fy|cy|year)[ ]?(?<year>[0-9]{4}|[0-9]{2})|(?<year>[0-9]{4})(\.0)?"
        + @"|(q(?<quarter>[1-4])[-/ '_.]+|(?<quarter>[1-4])q[-/ '_.]*)(fy ?)?(?<year>[0-9]{4}|[0-9]{2})"
        + @"|(fy ?)?(?<year>[0-9]{4}|[0-9]{2})[-/ _.]*q(?<quarter>[1-4]))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex QuarterOrYear();
}
