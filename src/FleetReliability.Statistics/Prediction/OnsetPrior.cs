using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>The belief that a wear-out has begun to show above a flat or falling hazard, the background.</summary>
/// <remarks>
/// A life is the <see cref="CompetingRisks"/> of those two Weibulls, the background first. The prior on both shapes and
/// on the ratio of the hazards is proper. So the posterior has a mode even where the likelihood has no maximum, as when
/// only the last few failures hint at the wear-out. A later release may improve the prior's figures.
/// </remarks>
public sealed class OnsetPrior
{
    // With fewer, a chance run of late failures cannot be told from a wear-out, and would multiply the forecast.
    private const int FewestFailures = 15;

    // Where a fitted Weibull has 0.6.
    private const double PriorWeight = 0.25;

    // This much is taken off the odds against the rivals. A wear-out can bring a hundred times the failures, so the
    // slight weight that any flat sample leaves it would rule the mean. Subtracting, unlike a cut-off, makes no jump.
    private const double DeductedOdds = 0.4;

    // Odds in its favour are raised to this power. In real fleets a run of late failures is often a passing episode,
    // which none of the rivals describes.
    private const double Trust = 0.5;

    // This share of all the time at risk was spent below the late age. A lone old unit cannot move it.
    private const double ShareBeforeLateAge = 0.9;

    // Of the wear-out. A gentler one is near enough to a single Weibull.
    private const double MedianShape = 5.5;
    private const double LogShapeSpread = 0.3;

    // Of the wear-out's hazard over the background's, at the late age.
    private const double MedianRatio = 6;
    private const double LogRatioSpread = 1.25;

    private const double ModeTolerance = 1e-2;
    private const int MostSearchSteps = 30;

    private static readonly SlopePrior BackgroundShape = new(Median: 0.9, LogSpread: 0.2);

    private readonly SampleLikelihood terms;
    private readonly double lateAge;

    private OnsetPrior(LifeSample sample)
    {
        terms = sample.Terms.Quick;
        var timeBefore = ShareBeforeLateAge * RiseUnderWatch(age => age);
        bool IsLate(double limit) => RiseUnderWatch(age => Math.Min(age, limit)) >= timeBefore;

        lateAge = Bisection.First(IsLate, 0, sample.OldestAge);
    }

    /// <summary>As one model among others for a sample.</summary>
    /// <param name="rivals">One or more models that were fitted to this sample by maximum likelihood.</param>
    /// <param name="share">
    /// Of the prior weight. Where several samples are searched for one wear-out, they divide the weight among them.
    /// </param>
    /// <returns>Null with under 15 failures, or where the sample does not favour it enough over the rivals.</returns>
    public static LifePrior? For(LifeSample sample, IEnumerable<LifeFit> rivals, double share)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(share);
        if (sample.Failures < FewestFailures)
        {
            return null;
        }

        var onset = new OnsetPrior(sample);
        var mode = onset.FindMode(sample.Failures);

        // Laplace's method. BIC's penalty stands for the log width of a rival's mode in the same way.
        var logWeight = Math.Log(share * PriorWeight) + mode.LogWidth() + mode.Value;
        var logWeightOfRivals = rivals
            .Select(fit => LifePrior.Of(fit, sample).LogWeightAtStart(fit.LogLikelihood))
            .Aggregate(double.NegativeInfinity, LogMath.LogSum);
        var logOdds = Tempered(logWeight - logWeightOfRivals);
        if (!double.IsFinite(logOdds))
        {
            return null;
        }

        var space = new SearchSpace(onset.LifeAt, Parameters: []);
        var greatestShare = 1 / (1 + Math.Exp(-logOdds));
        var offset = logOdds + logWeightOfRivals - mode.Value;
        return LifePrior.WithDensity(space, mode.Point, LogDensity, offset, greatestShare);
    }

    // Not finite where nothing is left of the odds.
    private static double Tempered(double logOdds)
    {
        var deducted = logOdds + Math.Log(1 - (DeductedOdds * Math.Exp(-logOdds)));
        return deducted > 0 ? Trust * deducted : deducted;
    }

    // A point holds, for each Weibull in turn, the logs of its cumulative hazard at the late age and of its shape.
    // The common level has a flat prior, as a single Weibull's has, and the background's shape is scaled as that
    // Weibull's is. Each of the other two leaves out a factor 1 / √(2π), which cancels against Laplace's.
    private static double LogDensity(double[] point)
    {
        var logRatio = point[2] + point[3] - point[0] - point[1];
        return BackgroundShape.LogDensity(Math.Exp(point[1]))
            + Math.Log(SlopePrior.OfAnyLife.LogSpread / BackgroundShape.LogSpread)
            + LogNormalDensity(point[3], Math.Log(MedianShape), LogShapeSpread)
            + LogNormalDensity(logRatio, Math.Log(MedianRatio), LogRatioSpread);
    }

    private static double LogNormalDensity(double value, double mean, double spread)
    {
        var score = (value - mean) / spread;
        return (-score * score / 2) - Math.Log(spread);
    }

    private Peak FindMode(double failures)
    {
        double[] WithHalfTheFailures(double shape) =>
            [Math.Log(failures / 2 / RiseUnderWatch(age => Math.Pow(age / lateAge, shape))), Math.Log(shape)];

        var start = Peak.Near([.. WithHalfTheFailures(BackgroundShape.Median), .. WithHalfTheFailures(MedianShape)]);
        return HillClimb.Climb(
            point => terms.Of(LifeAt(point)) + LogDensity(point), start, ModeTolerance, MostSearchSteps);
    }

    private CompetingRisks? LifeAt(double[] point) =>
        WeibullAt(point[0], point[1]) is { } background && WeibullAt(point[2], point[3]) is { } wearOut
            ? new CompetingRisks([background, wearOut])
            : null;

    private Weibull? WeibullAt(double level, double logShape)
    {
        var shape = Math.Exp(logShape);
        var logScale = Math.Log(lateAge) - (level / shape);
        return SearchSpace.InRange(logShape, logScale) ? new Weibull(shape, Math.Exp(logScale)) : null;
    }

    // How much a function of age, which starts from zero, rises while each unit is watched, summed over the units.
    private double RiseUnderWatch(Func<double, double> function) =>
        terms.Rows.Sum(row => row.Count * function(row.Age)) - terms.Entries.Sum(row => row.Count * function(row.Age));
}
