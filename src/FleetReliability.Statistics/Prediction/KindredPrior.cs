using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>The belief that a life is like a known one, but for its level and its shape.</summary>
/// <remarks>
/// H(t) = eᵃ · H₀(p · (t / p)ᵏ), where H₀ is the known cumulative hazard and p the pivot age. Both a and ln k are
/// normal. So eᵃ is the ratio of the two cumulative hazards at the pivot, and k that of two Weibulls' shapes.
/// </remarks>
/// <param name="known">Its hazard must be above zero at every age.</param>
/// <param name="pivotAge">The age at which the level is taken.</param>
public sealed class KindredPrior(LifeDistribution known, double pivotAge)
{
    private const double ModeTolerance = 1e-2;
    private const int MostSearchSteps = 30;

    // Far beyond any weight, and short of overflow.
    private const double FurthestLevel = 60;
    private const double FurthestLogShape = 4;

    private readonly double pivot = Require.Positive(pivotAge);

    /// <summary>The mean of a.</summary>
    public double LogLevel { get; init; }

    /// <summary>The standard deviation of a. It is above zero.</summary>
    public double LevelSpread { get; init; } = 1;

    /// <summary>The standard deviation of ln k. At zero the shape is the known life's.</summary>
    public double ShapeSpread { get; init; }

    /// <summary>As one model among others for a sample, which need have no failures and may be empty.</summary>
    /// <remarks>
    /// Its weight is the marginal likelihood by Laplace's method, which is what a fitted model's BIC stands for.
    /// </remarks>
    /// <param name="odds">Its prior weight, where a fitted Weibull has 0.6.</param>
    public LifePrior For(LifeSample sample, double odds)
    {
        Require.Positive(LevelSpread);
        double[] centre = Require.NotNegative(ShapeSpread) > 0 ? [LogLevel, 0] : [LogLevel];
        var terms = sample.Terms.Quick;
        var mode = HillClimb.Climb(
            point => terms.Of(LifeAt(point)) + LogDensity(point), Peak.Near(centre), ModeTolerance, MostSearchSteps);

        var logOdds = Math.Log(Require.Positive(odds));
        for (var k = 0; k < centre.Length; k++)
        {
            logOdds += Math.Log(mode.Spread(k) / (k == 0 ? LevelSpread : ShapeSpread));
        }

        return LifePrior.WithDensity(new SearchSpace(LifeAt, Parameters: []), mode.Point, LogDensity, logOdds);
    }

    private double LogDensity(double[] point)
    {
        var levelScore = (point[0] - LogLevel) / LevelSpread;
        var shapeScore = point.Length > 1 ? point[1] / ShapeSpread : 0;
        return -((levelScore * levelScore) + (shapeScore * shapeScore)) / 2;
    }

    private KindredLife? LifeAt(double[] point)
    {
        var logShape = point.Length > 1 ? point[1] : 0;
        return Math.Abs(point[0]) < FurthestLevel && Math.Abs(logShape) < FurthestLogShape
            ? new KindredLife(known, pivot, Math.Exp(point[0]), Math.Exp(logShape))
            : null;
    }

    private sealed class KindredLife(LifeDistribution known, double pivot, double level, double power)
        : LifeDistribution
    {
        public override double Hazard(double age) =>
            age > 0 ? level * known.Hazard(KnownAge(age)) * power * KnownAge(age) / age : 0;

        public override double CumulativeHazard(double age) =>
            age > 0 ? level * known.CumulativeHazard(KnownAge(age)) : 0;

        private protected override void FillCumulativeHazards(ReadOnlySpan<double> logs, double unit, Span<double> into)
        {
            var logUnit = Math.Log(unit / pivot);
            for (var k = 0; k < logs.Length; k++)
            {
                into[k] = power * (logs[k] + logUnit);
            }

            known.CumulativeHazards(into, pivot, into);
            foreach (ref var hazard in into)
            {
                hazard *= level;
            }
        }

        private double KnownAge(double age) => pivot * Math.Pow(age / pivot, power);
    }
}
