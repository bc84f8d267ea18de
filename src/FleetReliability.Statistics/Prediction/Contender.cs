using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>A model that a forecast may draw from, with the prior on its parameters.</summary>
/// <param name="Start">A point near the top of its likelihood.</param>
/// <param name="Centre">A typical age at failure.</param>
/// <param name="LogOdds">Its prior weight, less BIC's penalty for its parameters.</param>
internal sealed record Contender(SearchSpace Space, double[] Start, double Centre, double LogOdds = 0)
{
    // The slope on Weibull paper has a median of 1.2, and lies between 0.2 and 4.5 nine times in ten.
    private const double UsualSlope = 1.2;
    private const double SlopeSpread = 0.8;

    // Far wider than any likelihood that has a hill. It only keeps a draw from wandering off along a plateau.
    private const double Leash = 4;

    /// <summary>Whether to lean as Jeffreys's prior does, so that one failure gives a higher bound than none.</summary>
    private bool IsSparse { get; init; }

    /// <summary>
    /// The Weibull is preferred as the model to show, but a forecast gives the lognormal even odds with it: unlike units flatten a real
    /// fleet's hazard, as the lognormal does.
    /// </summary>
    public static Contender Of(LifeFit fit, LifeSample sample) => new(
        fit.Space,
        fit.Point,
        Math.Exp(AgeAxis.Of(sample, logAges: true).Centre),
        ModelChoice.LogOdds(fit, sample) + (fit.Model == LifeModel.Lognormal ? Math.Log(2) : 0));

    /// <summary>A Weibull that starts from a constant hazard, for failures that may be too few to show a shape.</summary>
    public static Contender AnyWeibull(double centre, double rate) =>
        new(((LocationScaleModel)LifeModel.Weibull).Space(new AgeAxis(true, Math.Log(centre), 1)), [Math.Log(rate * centre), 0], centre)
        {
            IsSparse = true,
        };

    /// <summary>Weibulls whose shapes are evenly spaced quantiles of the prior, each with only its scale to find.</summary>
    public static IEnumerable<Contender> PriorShapes(LifeSample sample, int count) => Enumerable.Range(0, count)
        .Select(k => LifeModel.WeibullWithShape(UsualSlope * Math.Exp(SlopeSpread * StandardNormal.Quantile((k + 0.5) / count))).Fit(sample))
        .OfType<LifeFit>().Select(fit => Of(fit, sample) with { IsSparse = true });

    public double LogPrior(double[] point, LifeDistribution life)
    {
        var (sum, total) = (0.0, life.CumulativeHazard(Centre));
        for (var k = 0; k < point.Length; k++)
        {
            sum -= Math.Pow((point[k] - Start[k]) / Leash, 2) / 2;
        }

        // Below the median it is Student's t, since a plot may level off. Above, it is normal: a few failures close together must not
        // make a wall that fails every survivor at once.
        var slope = point.Length == 1 ? 0 : Math.Max(-10, Math.Log(Centre * life.Hazard(Centre) / total / UsualSlope) / SlopeSpread);
        return sum - (slope > 0 ? slope * slope / 2 : 2.5 * Math.Log(1 + (slope * slope / 4))) + (IsSparse ? Math.Log(total) / 2 : 0);
    }
}
