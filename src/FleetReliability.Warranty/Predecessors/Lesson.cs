using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Predecessors;

/// <summary>A predecessor's life for one mechanism, and how well its own data fix it.</summary>
/// <param name="LevelDoubt">The standard deviation of ln H at the pivot age.</param>
/// <param name="ShapeDoubt">That of the log of the slope on Weibull paper, around the pivot age.</param>
internal sealed record Lesson(LifeDistribution Life, double Pivot, double LevelDoubt, double ShapeDoubt)
{
    /// <summary>The standard deviation of the log level between one product and the next, as a rule.</summary>
    public const double UsualSpread = 0.45;

    // The successor's own models together have about a twentieth of the prior weight.
    private const double OddsAgainstOwnModels = 25;

    // A curve that has levelled off has a slope near zero, whose log is in more doubt than matters.
    private const double MostShapeDoubt = 0.6;

    private static readonly Kinship[] Kinships =
    [
        new(Weight: 0.88, LevelSpread: UsualSpread, ShapeSpread: 0.15),
        new(Weight: 0.12, LevelSpread: 1.2, ShapeSpread: 0.4),
    ];

    // With no data of its own, a successor is expected to fail as often as its predecessor by the pivot age.
    private static readonly double LogLevel =
        -Math.Log(Kinships.Sum(kin => kin.Weight * Math.Exp(kin.LevelSpread * kin.LevelSpread / 2)));

    /// <param name="lives">Draws from the predecessor's posterior.</param>
    public static Lesson Of(IReadOnlyList<LifeDistribution> lives, double pivot)
    {
        double LogAt(LifeDistribution life, double share) => MedianLife.LogHazard(life, share * pivot);

        var levels = lives.Select(life => LogAt(life, 1));
        var logSlopes = lives.Select(life => Math.Log(Math.Max(1e-9, LogAt(life, 2) - LogAt(life, 1.0 / 3))));
        var shapeDoubt = Math.Min(MostShapeDoubt, Spread(logSlopes));
        return new Lesson(MedianLife.Of(lives, pivot), pivot, Spread(levels), shapeDoubt);
    }

    /// <summary>For an average one of so many sockets.</summary>
    public Lesson SharedAmong(int sockets) =>
        sockets == 1 ? this : this with { Life = new ScaledLife(Life, 1.0 / sockets) };

    /// <summary>The lives that a successor's mechanism may have: close to this one, far from it, or its own.</summary>
    public List<LifePrior> PriorsFor(MechanismFit fit)
    {
        // A shape that an engineer gave is taken as known, and only the level is inherited.
        var shape = fit.Options.Shape;
        var life = shape is { } given ? new ScaledLife(new Weibull(given, Pivot), Life.CumulativeHazard(Pivot)) : Life;
        LifePrior PriorOf(Kinship kin) => new KindredPrior(life, Pivot)
        {
            LogLevel = LogLevel,
            LevelSpread = double.Hypot(kin.LevelSpread, LevelDoubt),
            ShapeSpread = shape is null ? double.Hypot(kin.ShapeSpread, ShapeDoubt) : 0,
        }.For(fit.Sample, OddsAgainstOwnModels * kin.Weight);

        var hasOwnModels = fit.Status == FitStatus.Fitted || (shape is not null && fit.Fit is not null);
        return [.. Kinships.Select(PriorOf), .. hasOwnModels ? CandidateLives.Of(fit) : []];
    }

    // Half the range of the middle 68%, which a few wild draws cannot move.
    private static double Spread(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(int)(0.84 * sorted.Length)] - sorted[(int)(0.16 * sorted.Length)]) / 2;
    }

    /// <summary>One way in which a successor may differ. The spreads are standard deviations of logs.</summary>
    private sealed record Kinship(double Weight, double LevelSpread, double ShapeSpread);
}
