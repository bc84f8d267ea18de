using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Projections;

/// <summary>A hazard by age, times a level for each calendar month.</summary>
/// <param name="Levels">The level now, and then in each month ahead. Null where all are 1.</param>
internal sealed record DriftingHazard(HazardCurve Curve, double[]? Levels = null)
{
    /// <summary>Null where all units and seasons are alike.</summary>
    public EffectDraw? Effects { get; init; }

    public double ExpiryRush => Effects?.ExpiryRush ?? 1;

    /// <summary>Whether every month is like the others.</summary>
    public bool IsSteady => Levels is null && Effects?.Seasons is null;

    public double LevelIn(int month) => Levels?[month] ?? 1;
}

/// <summary>All that is taken as known on one path, or under the fitted models.</summary>
/// <param name="Retirement">By the unit's age. Null where units do not retire.</param>
/// <param name="DelayFactor">Multiplies every reporting delay.</param>
internal sealed record PathHazards(
    DriftingHazard[] Mechanisms, DriftingHazard? Retirement = null, double DelayFactor = 1)
{
    public const int PathKnots = 96;

    // Retirement can rise as steeply as a wall.
    private const int RetirementKnots = 384;

    private static readonly CompetingRisks NeverFails = new([]);

    /// <summary>The fitted models taken as exact, with no drift and no retirement.</summary>
    public static PathHazards Fitted(HazardDraws draws, double oldestPartAge, int knots)
    {
        var curves = draws.Mechanisms.Select(each => HazardCurve.Of(each.Fitted ?? NeverFails, oldestPartAge, knots));
        return new PathHazards([.. curves.Select(curve => new DriftingHazard(curve))]);
    }

    /// <summary>One path's draws, with their drift carried on through the months ahead.</summary>
    /// <remarks>
    /// Each drift has a stream of random numbers to itself, so that a longer projection changes none of the others.
    /// </remarks>
    public static PathHazards OnPath(HazardDraws draws, int path, ProjectionExtent extent, Random random)
    {
        var sharedNormals = Normals(random.Next(), extent.Months);
        var mechanisms = new DriftingHazard[draws.Mechanisms.Count];
        var pools = new Dictionary<LabelPool, DriftingHazard>();
        DriftingHazard HazardOf(LifeDraw draw)
        {
            var curve = HazardCurve.Of(draw.Life, extent.OldestPartAge, PathKnots);
            return new DriftingHazard(curve, Levels(draw, sharedNormals, random.Next())) { Effects = draw.Effects };
        }

        for (var k = 0; k < mechanisms.Length; k++)
        {
            var draw = draws.Mechanisms[k].ByPath[path];
            if (draws.Mechanisms[k].Pool is not { } pool)
            {
                mechanisms[k] = HazardOf(draw);
                continue;
            }

            // A pool's labels drift as one, or their drifts would cancel in the total.
            var whole = pools[pool] = pools.GetValueOrDefault(pool) ?? HazardOf(draw);
            mechanisms[k] = whole with { Curve = whole.Curve.Times(draw.Share) };
        }

        DriftingHazard? retirement = null;
        if (draws.Retirement?[path] is { } retiring)
        {
            var curve = HazardCurve.Of(retiring.Life, extent.OldestUnitAge, RetirementKnots);
            var ownNormals = Normals(random.Next(), extent.Months);
            retirement = new DriftingHazard(curve, Levels(retiring, ownNormals, random.Next()));
        }

        return new PathHazards(mechanisms, retirement, random.NextGamma(mean: 1, draws.DelayError));
    }

    private static double[]? Levels(LifeDraw draw, Lazy<double[]> sharedNormals, int seed) =>
        draw.Drift == Drift.None ? null : draw.Drift.DrawLevels(draw.State, sharedNormals.Value, new SplitMix64(seed));

    // They are drawn only if a drift asks for them.
    private static Lazy<double[]> Normals(int seed, int months) => new(
        () =>
        {
            var random = new SplitMix64(seed);
            var normals = new double[2 * (months + 1)];
            for (var k = 0; k < normals.Length; k++)
            {
                normals[k] = random.NextNormal();
            }

            return normals;
        },
        isThreadSafe: false);
}
