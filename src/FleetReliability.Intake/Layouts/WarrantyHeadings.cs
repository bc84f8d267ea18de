namespace FleetReliability.Intake.Layouts;

/// <summary>The everyday headings of a unit's own warranty. The values decide whether such a column holds it.</summary>
internal static class WarrantyHeadings
{
    private static readonly string[] Subjects = ["warranty", "guarantee", "garantie", "coverage", "cover", "wty"];

    private static readonly string[] Lengths = ["", "term", "terms", "period", "length", "duration", "dauer", "zeit"];

    private static readonly string[] Months = ["months", "month", "mths", "mos", "mo", "monate"];

    private static readonly string[] Years = ["years", "year", "yrs", "yr", "jahre"];

    private static readonly string[] Ends =
    [
        "end", "ends", "ende", "expiry", "expiration", "expires", "expire", "exp", "until", "validuntil", "through",
        "thru", "to", "validto", "bis",
    ];

    /// <summary>The field that a heading or an attribute's name suggests, or null.</summary>
    public static Field? FieldOf(string heading)
    {
        var key = string.Concat(Headings.Words(heading).Where(word => word != "in"));
        var rest = Subjects.Select(subject => Without(key, subject)).FirstOrDefault(found => found is not null);
        if (rest is null)
        {
            return null;
        }

        if (Ends.Contains(Without(rest, "date") ?? rest))
        {
            return Field.WarrantyEnd;
        }

        // "In warranty" says yes or no.
        var isLength = Lengths.Any(length => rest == length || Months.Concat(Years).Any(unit => rest == length + unit));
        return isLength && Headings.Words(heading) is not ["in", ..] ? Field.Warranty : null;
    }

    /// <summary>The months that a bare 1 stands for under this heading. Null if it names no unit.</summary>
    public static int? MonthsEach(string heading)
    {
        var words = Headings.Words(heading.Replace('(', ' ').Replace('[', ' '));
        bool Names(string[] units) => words.Any(word => units.Contains(word) || word.EndsWith(units[0], StringComparison.Ordinal));
        return (Names(Months), Names(Years)) switch
        {
            (true, false) => 1,
            (false, true) => 12,
            _ => null,
        };
    }

    private static string? Without(string key, string word) =>
        key.StartsWith(word, StringComparison.Ordinal) ? key[word.Length..]
        : key.EndsWith(word, StringComparison.Ordinal) ? key[..^word.Length]
        : null;
}
