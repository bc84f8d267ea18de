namespace FleetReliability.Statistics.Numerics;

/// <summary>A function's gradient at a point, and minus its Hessian, row by row.</summary>
internal delegate (double[] Gradient, double[] Information) Derivatives(double[] point);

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
    /// <param name="derivatives">Where they are known in closed form.</param>
    public static Peak Climb(Func<double[], double> function, Peak start, double gain = 1e-11, int mostSteps = 200, Derivatives? derivatives = null)
    {
        var (peak, radius) = (start with { Value = function(start.Point), IsStationary = false, IsMaximum = false }, 1.0);
        for (var iteration = 0; iteration < mostSteps && double.IsFinite(peak.Value); iteration++)
        {
            if (((derivatives is null ? null : Read(derivatives, peak)) ?? Survey(function, peak)) is not var (surveyed, slopes))
            {
                break;
            }

            peak = surveyed;
            var newton = Step(peak, slopes, double.PositiveInfinity);
            var promise = Dot(newton, slopes);
            var isSaddle = peak.Curvatures[0] < -1e-3;
            if ((promise < gain && !isSaddle && iteration > 0) || Advance(function, peak, slopes, ref radius) is not { } next)
            {
                // On a runaway the function flattens while the steps stay long.
                var stationary = promise < Math.Max(1e-6, 1e-13 * Math.Abs(peak.Value)) && !isSaddle;
                return peak with { IsStationary = stationary, IsMaximum = stationary && peak.Curvatures[0] > Flat && Length(newton) < 1e-2 };
            }

            peak = next;
        }

        return peak;
    }

    private static double Length(double[] step) => Math.Sqrt(Dot(step, step));

    private static double Dot(double[] x, double[] y)
    {
        var sum = 0.0;
        for (var k = 0; k < x.Length; k++)
        {
            sum += x[k] * y[k];
        }

        return sum;
    }

    private static Peak? Advance(Func<double[], double> function, Peak peak, double[] slopes, ref double radius)
    {
        for (var attempt = 0; attempt < 12; attempt++)
        {
            var step = Step(peak, slopes, radius);
            var point = peak.Along(step, peak.Point);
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
        var (step, damping) = (new double[slopes.Length], 1e-8);
        do
        {
            for (var k = 0; k < step.Length; k++)
            {
                step[k] = slopes[k] / (Math.Abs(peak.Curvatures[k]) + damping);
            }

            damping *= 2;
        }
        while (Length(step) > radius);

        if (peak.Curvatures[0] < -1e-3 && double.IsFinite(radius))
        {
            step[0] = Math.CopySign(Math.Max(Math.Abs(step[0]), Math.Min(radius, peak.Spread(0)) / 2), slopes[0]);
        }

        return step;
    }

    private static (Peak Peak, double[] Slopes)? Read(Derivatives derivatives, Peak peak)
    {
        var (gradient, information) = derivatives(peak.Point);
        if (!(Length(information) < 1e100))
        {
            return null;
        }

        var (local, slopes) = (Peak.At(peak.Point, peak.Value, information), new double[gradient.Length]);
        for (var k = 0; k < slopes.Length; k++)
        {
            slopes[k] = Dot(local.Directions[k], gradient);
        }

        return (local, slopes);
    }

    // Central differences, over a longer step where the function is a large sum and so has more rounding error.
    private static (Peak Peak, double[] Slopes)? Survey(Func<double[], double> function, Peak peak)
    {
        var n = peak.Point.Length;
        var fraction = Math.Max(1e-3, 1e-5 * Math.Sqrt(Math.Abs(peak.Value)));
        var (steps, gradient, bends, information) = (new double[n], new double[n], new double[n], new double[n * n]);
        double At(int i, int j, double sign)
        {
            Span<double> step = stackalloc double[n];
            (step[i], step[j]) = (sign * steps[i], sign * steps[j]);
            return function(peak.Along(step, peak.Point));
        }

        for (var i = 0; i < n; i++)
        {
            steps[i] = Math.Min(0.01, fraction * peak.Spread(i));
            var (up, down) = (At(i, i, 1), At(i, i, -1));
            (gradient[i], bends[i]) = ((up - down) / (2 * steps[i]), (2 * peak.Value) - up - down);
            information[(i * n) + i] = bends[i] / (steps[i] * steps[i]);
            for (var j = 0; j < i; j++)
            {
                var both = (2 * peak.Value) - At(i, j, 1) - At(i, j, -1);
                information[(i * n) + j] = information[(j * n) + i] = (both - bends[i] - bends[j]) / (2 * steps[i] * steps[j]);
            }
        }

        if (!(Length(information) < 1e100))
        {
            return null;
        }

        var local = Peak.At(peak.Point, peak.Value, information);
        var (slopes, origin) = (new double[n], new double[n]);
        for (var k = 0; k < n; k++)
        {
            slopes[k] = Dot(local.Directions[k], gradient);
            local.Directions[k] = peak.Along(local.Directions[k], origin);
        }

        return (local, slopes);
    }
}
