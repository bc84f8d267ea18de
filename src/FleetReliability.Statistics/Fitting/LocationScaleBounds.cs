using FleetReliability.Statistics.Numerics;
using MathNet.Numerics.RootFinding;

namespace FleetReliability.Statistics.Fitting;

/// <summary>Confidence bounds around the maximum of a location-scale likelihood.</summary>
internal sealed class LocationScaleBounds(
    LocationScaleLikelihood likelihood, Summit summit, bool slopeIsFixed, double confidence, BoundsMethod method)
{
    private const int MostWidenings = 40;

    // A bound this far away on the log scale is past the range of a double: the data set none.
    private const double Unbounded = 1500;

    private static readonly PaperLine AlongLevel = new(1, 0);

    private readonly double critical = -StandardNormal.Quantile((1 - Require.Fraction(confidence)) / 2);

    /// <summary>ln(1/σ), the log of a Weibull's shape.</summary>
    public Bounded LogSlope()
    {
        var (level, slope) = summit.Line;
        return slopeIsFixed
            ? new Bounded(Math.Log(slope), null, null)
            : Around(Math.Log(slope), new PaperLine(0, 1 / slope), value =>
            {
                var start = new[] { new PaperLine(level, Math.Exp(value)), likelihood.Start(Math.Exp(value)) }.MaxBy(Height);
                return NewtonSearch.MaximiseAlong(likelihood, start, AlongLevel).Surface.Value;
            });
    }

    /// <summary>The log of the age at which the standardised value is <paramref name="z"/>. At zero this is μ.</summary>
    public Bounded LogAge(double z)
    {
        var (level, slope) = summit.Line;
        var estimate = (z - level) / slope;
        var gradient = new PaperLine(-1 / slope, -estimate / slope);
        return Around(estimate, gradient, x => HighestThrough(x, z)).Map(x => x + likelihood.Centre);
    }

    // The profile likelihood: the best line that passes through the point (x, z).
    private double HighestThrough(double x, double z)
    {
        PaperLine WithSlope(double slope) => new(z - (slope * x), slope);
        if (slopeIsFixed)
        {
            return Height(WithSlope(summit.Line.Slope));
        }

        // Starts from the fitted slope, or from the line that keeps the fitted level, whichever stands higher.
        var pivoted = (z - summit.Line.Level) / x;
        var start = new[] { summit.Line.Slope, pivoted }.Where(slope => slope > 0 && double.IsFinite(slope)).Select(WithSlope).MaxBy(Height);
        return NewtonSearch.MaximiseAlong(likelihood, start, new PaperLine(-x, 1)).Surface.Value;
    }

    private double Height(PaperLine line) => likelihood.At(line) is { IsFinite: true } surface ? surface.Value : double.NegativeInfinity;

    private Bounded Around(double estimate, PaperLine gradient, Func<double, double> profile)
    {
        var variance = slopeIsFixed
            ? gradient.Level * gradient.Level / summit.Surface.LevelLevel
            : gradient.Dot(summit.Surface.Solve(gradient));
        var halfWidth = critical * Math.Sqrt(variance);
        return method == BoundsMethod.Fisher
            ? new Bounded(estimate, estimate - halfWidth, estimate + halfWidth)
            : new Bounded(estimate, Crossing(estimate, -halfWidth, profile), Crossing(estimate, halfWidth, profile));
    }

    // Works on the root of the deviance, which is nearly straight in the parameter, in units of the Fisher half-width.
    private double? Crossing(double estimate, double halfWidth, Func<double, double> profile)
    {
        double Excess(double widths)
        {
            var deviance = 2 * (summit.Surface.Value - profile(estimate + (widths * halfWidth)));
            return (double.IsNaN(deviance) ? 100 : Math.Sqrt(Math.Clamp(deviance, 0, 1e4))) - critical;
        }

        var (inside, outside) = (0.0, Math.Min(1.1, 2 / Math.Abs(halfWidth)));
        for (var widening = 0; widening < MostWidenings && Math.Abs(inside * halfWidth) < Unbounded; widening++)
        {
            if (Excess(outside) > 0)
            {
                return Brent.TryFindRoot(Excess, inside, outside, 1e-7, 200, out var root) ? estimate + (root * halfWidth) : null;
            }

            (inside, outside) = (outside, outside * 2);
        }

        return null;
    }
}
