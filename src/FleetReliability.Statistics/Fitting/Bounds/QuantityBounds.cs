using FleetReliability.Statistics.Numerics;
using MathNet.Numerics.RootFinding;

namespace FleetReliability.Statistics.Fitting;

/// <summary>Confidence bounds on any quantity of any model, around a maximum of its likelihood. Values are on the quantity's working scale.</summary>
internal sealed class QuantityBounds(Func<double[], double> logLikelihood, Peak peak)
{
    private const int MostStrides = 60;
    private const int MostStalls = 8;

    // A bound this far away is past the range of a double, on a log scale: the data set none.
    private const double Unbounded = 1500;

    /// <summary>The standard normal value for two-sided bounds at this level. Its square is the chi-square value.</summary>
    public static double Critical(double confidence) => -StandardNormal.Quantile((1 - Require.Fraction(confidence)) / 2);

    /// <summary>By the delta method, from the observed information.</summary>
    public double StandardError(Quantity quantity) => Math.Sqrt(peak.Curvatures.Select((curvature, k) =>
    {
        var step = 1e-4 * peak.Spread(k);
        return Math.Pow((quantity.At(peak.Moved(k, step)) - quantity.At(peak.Moved(k, -step))) / (2 * step), 2) / curvature;
    }).Sum());

    /// <summary>The bound at this many standard normal units above the estimate, or below it. Null where the data set none.</summary>
    public double? At(Quantity quantity, double z, BoundsMethod method)
    {
        var (estimate, error) = (quantity.At(peak.Point), StandardError(quantity));
        if (method == BoundsMethod.Fisher)
        {
            // The normal approximation says nothing of an estimate that lies at a limit of its range.
            var (least, most) = quantity.Range;
            return double.IsFinite(error) && estimate > least + 1e-8 && estimate < most - 1e-8 ? Math.Clamp(estimate + (z * error), least, most) : null;
        }

        return Profile(quantity, estimate, Math.Sign(z) * (error is > 1e-7 and < double.PositiveInfinity ? Math.Min(1.4 * Math.Abs(z) * error, 2) : 0.1), z);
    }

    // The maximum of the likelihood less a penalty on the quantity's distance from a target has the highest likelihood of all points with
    // its own value of the quantity. So it lies exactly on the profile, with no constraint to solve. The target moves out in strides.
    private double? Profile(Quantity quantity, double estimate, double stride, double z)
    {
        var (inside, reached, stalls) = (peak, estimate, 0);
        for (var attempt = 0; attempt < MostStrides && Math.Abs(reached - estimate) < Unbounded; attempt++)
        {
            var (from, length, last) = (reached, stride, inside);
            double Excess(double share)
            {
                double Penalised(double[] point) => logLikelihood(point) - (10 * Math.Pow(((quantity.At(point) - from) / length) - share, 2));

                last = HillClimb.Climb(Penalised, last, 1e-12, 60);
                return Math.Sqrt(Math.Max(0, 2 * (peak.Value - logLikelihood(last.Point)))) - Math.Abs(z);
            }

            var excess = Excess(1);
            var progress = (quantity.At(last.Point) - from) / length;
            if (excess > 0 && Crossing(Excess, excess))
            {
                return quantity.At(last.Point);
            }

            // Little progress means that the pull is too weak, and a shorter stride pulls harder; or that the quantity can go no further.
            var stalled = excess > 0 || !(progress > 0.3);
            (inside, reached) = excess <= 0 && progress > 0 ? (last, quantity.At(last.Point)) : (inside, reached);
            (stride, stalls) = stalled ? (stride / 4, stalls + 1) : (stride * 2, stalls);
            if (stalls == MostStalls)
            {
                return excess <= 0 && last.IsStationary ? reached : null;
            }
        }

        return null;
    }

    // Leaves the last evaluation at the root. A jump between two hills is no root.
    private static bool Crossing(Func<double, double> excess, double atEnd) =>
        Brent.TryFindRoot(share => share == 1 ? atEnd : excess(share), 0, 1, 1e-6, 25, out var root) && Math.Abs(excess(root)) < 1e-4;
}
