using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>A life model with a weak prior on its parameters, and with its odds among other models.</summary>
/// <remarks>
/// The prior bears mostly on the slope of the Weibull plot at a typical age of failure. That slope has a median of 1.2,
/// and lies between 0.2 and 4.5 nine times in ten. A later release may improve these figures.
/// </remarks>
public sealed class LifePrior
{
    // Far wider than any likelihood with a maximum. It only keeps a draw from wandering off along a plateau.
    private const double ParameterSpread = 4;

    private LifePrior(SearchSpace space, double[] start, double typicalAge)
    {
        Space = space;
        Start = start;
        TypicalAge = typicalAge;
    }

    /// <summary>How many parameters are unknown.</summary>
    public int FreeParameters => Start.Length;

    /// <summary>The most of the draws that it should get, however well it fits under some richer likelihood.</summary>
    public double GreatestShare { get; private init; } = 1;

    internal SearchSpace Space { get; }

    /// <summary>A point near the maximum of the likelihood.</summary>
    internal double[] Start { get; }

    /// <summary>The log of the model's prior weight, less BIC's penalty for its parameters.</summary>
    internal double LogOdds { get; private init; }

    private double TypicalAge { get; }

    /// <summary>The log density of a prior that takes the place of the weak one.</summary>
    private Func<double[], double>? GivenDensity { get; init; }

    /// <summary>Whether to lean as Jeffreys's prior does, so that one failure gives a higher bound than none.</summary>
    private bool IsForFewFailures { get; init; }

    /// <summary>The prior for a model that has been fitted to this sample.</summary>
    /// <remarks>
    /// The odds are those of <see cref="ModelChoice"/>, except that the lognormal's equal the Weibull's. Differences
    /// among a real fleet's units flatten its hazard with age, as the lognormal does.
    /// </remarks>
    public static LifePrior Of(LifeFit fit, LifeSample sample) => Of(fit, sample, isForFewFailures: false);

    /// <summary>A Weibull of unknown shape, for failures that may be too few to show one.</summary>
    /// <param name="typicalAge">The geometric mean age of the failures.</param>
    /// <param name="failureRate">Failures over time at risk. The search starts from this constant hazard.</param>
    public static LifePrior AnyWeibull(double typicalAge, double failureRate)
    {
        var axis = new AgeAxis(IsLog: true, Math.Log(Require.Positive(typicalAge)), Unit: 1);
        var space = ((LocationScaleModel)LifeModel.Weibull).Space(axis);
        double[] constantHazard = [Math.Log(Require.Positive(failureRate) * typicalAge), 0];
        return new LifePrior(space, constantHazard, typicalAge) { IsForFewFailures = true };
    }

    /// <summary>The same, with the typical age taken from a sample.</summary>
    public static LifePrior AnyWeibull(LifeSample sample, double failureRate) =>
        AnyWeibull(TypicalFailureAge(sample), failureRate);

    /// <summary>
    /// Weibulls whose shapes are evenly spaced quantiles of the prior, each with only its scale unknown. A shape for
    /// which the sample gives no scale is left out.
    /// </summary>
    public static IReadOnlyList<LifePrior> WeibullShapes(LifeSample sample, int count)
    {
        var priors = new List<LifePrior>(count);
        for (var k = 0; k < count; k++)
        {
            var shape = SlopePrior.OfAnyLife.AtScore(StandardNormal.Quantile((k + 0.5) / count));
            if (LifeModel.WeibullWithShape(shape).Fit(sample) is LifeFit fit)
            {
                priors.Add(Of(fit, sample, isForFewFailures: true));
            }
        }

        return priors;
    }

    internal static LifePrior WithDensity(
        SearchSpace space, double[] start, Func<double[], double> logDensity, double logOdds, double greatestShare = 1)
    {
        return new LifePrior(space, start, typicalAge: double.NaN)
        {
            GivenDensity = logDensity,
            LogOdds = logOdds,
            GreatestShare = greatestShare,
        };
    }

    /// <summary>Up to a constant, at a point of <see cref="Space"/> whose distribution is given too.</summary>
    internal double LogDensity(double[] point, LifeDistribution life)
    {
        if (GivenDensity is not null)
        {
            return GivenDensity(point);
        }

        var logDensity = 0.0;
        for (var k = 0; k < point.Length; k++)
        {
            logDensity -= Math.Pow((point[k] - Start[k]) / ParameterSpread, 2) / 2;
        }

        var cumulativeHazard = life.CumulativeHazard(TypicalAge);
        if (point.Length > 1)
        {
            logDensity += SlopePrior.OfAnyLife.LogDensity(TypicalAge * life.Hazard(TypicalAge) / cumulativeHazard);
        }

        return IsForFewFailures ? logDensity + (Math.Log(cumulativeHazard) / 2) : logDensity;
    }

    /// <summary>Nearly the weight of the posterior, without a search for its mode.</summary>
    /// <param name="logLikelihood">At <see cref="Start"/>.</param>
    internal double LogWeightAtStart(double logLikelihood) =>
        logLikelihood + LogDensity(Start, Space.Distribution(Start)!) + LogOdds;

    private static LifePrior Of(LifeFit fit, LifeSample sample, bool isForFewFailures)
    {
        var evenOdds = fit.Model == LifeModel.Lognormal ? Math.Log(2) : 0;
        return new LifePrior(fit.Space, fit.Point, TypicalFailureAge(sample))
        {
            LogOdds = ModelChoice.LogOdds(fit, sample) + evenOdds,
            IsForFewFailures = isForFewFailures,
        };
    }

    private static double TypicalFailureAge(LifeSample sample) => Math.Exp(AgeAxis.Of(sample, logAges: true).Centre);
}
