using System.Globalization;
using System.Text.RegularExpressions;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Values;

/// <summary>A unit's warranty as exports write it: <c>24m</c>, <c>2 years</c>, <c>3yr/36,000 mi</c>.</summary>
internal sealed partial record TermsText
{
    private const string Endless = "unlimited";
    private const string Remedy = "Write it like 24m, 2y or 36m/36000, or leave it blank for the product's terms.";

    /// <summary>Null if the text cannot be read.</summary>
    public WarrantyTerms? Terms { get; private init; }

    /// <summary>That of the usage limit, or empty.</summary>
    public string UsageUnit { get; private init; } = "";

    /// <summary>Why it cannot be read, with the remedy. It follows the quoted text.</summary>
    public string? Complaint { get; private init; }

    /// <summary>It is a bare number, and nothing says of what.</summary>
    public bool NeedsUnit { get; private init; }

    /// <summary>The form that <see cref="Read"/> reads, which never takes "none" for cover with no end.</summary>
    public static string? Of(WarrantyTerms? terms) => terms == WarrantyTerms.None ? Endless : terms?.ToString();

    /// <summary>Whether it is meant as a length of cover, even one that cannot be used.</summary>
    /// <param name="monthsEach">The months that a bare 1 stands for, where the heading says so.</param>
    public static bool IsMeant(string text, int? monthsEach)
    {
        // A bare 0 or 1 is a flag, and a large number is a year or a contract's.
        var match = Form().Match(Plain(text));
        return match.Success
            && (match.Groups["unit"].Success
                || (Length(match) * (monthsEach ?? 1) is > 1 and <= WarrantyTerms.LongestMonths));
    }

    /// <param name="monthsEach">The months that a bare 1 stands for, where the heading says so.</param>
    public static TermsText Read(string text, int? monthsEach)
    {
        var plain = Plain(text);
        if (plain is Endless or "lifetime")
        {
            return new TermsText { Terms = WarrantyTerms.None };
        }

        var match = Form().Match(plain);
        if (!match.Success)
        {
            return Refused(plain == "none"
                ? $"could mean no cover, or cover with no end. Write '{Endless}' for no end. For no cover, leave it "
                    + "blank and give the unit's in-service date as its warranty_end."
                : $"is not a warranty term. {Remedy}");
        }

        var unit = match.Groups["unit"].Value;
        if (unit is ['d' or 'w' or 't', ..])
        {
            return Refused("is not in months or years. Give the last day of cover under 'warranty_end' instead.");
        }

        if ((unit == "" ? monthsEach : unit[0] == 'm' ? 1 : 12) is not { } each)
        {
            return Refused("could be months or years. Write it like 24m or 2y.") with { NeedsUnit = true };
        }

        var months = each * Length(match);
        if (!double.IsInteger(months) || months is < 1 or > WarrantyTerms.LongestMonths)
        {
            return Refused($"is not a whole number of months from 1 to {WarrantyTerms.LongestMonths}. {Remedy}");
        }

        var limit = Limit(match);
        var terms = string.Create(CultureInfo.InvariantCulture, $"{months}m{(limit is null ? "" : "/")}{limit}");
        return limit == 0
            ? Refused($"has a usage limit of zero. {Remedy}")
            : new TermsText { Terms = WarrantyTerms.Parse(terms), UsageUnit = UnitOf(match.Groups["usage"].Value) };
    }

    private static TermsText Refused(string complaint) => new() { Complaint = complaint };

    private static string Plain(string text) => Spelling.Plain(text).Trim().ToLowerInvariant();

    private static double Length(Match match) =>
        double.Parse(match.Groups["length"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static decimal? Limit(Match match)
    {
        var digits = string.Concat(match.Groups["limit"].Value.Where(char.IsAsciiDigit));
        return digits == ""
            ? null
            : decimal.Parse(digits + match.Groups["fraction"].Value, CultureInfo.InvariantCulture)
                * (match.Groups["thousands"].Success ? 1000 : 1);
    }

    private static string UnitOf(string word) => word switch
    {
        "" => "",
        ['m', ..] => "miles",
        ['k', ..] => "km",
        ['c', ..] => "cycles",
        _ => "hours",
    };

    // A mark before exactly three digits stands between thousands, since no usage limit is 36 and a fraction.
    // The k of "60k" stands alone, and so is not that of "60km".
    [GeneratedRegex("""
        ^(?<length>[0-9]{1,4}([.,][0-9]{1,2})?) [ -]*
        (?<unit>m|mos?|mths?|mons?|months?|monate?|y|yrs?|years?|jahre?|d|days?|tage?|w|wks?|weeks?)? \.?
        ([ ]* (/|or|,[ ]) [ ]*
          (((?<limit>[0-9]{1,3}([,.'\x20][0-9]{3}){1,4})|(?<limit>[0-9]{1,12})(?<fraction>\.[0-9]{1,2})?)
              (?<thousands>k\b)?
            |unlimited) [ -]*
          (?<usage>mi|miles?|mileage|km|kms|kilomet(er|re)s?|h|hrs?|hours?|cycles?)? \.?)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();
}
