using MathNet.Numerics.LinearAlgebra;

namespace FleetReliability.Statistics.Numerics;

/// <summary>A point of a function, with its curvature there along perpendicular unit directions. The curvature is positive on a hill.</summary>
internal sealed record Peak(double[] Point, double Value, Vector<double>[] Directions, double[] Curvatures)
{
    /// <summary>No step gains anything. The point may still lie on a ridge, or on the way to infinity.</summary>
    public bool IsStationary { get; init; }

    /// <summary>The gradient vanishes and the function falls away in every direction.</summary>
    public bool IsMaximum { get; init; }

    /// <param name="information">Minus the Hessian.</param>
    public static Peak At(double[] point, double value, Matrix<double> information)
    {
        var eigen = information.Evd(Symmetricity.Symmetric);
        return new Peak(point, value, [.. eigen.EigenVectors.EnumerateColumns()], [.. eigen.EigenValues.Select(root => root.Real)]);
    }

    /// <summary>A guess, to start from.</summary>
    public static Peak Near(double[] point) => At(point, double.NaN, Matrix<double>.Build.DenseIdentity(point.Length) * 100);

    /// <summary>The standard error along one direction, capped where the function is flat. Derivatives are taken on this scale.</summary>
    public double Spread(int direction) => 1 / Math.Sqrt(Math.Max(Math.Abs(Curvatures[direction]), 0.1));

    public double[] Moved(int direction, double distance) => [.. Point.Select((x, i) => x + (distance * Directions[direction][i]))];
}

/// <summary>
/// Newton's method in a trust region, on numerical derivatives, for log-likelihoods whose parameters are of order one. Differences are
/// taken along the last Hessian's own axes, so a narrow ridge does not swamp them. Unlike a general minimiser, it tells a maximum from a runaway.
/// </summary>
internal static class HillClimb
{
    private const double LongestStep = 3;
    private const double Flat = 1e-5;

    /// <param name="function">Gives minus infinity or NaN where the point is not allowed.</param>
    /// <param name="gain">The climb ends when a step promises less than this.</param>
    public static Peak Climb(Func<double[], double> function, Peak start, double gain = 1e-11, int mostSteps = 200)
    {
        var (peak, radius) = (start with { Value = function(start.Point), IsStationary = false, IsMaximum = false }, 1.0);
        for (var iteration = 0; iteration < mostSteps && double.IsFinite(peak.Value); iteration++)
        {
            if (Survey(function, peak) is not var (surveyed, slopes))
            {
                break;
            }

            peak = surveyed;
            var newton = Step(peak, slopes, double.PositiveInfinity);
            var promise = newton.Zip(slopes, (length, slope) => Math.Abs(length * slope)).Sum();
            var isSaddle = peak.Curvatures.Min() < -1e-3;
            if ((promise < gain && !isSaddle && iteration > 0) || Advance(function, peak, slopes, ref radius) is not { } next)
            {
                // On a runaway the function flattens while the steps stay long.
                var stationary = promise < Math.Max(1e-6, 1e-13 * Math.Abs(peak.Value)) && !isSaddle;
                return peak with { IsStationary = stationary, IsMaximum = stationary && peak.Curvatures.Min() > Flat && Length(newton) < 1e-2 };
            }

            peak = next;
        }

        return peak;
    }

    private static double Length(double[] step) => Math.Sqrt(step.Sum(part => part * part));

    private static Peak? Advance(Func<double[], double> function, Peak peak, double[] slopes, ref double radius)
    {
        for (var attempt = 0; attempt < 12; attempt++)
        {
            var step = Step(peak, slopes, radius);
            double[] point = [.. peak.Point.Select((x, i) => x + step.Select((length, k) => length * peak.Directions[k][i]).Sum())];
            if (function(point) is var value && value > peak.Value && double.IsFinite(value))
            {
                radius = Math.Clamp(2 * Length(step), radius, LongestStep);
                return peak with { Point = point, Value = value };
            }

            radius = Length(step) / 4;
        }

        return null;
    }

    // Levenberg's damping. Where the function curves upwards there may be no slope to follow, so the step goes there regardless.
    private static double[] Step(Peak peak, double[] slopes, double radius)
    {
        double[] Damped(double damping) => [.. slopes.Select((slope, k) => slope / (Math.Abs(peak.Curvatures[k]) + damping))];

        var (step, damping) = (Damped(1e-8), 1e-8);
        while (Length(step) > radius)
        {
            step = Damped(damping *= 2);
        }

        if (peak.Curvatures[0] < -1e-3 && double.IsFinite(radius))
        {
            step[0] = Math.CopySign(Math.Max(Math.Abs(step[0]), Math.Min(radius, peak.Spread(0)) / 2), slopes[0]);
        }

        return step;
    }

    // Central differences, over a longer step where the function is a large sum and so has more rounding error.
    private static (Peak Peak, double[] Slopes)? Survey(Func<double[], double> function, Peak peak)
    {
        var n = peak.Point.Length;
        var fraction = Math.Max(1e-3, 1e-5 * Math.Sqrt(Math.Abs(peak.Value)));
        double[] steps = [.. Enumerable.Range(0, n).Select(k => Math.Min(0.01, fraction * peak.Spread(k)))];
        var (gradient, information, bends) = (Vector<double>.Build.Dense(n), Matrix<double>.Build.Dense(n, n), new double[n]);
        for (var i = 0; i < n; i++)
        {
            var (ahead, behind) = (peak with { Point = peak.Moved(i, steps[i]) }, peak with { Point = peak.Moved(i, -steps[i]) });
            var (up, down) = (function(ahead.Point), function(behind.Point));
            (gradient[i], bends[i]) = ((up - down) / (2 * steps[i]), (2 * peak.Value) - up - down);
            information[i, i] = bends[i] / (steps[i] * steps[i]);
            for (var j = 0; j < i; j++)
            {
                var both = (2 * peak.Value) - function(ahead.Moved(j, steps[j])) - function(behind.Moved(j, -steps[j]));
                information[i, j] = information[j, i] = (both - bends[i] - bends[j]) / (2 * steps[i] * steps[j]);
            }
        }

        if (!(information.FrobeniusNorm() < 1e100))
        {
            return null;
        }

        var axes = Matrix<double>.Build.DenseOfColumnVectors(peak.Directions);
        var local = Peak.At(peak.Point, peak.Value, information);
        return (local with { Directions = [.. local.Directions.Select(axes.Multiply)] }, [.. local.Directions.Select(gradient.DotProduct)]);
    }
}
