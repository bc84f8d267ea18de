namespace FleetReliability.Intake.Layouts;

/// <summary>The everyday headings of a unit's own warranty. The values decide whether such a column holds it.</summary>
internal static class WarrantyHeadings
{
    /// <summary>Every such heading holds these letters, by which a database can pass over other attributes.</summary>
    public const string CommonLetters = "rant";

    private static readonly string[] Subjects = ["warranty", "guarantee", "garantie"];

    private static readonly string[] Lengths = ["", "term", "terms", "period", "length", "duration", "dauer", "zeit"];

    private static readonly string[] Months = ["months", "monate", "month", "mths", "mos", "mo"];

    private static readonly string[] Years = ["years", "jahre", "year", "yrs", "yr"];

    private static readonly string[] OtherUnits =
        ["days", "weeks", "miles", "mileage", "km", "kilometers", "kilometres", "hours", "cycles"];

    private static readonly string[] Ends =
    [
        "end", "ends", "ende", "expiry", "expiration", "expires", "expire", "exp", "until", "validuntil", "through",
        "thru", "to", "validto", "bis",
    ];

    /// <summary>The field that a heading or an attribute's name suggests, or null.</summary>
    public static Field? FieldOf(string heading)
    {
        var words = Headings.Words(heading);
        var key = string.Concat(words.Where(word => word != "in"));
        var rest = Subjects.Select(subject => Without(key, subject)).FirstOrDefault(found => found is not null);

        // "In warranty" says yes or no.
        if (rest is null || words is ["in", ..] || HasOtherUnit(heading))
        {
            return null;
        }

        if (Ends.Contains(Without(rest, "date") ?? rest))
        {
            return Field.WarrantyEnd;
        }

        string[] units = ["", .. Months, .. Years];
        return Lengths.Any(length => units.Any(unit => rest == length + unit)) ? Field.Warranty : null;
    }

    /// <summary>Whether it tells of a warranty in days, miles or the like, which no column can give.</summary>
    public static bool HasOtherUnit(string heading) =>
        AllWords(heading) is var words && words.Intersect(Subjects).Any() && words.Intersect(OtherUnits).Any()
        && MonthsEach(heading) is null;

    /// <summary>The months that a bare 1 stands for under this heading. Null if it names no unit.</summary>
    public static int? MonthsEach(string heading)
    {
        var words = AllWords(heading);
        bool Names(string[] units) => words.Any(word =>
            units.Contains(word) || units[..2].Any(unit => word.EndsWith(unit, StringComparison.Ordinal)));

        return (Names(Months), Names(Years)) switch
        {
            (true, false) => 1,
            (false, true) => 12,
            _ => null,
        };
    }

    private static string[] AllWords(string heading) => Headings.Words(heading.Replace('(', ' ').Replace('[', ' '));

    private static string? Without(string key, string word) =>
        key.StartsWith(word, StringComparison.Ordinal) ? key[word.Length..]
        : key.EndsWith(word, StringComparison.Ordinal) ? key[..^word.Length]
        : null;
}
