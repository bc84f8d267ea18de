namespace FleetReliability.Warranty.Effects.Search;

/// <summary>Takes from a season the evidence that its first year gave.</summary>
/// <remarks>
/// Any passing episode looks like a season for one year, and real fleets have more of those than the kinds of drift
/// allow. Only the later years show that it returns. So of n years, a season keeps (n − 1) / n of its log Bayes factor.
/// </remarks>
internal static class SeasonDiscount
{
    // Strong evidence counts even within one year.
    private const double LeastKept = 0.25;

    // The years are those that hold the failures, but for this share at either end.
    private const double StrayShare = 0.025;

    /// <summary>What to take off each structure's log weight. Null where the visits do not favour a season.</summary>
    /// <param name="visits">Of a chain that took nothing off. Their odds for a season give its Bayes factor.</param>
    public static Func<Structure, double>? Of(StructureFits fits, List<Structure> visits)
    {
        var season = fits.Terms.Select(term => term.Kind).ToList().IndexOf(TermKind.Season);
        if (season < 0)
        {
            return null;
        }

        var seasonal = visits.Count(visit => visit[season] > 0);
        var odds = seasonal / (visits.Count - seasonal + 1.0);
        var chanceOfNone = fits.Terms[season].Shapes[0].Prior;
        var bayesFactor = odds * chanceOfNone / (1 - chanceOfNone);
        var discount = Math.Min(1 / YearsOf(fits.Table), 1 - LeastKept) * Math.Log(bayesFactor);
        return bayesFactor > 1 ? structure => structure[season] > 0 ? discount : 0 : null;
    }

    private static double YearsOf(EffectTable table)
    {
        var months = 0;
        var earlier = 0.0;
        foreach (var failures in table.Failures.AsSpan(table.Axes.Month.Start, table.Axes.Month.Size))
        {
            var hasBegun = earlier + failures > StrayShare * table.FailureCount;
            var hasEnded = earlier >= (1 - StrayShare) * table.FailureCount;
            months += hasBegun && !hasEnded ? 1 : 0;
            earlier += failures;
        }

        return months / 12.0;
    }
}
