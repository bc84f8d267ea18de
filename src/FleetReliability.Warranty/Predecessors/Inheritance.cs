using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Predecessors;

/// <summary>How a product's mechanisms match those of its predecessor.</summary>
/// <param name="IsWhole">One of the two has no labels, so that they are matched as whole products.</param>
/// <param name="Unfailed">The predecessor's mechanisms that have not failed in this product.</param>
/// <param name="AgeRatio">One unit of this product's age, in the predecessor's units.</param>
/// <param name="CoverAge">Where this product's cover ends by time, in its own units. It may be infinite.</param>
internal sealed record Inheritance(
    PredecessorFit From, bool IsWhole, IReadOnlyList<string> Unfailed, double AgeRatio, double CoverAge)
{
    /// <summary>The greatest age to which the predecessor was watched, in this product's units.</summary>
    public double OldestAge => From.OldestAge / AgeRatio;

    /// <summary>Null where the product has no predecessor.</summary>
    /// <param name="byUsage">Whether this product's ages are usages.</param>
    /// <exception cref="SettingException">The predecessor is missing, or its ages cannot be converted.</exception>
    public static Inheritance? Of(RiskSet riskSet, bool byUsage, CancellationToken cancellation)
    {
        if (PredecessorOf(riskSet) is not { } predecessor)
        {
            return null;
        }

        var from = predecessor.FitAsOf(riskSet.AsOf, byUsage ? LifeScale.Usage : LifeScale.Time, cancellation);
        if (byUsage && from.Mechanisms.Count > 0 && from.TimeUnit != ProductAnalysis.ByUsage)
        {
            throw new SettingException(
                "like",
                from.Name,
                $"'{riskSet.History.Product}' ages by usage, and no rates of use are known for this product. "
                    + "Give its units' usage, or set 'life by' to time.");
        }

        var failed = riskSet.Failures.Select(failure => failure.Mechanism).Distinct().Select(Label.Key).ToHashSet();
        var isWhole = riskSet.Options.Pool || IsUnlabelled(failed) || IsUnlabelled([.. from.Mechanisms.Keys]);
        var unfailed = from.Mechanisms.Where(each => !isWhole && !failed.Contains(each.Key));
        var stepsPerMonth = riskSet.TimeScale.StepsPerMonth;
        return new Inheritance(
            from,
            isWhole,
            [.. unfailed.Select(each => each.Value.Name)],
            AgeRatio: byUsage ? 1 : (from.TimeUnit == ProductAnalysis.ByMonths ? 1 : Months.MeanDays) / stepsPerMonth,
            CoverAge: (byUsage ? null : riskSet.Warranty.Months * stepsPerMonth) ?? double.PositiveInfinity);
    }

    /// <summary>Whether the predecessor has something to say of this mechanism.</summary>
    public bool Covers(string label) =>
        IsWhole ? From.Mechanisms.Count > 0 : From.Mechanisms.ContainsKey(Label.Key(label));

    /// <summary>What it says of these labels together. Null if it covers none.</summary>
    public Lesson? LessonFor(IReadOnlyList<string> labels)
    {
        List<string> keys = [.. IsWhole ? From.Mechanisms.Keys : labels.Where(Covers).Select(Label.Key)];
        return keys.Count == 0 ? null : From.LessonOf(keys, AgeRatio, CoverAge);
    }

    private static bool IsUnlabelled(HashSet<string> keys) => keys.SetEquals([Label.Key(Label.All)]);

    // The product that the option names is analysed as usual.
    private static Predecessor? PredecessorOf(RiskSet riskSet)
    {
        var like = riskSet.Options.Like;
        var isNamed = like != "" && Label.Key(like) != Label.Key(riskSet.History.Product);
        return riskSet.History.Predecessor is null && isNamed
            ? throw new SettingException("like", like, "Give that product's records as the history's Predecessor.")
            : riskSet.History.Predecessor;
    }
}
