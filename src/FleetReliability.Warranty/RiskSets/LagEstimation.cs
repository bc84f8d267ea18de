using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>
/// Lags that have ended. Had they been longer than <paramref name="LongestObservable"/>, they would not be on file.
/// </summary>
internal readonly record struct ObservedLag(int Days, int LongestObservable, double Count);

/// <summary>
/// Estimates a lag's distribution, allowing for the long lags of recent events that cannot be seen yet.
/// </summary>
internal static class LagEstimation
{
    // Where the correction would lengthen the mean more than this many times, it rests on next to nothing.
    private const double LargestCorrection = 3;

    /// <param name="records">How many independent records lie behind the lags.</param>
    public static LagDistribution FromTruncated(IReadOnlyList<ObservedLag> observed, long records)
    {
        if (observed.Count == 0)
        {
            return LagDistribution.None;
        }

        var asSeen = LagDistribution.Of(observed.Select(lag => new WeightedValue(lag.Days, lag.Count)));
        var corrected = ReverseProductLimit(observed);
        var isUnfounded = WeightedValue.Mean(corrected) > LargestCorrection * (asSeen.Mean + 1);
        var chosen = isUnfounded ? asSeen : LagDistribution.Of(corrected);

        var variance = chosen.Lags.Sum(lag => lag.Weight * Math.Pow(lag.Value - chosen.Mean, 2));
        var observable = observed.Sum(lag => lag.Count * chosen.ChanceWithin(lag.LongestObservable));
        return LagDistribution.Of(chosen.Lags) with
        {
            // Taken over the uncorrected mean, the error grows with the correction: long lags then rest on few records.
            RelativeError = asSeen.Mean == 0 ? 0 : Math.Min(1, Math.Sqrt(variance / records) / asSeen.Mean),
            IsCutShort = isUnfounded || observable < 0.5 * observed.Sum(lag => lag.Count),
        };
    }

    // The product-limit estimate for right-truncated data, which runs from the longest lag down (Lynden-Bell 1971;
    // Kalbfleisch and Lawless 1991). At risk at d days are the lags of d or less that could have been seen at d.
    private static List<WeightedValue> ReverseProductLimit(IReadOnlyList<ObservedLag> observed)
    {
        var countsByDays = observed
            .AggregateBy(lag => lag.Days, 0.0, (sum, lag) => sum + lag.Count)
            .OrderByDescending(pair => pair.Key)
            .ToList();
        var shortest = countsByDays[^1].Key;
        var entering = new Queue<ObservedLag>(observed.OrderByDescending(lag => lag.LongestObservable));
        var chances = new List<WeightedValue>();
        var chanceLeft = 1.0;
        var atRisk = 0.0;
        foreach (var (days, count) in countsByDays)
        {
            while (entering.TryPeek(out var next) && next.LongestObservable >= days)
            {
                atRisk += entering.Dequeue().Count;
            }

            // A lag that stands alone at risk would take all the chance from the shorter ones, so it takes half.
            var standsAlone = atRisk - count < 1e-6;
            var chance = days == shortest ? chanceLeft : chanceLeft * count / (standsAlone ? 2 * atRisk : atRisk);
            chances.Add(new WeightedValue(days, chance));
            chanceLeft -= chance;
            atRisk -= count;
        }

        return chances;
    }
}
