namespace FleetReliability.Intake.Layouts;

/// <summary>A column, by its place, and what it holds.</summary>
internal sealed record PlacedField(int Index, Field Field);

/// <summary>The headings of a life table with failure ages in one column and survivors' ages in another, each perhaps with counts.</summary>
internal static class AgeLists
{
    /// <summary>Empty unless the headings alone show it. "Failure time, Censored" could as well be an age and a flag.</summary>
    public static List<PlacedField> Find(IReadOnlyList<string> headings, Mapping mapping)
    {
        if (mapping.Columns.Any(choice => choice.Field is not (Field.Ignore or Field.Mechanism or Field.Entry)))
        {
            return [];
        }

        var words = headings.Select(Headings.Words).ToList();
        var open = Enumerable.Range(0, words.Count)
            .Where(index => !mapping.Columns.Any(choice => Headings.Same(choice.Heading, headings[index]))).ToList();
        var counts = open.FindAll(index => IsCount(words[index]));
        List<int> Lists(bool ofFailures) => [.. open.Except(counts).Where(index => OfWhom(words[index]) == ofFailures)];
        if (Lists(ofFailures: true) is not [var failures] || Lists(ofFailures: false) is not [var survivors])
        {
            return [];
        }

        var others = open.Except([failures, survivors, .. counts]).Select(index => words[index]);
        var hasOwnAges = LifeHeadings.AgesOf(words[survivors]) is not null
            || (counts.Count == 2 && counts.TrueForAll(index => LifeHeadings.CountOf(words[index]) is not null || Between(index) || index > survivors));
        if (!hasOwnAges || others.Any(heading => (LifeHeadings.Rank(Field.Time, heading) ?? LifeHeadings.Rank(Field.State, heading)) is not null))
        {
            return [];
        }

        bool Between(int index) => index > Math.Min(failures, survivors) && index < Math.Max(failures, survivors);

        // A count that does not say whose it is belongs to the list beside it. One alone, outside both, belongs to both.
        Field Counting(int index)
        {
            var comeFirst = counts[0] < Math.Min(failures, survivors);
            var isOfFirstList = counts.Count == 2 ? index == counts[0] : !comeFirst;
            var ofFailures = LifeHeadings.CountOf(words[index])
                ?? (counts.Count == 1 && !Between(index) ? null : isOfFirstList == failures < survivors);
            return ofFailures switch { true => Field.FailureCount, false => Field.SuspensionCount, null => Field.Count };
        }

        List<PlacedField> found =
            [new(failures, Field.Failures), new(survivors, Field.Suspensions), .. counts.Select(index => new PlacedField(index, Counting(index)))];
        return found.DistinctBy(placed => placed.Field).Count() == found.Count ? found : [];
    }

    private static bool? OfWhom(string[] words) => LifeHeadings.AgesOf(words) ?? LifeHeadings.Flag(words);

    // R tells a repeated heading apart by a number: Count, Count.1.
    private static bool IsCount(string[] words) => LifeHeadings.CountOf(words) is not null
        || LifeHeadings.Rank(Field.Count, [.. words.Select(word => word.TrimEnd('1', '2')).Where(word => word != "")]) is not null;
}
