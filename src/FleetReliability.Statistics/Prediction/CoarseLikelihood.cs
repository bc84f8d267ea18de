using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>A sample's log-likelihood with neighbouring rows merged, for the thousands of points of a chain.</summary>
/// <remarks>
/// Merging shifts the maximum of a sharp likelihood. Adding the error's tangent plane at the estimate puts it back.
/// </remarks>
internal sealed class CoarseLikelihood(SampleLikelihood coarse, double[] estimate, double error, double[] errorSlopes)
{
    private const double DifferenceStep = 1e-5;

    public static CoarseLikelihood Of(LifeSample sample, LifePrior prior)
    {
        var exact = sample.Terms.Fine;
        var coarse = exact.Coarse();
        double ErrorAt(double[] point)
        {
            var life = prior.Space.Distribution(point);
            return exact.Of(life) - coarse.Of(life);
        }

        var estimate = Peak.Near(prior.Start);
        var slopes = new double[prior.FreeParameters];
        for (var k = 0; k < slopes.Length; k++)
        {
            var rise = ErrorAt(estimate.Moved(k, DifferenceStep)) - ErrorAt(estimate.Moved(k, -DifferenceStep));
            slopes[k] = rise / (2 * DifferenceStep);
        }

        var error = ErrorAt(prior.Start);
        return double.IsFinite(error + slopes.Sum())
            ? new CoarseLikelihood(coarse, prior.Start, error, slopes)
            : new CoarseLikelihood(coarse, prior.Start, error: 0, errorSlopes: []);
    }

    public double At(double[] point, LifeDistribution life)
    {
        var tilt = 0.0;
        for (var k = 0; k < errorSlopes.Length; k++)
        {
            tilt += errorSlopes[k] * (point[k] - estimate[k]);
        }

        return coarse.Of(life) + (error + tilt);
    }
}
