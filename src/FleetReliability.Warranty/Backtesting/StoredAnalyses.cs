using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>An analysis that was stored before.</summary>
/// <param name="LaterSerials">
/// Failed units that were put on file after it ran. It did not cover them, whatever their dates.
/// </param>
public sealed record EarlierAnalysis(ProductAnalysis Result, IReadOnlySet<string> LaterSerials)
{
    /// <summary>False for one that is given only to be compared with.</summary>
    public bool IsScored { get; init; } = true;
}

/// <summary>The stored analyses that a new one scores, and the one that it is compared with.</summary>
internal sealed record StoredAnalyses(IReadOnlyList<EarlierAnalysis> All)
{
    public ProductAnalysis? Last => All.Count == 0 ? null : All[^1].Result;

    /// <summary>Leaves out those that are as of a later date.</summary>
    public static StoredAnalyses Until(DateOnly asOf, IReadOnlyList<EarlierAnalysis>? earlier) =>
        new([.. (earlier ?? []).Where(stored => stored.Result.AsOf <= asOf)]);

    /// <summary>Oldest first.</summary>
    public List<ScoredForecast> Score(RiskSet now) =>
    [
        .. All.Where(stored => stored.IsScored && IsComparable(stored.Result, now))
            .Select(stored => Scoring.Of(stored, now))
            .OfType<ScoredForecast>()
            .OrderBy(scored => scored.AsOf),
    ];

    // A forecast made under other terms counted other failures. One from before the records start has too few to score.
    private static bool IsComparable(ProductAnalysis then, RiskSet now)
    {
        var renewedThen = then.Options.AfterFailure != AfterFailure.Removed;
        var hadSameTerms = then.Warranty == now.Warranty
            && (then.UnitsWithOwnTerms > 0) == (now.UnitsWithOwnTermsBy(then.AsOf) > 0);
        var isOnRecord = now.LateStart is not { } start || then.AsOf.AddDays(1) >= start.Date;
        return then.HasEstimate && isOnRecord && hadSameTerms && renewedThen == now.Renews;
    }
}
