namespace FleetReliability.Statistics.Fitting;

/// <summary>Where a search stopped. Only a <paramref name="Converged"/> one is a maximum.</summary>
internal readonly record struct Summit(PaperLine Line, Surface Surface, bool Converged);

/// <summary>Newton's method with step halving, over all lines or along one direction.</summary>
internal static class NewtonSearch
{
    private const int MostIterations = 300;
    private const int MostHalvings = 60;

    // Convergence is judged by the step, not by the gain: on a runaway the likelihood flattens while the steps stay long.
    private const double StepTolerance = 1e-8;

    // Near the top, the gain of a step is smaller than the rounding error of the sum, so it cannot be asked to show one.
    private const double TrustedStep = 1e-4;

    public static Summit Maximise(LocationScaleLikelihood likelihood, PaperLine start) =>
        Climb(likelihood, start, surface => (surface.Concave().Solve(surface.Gradient), surface.IsConcave));

    public static Summit MaximiseAlong(LocationScaleLikelihood likelihood, PaperLine start, PaperLine direction) =>
        Climb(likelihood, start, surface =>
        {
            var information = surface.Information(direction);
            return (default(PaperLine).Plus(direction, surface.Gradient.Dot(direction) / Math.Abs(information)), information > 0);
        });

    private static Summit Climb(LocationScaleLikelihood likelihood, PaperLine line, Func<Surface, (PaperLine, bool)> newtonStep)
    {
        var surface = likelihood.At(line);
        for (var iteration = 0; iteration < MostIterations && surface.IsFinite; iteration++)
        {
            var (step, concave) = newtonStep(surface);
            var size = Math.Max(Math.Abs(step.Level) / Math.Max(1, Math.Abs(line.Level)), Math.Abs(step.Slope) / line.Slope);
            if (concave && size < StepTolerance)
            {
                line = line.Plus(step, 1);
                return new Summit(line, likelihood.At(line), true);
            }

            var floor = concave && size < TrustedStep ? double.NegativeInfinity : surface.Value;
            if (!double.IsFinite(size) || Advance(likelihood, line, step, Math.Min(1, 5 / size), floor) is not { } next)
            {
                break;
            }

            (line, surface) = next;
        }

        return new Summit(line, surface, false);
    }

    private static (PaperLine, Surface)? Advance(LocationScaleLikelihood likelihood, PaperLine from, PaperLine step, double length, double floor)
    {
        for (var halving = 0; halving < MostHalvings; halving++, length /= 2)
        {
            var line = from.Plus(step, length);
            if (line.Slope > 0 && likelihood.At(line) is { IsFinite: true } surface && surface.Value > floor)
            {
                return (line, surface);
            }
        }

        return null;
    }
}
