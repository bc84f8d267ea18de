using System.Globalization;

namespace FleetReliability.Warranty;

/// <summary>Dates and counts as messages spell them, whatever the culture.</summary>
internal static class Phrase
{
    /// <summary>2025-03-31.</summary>
    public static string Iso(this DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    /// <summary>2025-03.</summary>
    public static string IsoMonth(this DateOnly date) => date.ToString("yyyy-MM", CultureInfo.InvariantCulture);

    /// <summary>"1 return", "1,200 returns".</summary>
    public static string Counted(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The text, or as much of it as fits with an ellipsis.</summary>
    public static string Cut(string text, int longest) =>
        text.Length <= longest ? text : $"{string.Concat(text.EnumerateRunes().Take(longest - 1))}…";

    /// <summary>The same words of ours, at the start of a sentence or a heading.</summary>
    public static string Capitalised(string words) => words == "" ? "" : char.ToUpperInvariant(words[0]) + words[1..];

    /// <summary>"'a' and 'b'", or for more than four names "'a', 'b', 'c' and 27 more".</summary>
    public static string Leading(IReadOnlyList<string> names)
    {
        const int MostNamed = 4;
        var quoted = names.Select(name => $"'{name}'");
        List<string> items = names.Count <= MostNamed
            ? [.. quoted]
            : [.. quoted.Take(MostNamed - 1), FormattableString.Invariant($"{names.Count - MostNamed + 1:N0} more")];
        return items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} and {items[^1]}";
    }

    /// <summary>Reads a date in the form 2025-03-31, between the years 1900 and 2200.</summary>
    public static DateOnly? ReadIsoDate(ReadOnlySpan<char> text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && date.Year is >= 1900 and <= 2200
            ? date
            : null;

    /// <summary>Reads a finite number with a decimal point and no thousands separators.</summary>
    public static double? ReadNumber(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    /// <summary>A user's name for something, as it can stand in a file's name on any system.</summary>
    public static string Slug(string name) => string.Concat(name.Take(60).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')).Trim('-');
}
