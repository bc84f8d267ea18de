using FleetReliability.Statistics.Distributions;
using MathNet.Numerics.Interpolation;

namespace FleetReliability.Statistics.Fitting;

/// <summary>The fits of independent mechanisms that compete for one unit. Their likelihoods multiply, and their hazards add.</summary>
public sealed class CompetingFits(IEnumerable<LifeFit> mechanisms)
{
    private const int Knots = 4;
    private const int Portions = 400;

    private readonly LifeFit[] fits = [.. mechanisms];

    /// <summary>R(t) of the whole unit, with two-sided bounds.</summary>
    public Bounded Reliability(double age, double confidence = 0.9, BoundsMethod method = BoundsMethod.Likelihood) =>
        fits is [var only] ? only.Reliability(age, confidence, method)
        : fits.All(fit => fit.IsCertainAt(age)) ? new Bounded(1, 1, 1)
        : Surviving(life => life.CumulativeHazard(age), confidence, method);

    /// <summary>R(t + x) / R(t) of the whole unit, with two-sided bounds.</summary>
    public Bounded ConditionalReliability(double age, double mission, double confidence = 0.9, BoundsMethod method = BoundsMethod.Likelihood) =>
        fits is [var only]
            ? only.ConditionalReliability(age, mission, confidence, method)
            : Surviving(life => life.MissionHazard(age, mission), confidence, method);

    private Bounded Surviving(Func<LifeDistribution, double> hazard, double confidence, BoundsMethod method)
    {
        var (total, z) = (fits.Sum(fit => hazard(fit.Distribution)), QuantityBounds.Critical(confidence));
        if (fits.Any(fit => fit.Bounds is null) || total is 0 or double.PositiveInfinity)
        {
            return new Bounded(Math.Exp(-total), null, null);
        }

        List<Part> parts = [.. fits.Where(fit => hazard(fit.Distribution) > 0).Select(fit => new Part(fit, hazard))];
        if (method == BoundsMethod.Likelihood)
        {
            return new Bounded(Math.Exp(-total), Math.Exp(-Extreme(parts, z)), Math.Exp(-Extreme(parts, -z)));
        }

        var factor = Math.Exp(z * Math.Sqrt(parts.Sum(part => Math.Pow(part.StandardError / total, 2))));
        return new Bounded(total, total / factor, total * factor).Map(value => Math.Exp(-value), rising: false);
    }

    // The mechanisms share one allowance of deviance, z². Dynamic programming finds the division that moves the total hazard furthest,
    // on curves through a few of each one's bounds. The bounds are then found exactly at that division.
    private static double Extreme(List<Part> parts, double z)
    {
        var (best, taken) = (new double[Portions + 1], new List<int[]>());
        foreach (var part in parts)
        {
            double[] knots = [.. Enumerable.Range(0, Knots + 1).Select(k => (double)k / Knots)];
            var curve = CubicSpline.InterpolatePchipSorted(knots, [.. knots.Select(knot => part.LogHazard(knot * z))]);
            double[] gain = [.. best.Select((_, k) => Math.Sign(z) * Math.Exp(curve.Interpolate(Math.Sqrt((double)k / Portions))))];
            var before = best;
            int[] choice = [.. best.Select((_, left) => Enumerable.Range(0, left + 1).MaxBy(k => gain[k] + before[left - k]))];
            best = [.. choice.Select((k, left) => gain[k] + before[left - k])];
            taken.Add(choice);
        }

        var (total, allowance) = (0.0, Portions);
        for (var j = parts.Count - 1; j >= 0; j--)
        {
            total += Math.Exp(parts[j].LogHazard(z * Math.Sqrt((double)taken[j][allowance] / Portions)));
            allowance -= taken[j][allowance];
        }

        return total;
    }

    private sealed class Part(LifeFit fit, Func<LifeDistribution, double> hazard)
    {
        private const double Limit = 600;

        private readonly Quantity log = fit.Derive(life => Math.Log(hazard(life)), Math.Exp);

        public double StandardError => hazard(fit.Distribution) * fit.Bounds!.StandardError(log);

        public double LogHazard(double z) => Math.Clamp(
            z == 0 ? Math.Log(hazard(fit.Distribution)) : fit.Bounds!.At(log, z, BoundsMethod.Likelihood) ?? Math.Sign(z) * Limit, -Limit, Limit);
    }
}
