using System.Globalization;
using System.Text.RegularExpressions;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Values;

/// <summary>A unit's warranty as exports write it: <c>24m</c>, <c>2 years</c>, <c>3yr/36,000 mi</c>.</summary>
/// <param name="Terms">Null if the text cannot be read.</param>
/// <param name="UsageUnit">That of the usage limit, or empty.</param>
/// <param name="Complaint">Why it cannot be read, with the remedy. It follows the quoted text.</param>
internal sealed partial record TermsText(WarrantyTerms? Terms, string UsageUnit, string? Complaint)
{
    private const string Remedy = "Write it like 24m, 2y or 36m/36000, or leave it blank for the product's terms.";

    /// <summary>Whether it is meant as a length of cover, even one that cannot be used.</summary>
    /// <param name="monthsEach">The months that a bare 1 stands for, where the heading says so.</param>
    public static bool IsMeant(string text, int? monthsEach) =>
        Form().Match(Plain(text)) is { Success: true } match && (match.Groups["unit"].Success || monthsEach is not null);

    /// <param name="monthsEach">The months that a bare 1 stands for, where the heading says so.</param>
    public static TermsText Read(string text, int? monthsEach)
    {
        var plain = Plain(text);
        if (plain is "unlimited" or "lifetime")
        {
            return new TermsText(WarrantyTerms.None, "", null);
        }

        var match = Form().Match(plain);
        if (!match.Success)
        {
            return Refused(plain is "none" or "no"
                ? "could mean no cover, or cover with no end. Write 'unlimited' for no end. Leave out a unit that "
                    + "has no cover, or give its in-service date as its warranty_end."
                : $"is not a warranty term. {Remedy}");
        }

        var unit = match.Groups["unit"].Value;
        if (unit is ['d' or 'w' or 't', ..])
        {
            return Refused("is not in months or years. Give the last day of cover under 'warranty_end' instead.");
        }

        if ((unit == "" ? monthsEach : unit[0] == 'm' ? 1 : 12) is not { } each)
        {
            return Refused("could be months or years. Write it like 24m or 2y, or head the column 'Warranty months'.");
        }

        var months = each * double.Parse(match.Groups["length"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        if (!double.IsInteger(months) || months is < 1 or > WarrantyTerms.LongestMonths)
        {
            return Refused($"is not a whole number of months from 1 to {WarrantyTerms.LongestMonths}. {Remedy}");
        }

        var digits = string.Concat(match.Groups["limit"].Value.Where(char.IsAsciiDigit));
        var limit = digits == "" ? "" : $"/{digits}{match.Groups["fraction"]}{(match.Groups["k"].Success ? "e3" : "")}";
        return digits != "" && $"{digits}{match.Groups["fraction"]}".Trim('0', '.') == ""
            ? Refused($"has a usage limit of zero. {Remedy}")
            : new TermsText(WarrantyTerms.Parse($"{(int)months}m{limit}"), UnitOf(match.Groups["usage"].Value), null);
    }

    private static TermsText Refused(string complaint) => new(null, "", complaint);

    private static string Plain(string text) => Spelling.Plain(text).Trim().ToLowerInvariant();

    private static string UnitOf(string word) => word switch
    {
        "" => "",
        ['m', ..] => "miles",
        ['k', ..] => "km",
        ['c', ..] => "cycles",
        _ => "hours",
    };

    // A mark before exactly three digits stands between thousands: no usage limit is 36 and a fraction.
    [GeneratedRegex("""
        ^(?<length>[0-9]{1,4}(?:[.,][0-9]{1,2})?) [ -]*
        (?<unit>m|mos?|mths?|mons?|months?|monate?|y|yrs?|years?|jahre?|d|days?|tage?|w|wks?|weeks?)?\.?
        (?:[ ]*(?:/|or|,[ ])[ ]*
          (?:(?:(?<limit>[0-9]{1,3}(?:[,.'\x20][0-9]{3}){1,4})|(?<limit>[0-9]{1,15})(?<fraction>\.[0-9]{1,15})?)
              (?<k>k)?|unlimited) [ -]*
          (?<usage>mi|miles?|km|kms|kilomet(?:er|re)s?|h|hrs?|hours?|cycles?)?\.?)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();
}
