using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>
/// The gradient of the likelihood of two Weibulls at a point of <see cref="TwoWeibullModel"/>, and a Hessian from its differences.
/// It works in plain probabilities, so far from the data it gives NaN.
/// </summary>
internal sealed class TwoWeibullSlopes
{
    private const double Step = 1e-6;

    // Below this width an interval is taken as a density. Age zero lies this far back, where no hazard has built up.
    private const double Narrow = 1e-5;
    private const double Birth = -1e9;

    private readonly List<(double Lower, double Upper, double Count)> rows = [];
    private readonly bool isMixture;
    private readonly double steepest;

    public TwoWeibullSlopes(SampleLikelihood terms, AgeAxis axis, bool isMixture, double steepest)
    {
        (this.isMixture, this.steepest) = (isMixture, steepest);
        rows.AddRange(terms.Rows.Select(row => (Math.Max(Birth, axis.X(row.Lower)), axis.X(row.Upper), row.Count)));
        rows.AddRange(terms.Entries.Select(row => (axis.X(row.Lower), double.PositiveInfinity, -row.Count)));
    }

    public (double[] Gradient, double[] Information) Derivatives(double[] point)
    {
        var (n, gradient, information) = (point.Length, Gradient(point), new double[point.Length * point.Length]);
        for (var i = 0; i < n; i++)
        {
            double[] moved = [.. point];
            moved[i] += Step;
            var there = Gradient(moved);
            for (var j = 0; j < n; j++)
            {
                information[(i * n) + j] += (gradient[j] - there[j]) / (2 * Step);
                information[(j * n) + i] += (gradient[j] - there[j]) / (2 * Step);
            }
        }

        return (gradient, information);
    }

    private double[] Gradient(double[] point)
    {
        var (b1, b2) = (steepest * Math.Exp(-point[1] * point[1]), steepest * Math.Exp(-point[3] * point[3]));
        var (w1, w2) = isMixture ? (1 / (1 + Math.Exp(-point[4])), 1 / (1 + Math.Exp(point[4]))) : (1, 1);
        var sums = new double[5];
        foreach (var (x, upper, count) in rows)
        {
            // h is a part's cumulative hazard, s the chance of being alive to it, and t its term in the row's chance.
            var (h1, h2) = (Math.Exp(point[0] + (b1 * x)), Math.Exp(point[2] + (b2 * x)));
            var (s1, s2) = isMixture ? (w1 * Math.Exp(-h1), w2 * Math.Exp(-h2)) : Math.Exp(-h1 - h2) is var both ? (both, both) : default;
            var (t1, t2, a1, a2, c1, c2) = (s1, isMixture ? s2 : 0, -s1 * h1, -s2 * h2, -s1 * h1 * x, -s2 * h2 * x);
            if (upper - x < Narrow)
            {
                (t1, t2) = (s1 * h1 * b1, s2 * h2 * b2);
                (a1, a2) = (t1 - (h1 * (isMixture ? t1 : t1 + t2)), t2 - (h2 * (isMixture ? t2 : t1 + t2)));
                (c1, c2) = ((a1 * x) + (t1 / b1), (a2 * x) + (t2 / b2));
            }
            else if (double.IsFinite(upper))
            {
                var (u1, u2) = (Math.Exp(point[0] + (b1 * upper)), Math.Exp(point[2] + (b2 * upper)));
                (t1, t2) = isMixture
                    ? (s1 * LogMath.OneMinusExp(h1 - u1), s2 * LogMath.OneMinusExp(h2 - u2))
                    : (s1 * LogMath.OneMinusExp(h1 + h2 - u1 - u2), 0);
                var (left1, left2) = ((s1 - t1) * u1, (s2 - (isMixture ? t2 : t1)) * u2);
                (a1, a2, c1, c2) = (a1 + left1, a2 + left2, c1 + (left1 * upper), c2 + (left2 * upper));
            }

            var each = count / (t1 + t2);
            (sums[0], sums[1], sums[2], sums[3]) = (sums[0] + (each * a1), sums[1] + (each * c1), sums[2] + (each * a2), sums[3] + (each * c2));
            sums[4] += each * ((w2 * t1) - (w1 * t2));
        }

        (sums[1], sums[3]) = (-2 * point[1] * b1 * sums[1], -2 * point[3] * b2 * sums[3]);
        return sums[..point.Length];
    }
}
