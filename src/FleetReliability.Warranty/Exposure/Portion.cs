namespace FleetReliability.Warranty.Exposure;

/// <summary>A value, and the share of a population that has it.</summary>
internal readonly record struct Portion(double Value, double Share)
{
    /// <summary>
    /// Scales the shares to a total of 1 and, if there are more than <paramref name="most"/> values, cuts them into that many classes, each
    /// at its mean. The classes narrow towards the highest values, which matter most and spread furthest.
    /// </summary>
    public static Portion[] Condense(IEnumerable<Portion> portions, int most)
    {
        var sorted = portions.Where(p => p.Share > 0).AggregateBy(p => p.Value, 0.0, (sum, p) => sum + p.Share).OrderBy(p => p.Key).ToList();
        var total = sorted.Sum(pair => pair.Value);
        if (sorted.Count <= most)
        {
            return [.. sorted.Select(pair => new Portion(pair.Key, pair.Value / total))];
        }

        double Edge(int k) => 1 - Math.Pow(1 - ((double)k / most), 1.5);

        var (sums, current, passed) = (new double[most], 0, 0.0);
        foreach (var (value, weight) in sorted)
        {
            var end = passed + (weight / total);
            for (; current < most - 1 && Edge(current + 1) < end; passed = Edge(++current))
            {
                sums[current] += value * (Edge(current + 1) - passed);
            }

            (sums[current], passed) = (sums[current] + (value * (end - passed)), end);
        }

        return [.. sums.Select((sum, k) => new Portion(sum / (Edge(k + 1) - Edge(k)), Edge(k + 1) - Edge(k)))];
    }

    public static double Mean(IReadOnlyList<Portion> portions) => portions.Sum(p => p.Value * p.Share) / portions.Sum(p => p.Share);
}
