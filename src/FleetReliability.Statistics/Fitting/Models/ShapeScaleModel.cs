using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// A two-parameter model with no probability paper. Its search point is the log of a typical life, from the centre of the data,
/// and the log of its relative spread: roughly a lognormal's μ and ln σ.
/// </summary>
/// <param name="logParameters">The logs of the model's own two parameters, from the logs of the typical life and the spread.</param>
internal sealed class ShapeScaleModel(
    string name, Func<double, double, (double, double)> logParameters, Func<double, double, LifeDistribution> create) : SearchedModel(name)
{
    // A gamma's shape is the inverse square of its spread, and its series slow down as the root of the shape.
    private const double LeastLogSpread = -9;

    public static ShapeScaleModel OfGamma() =>
        new("gamma", (mean, spread) => (-2 * spread, mean + (2 * spread)), (shape, scale) => new Gamma(shape, scale));

    public static ShapeScaleModel OfBirnbaumSaunders() =>
        new("birnbaum-saunders", (median, spread) => (spread, median), (shape, scale) => new BirnbaumSaunders(shape, scale));

    public static ShapeScaleModel OfInverseGaussian() =>
        new("inverse-gaussian", (mean, spread) => (mean, mean - (2 * spread)), (mean, shape) => new InverseGaussian(mean, shape));

    protected override SearchSpace Space(LifeSample sample, AgeAxis axis)
    {
        (double First, double Second) Logs(double[] at) => logParameters(axis.Centre + at[0], at[1]);

        return new SearchSpace(
            at => Logs(at) is var (first, second) && SearchSpace.InRange(first, second) && at[1] > LeastLogSpread
                ? create(Math.Exp(first), Math.Exp(second))
                : null,
            [Quantity.Logged(at => Logs(at).First), Quantity.Logged(at => Logs(at).Second)]);
    }

    protected override IEnumerable<double[]> Starts(LifeSample sample, AgeAxis axis)
    {
        var (lognormal, weibull) = (LineOf(Lognormal, sample), LineOf(Weibull, sample));
        return [[-lognormal.Level / lognormal.Slope, -Math.Log(lognormal.Slope)], [-weibull.Level / weibull.Slope, -Math.Log(weibull.Slope) / 2], [0, 0]];
    }
}
