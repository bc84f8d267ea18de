using System.Collections.Concurrent;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Predecessors;

/// <summary>What the first four stages found of a predecessor on one date.</summary>
internal sealed class PredecessorFit
{
    // Enough for a median and a spread.
    private const int PathsRead = 400;

    private readonly ConcurrentDictionary<LessonKey, Lesson> lessons = new();

    public required string Name { get; init; }

    public required AnalysisOptions Options { get; init; }

    /// <summary>By their <see cref="Label.Key"/>. It is empty if the product has nothing to teach yet.</summary>
    public required IReadOnlyDictionary<string, MechanismDraws> Mechanisms { get; init; }

    public required ClaimPrices? Prices { get; init; }

    public required string TimeUnit { get; init; }

    /// <summary>The greatest age to which it, or what it started from, was watched.</summary>
    public required double OldestAge { get; init; }

    private double PivotAge { get; init; }

    /// <exception cref="SettingException">Its own analysis is refused.</exception>
    public static PredecessorFit Of(
        Predecessor product, DateOnly asOf, LifeScale lifeBy, CancellationToken cancellation)
    {
        try
        {
            var options = product.Options with { LifeBy = lifeBy };
            return Of(RiskSet.Of(product.History, asOf, product.Warranty, options, null, cancellation), cancellation);
        }
        catch (SettingException refusal)
        {
            throw new SettingException("like", product.History.Product, $"Mend its own settings: {refusal.Message}");
        }
    }

    /// <summary>What some of its mechanisms, taken together, teach a successor.</summary>
    /// <param name="keys">Of mechanisms that it has.</param>
    /// <param name="ageRatio">One unit of the successor's age, in this product's units.</param>
    /// <param name="latestPivot">In the successor's units.</param>
    public Lesson LessonOf(IEnumerable<string> keys, double ageRatio, double latestPivot)
    {
        var sorted = keys.Order(StringComparer.Ordinal).ToList();
        var key = new LessonKey(string.Join(' ', sorted), ageRatio, Math.Min(PivotAge / ageRatio, latestPivot));
        return lessons.GetOrAdd(key, _ =>
        {
            var lives = Enumerable.Range(0, PathsRead).Select(path => LifeOn(path, sorted, ageRatio));
            return Lesson.Of([.. lives], key.Pivot);
        });
    }

    private static PredecessorFit Of(RiskSet riskSet, CancellationToken cancellation)
    {
        var exposure = FleetExposure.Of(riskSet, cancellation: cancellation);
        var draws = HazardDraws.Of(HazardModel.Fit(exposure, cancellation: cancellation), cancellation: cancellation);
        var mechanisms = draws.HasEstimate ? draws.Mechanisms : [];
        var ownPivot = exposure.OldestAge > 0 ? exposure.LifeTables[0].Pooled.PivotAge() : 0;
        return new PredecessorFit
        {
            Name = riskSet.History.Product,
            Options = riskSet.Options,
            Mechanisms = mechanisms.ToDictionary(mechanism => Label.Key(mechanism.Name)),
            Prices = ClaimPrices.Of(exposure, draws),
            TimeUnit = exposure.TimeUnit,
            OldestAge = exposure.OldestAgeKnown,
            PivotAge = Math.Max(ownPivot, exposure.Inheritance is { } older ? older.From.PivotAge / older.AgeRatio : 0),
        };
    }

    // A successor is like the latest builds. The labels of a pool have one life, which is counted once.
    private CompetingRisks LifeOn(int path, List<string> keys, double ageRatio)
    {
        var ratios = keys.Select(key => Mechanisms[key].ByPath[path])
            .AggregateBy(draw => draw.Life, 0.0, (sum, draw) => sum + LatestRatio(draw));
        return new CompetingRisks(ratios.Select(each => new ScaledLife(each.Key, each.Value, ageRatio)));
    }

    // The hazard of the latest builds, over that of the draw's life.
    private static double LatestRatio(LifeDraw draw) => draw.Share * (draw.Effects?.LatestRatio ?? 1);

    private readonly record struct LessonKey(string Labels, double AgeRatio, double Pivot);
}
