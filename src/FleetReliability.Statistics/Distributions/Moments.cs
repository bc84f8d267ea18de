using MathNet.Numerics.Integration;

namespace FleetReliability.Statistics.Distributions;

/// <summary>
/// Moments and mode from the hazard alone. The integrals run over panels cut at steps of the cumulative hazard, so they follow the
/// distribution at any scale.
/// </summary>
internal static class Moments
{
    private const double Tolerance = 1e-11;
    private const double Negligible = 1e-16;
    private const int HalvingsTowardsZero = 50;
    private const int MostPanels = 600;

    /// <param name="sum">What the result will be added to. Next to an end of the support, rounding denies a tiny panel any accuracy of its own.</param>
    public static double Integrate(Func<double, double> function, double from, double to, double sum = 0)
    {
        double Within(double tolerance, int depth) =>
            (to - from) * GaussKronrodRule.Integrate(u => function(from + (u * (to - from))), 0, 1, out _, out _, tolerance, depth);

        return to <= from ? 0 : Within(sum == 0 ? Tolerance : Math.Clamp(Tolerance * Math.Abs(sum / Within(1, 0)), Tolerance, 1), 14);
    }

    public static double NumericMean(this LifeDistribution life) => life.Median + life.MomentAbout(life.Median, 1);

    public static double CentralMoment(this LifeDistribution life, int power) => life.MomentAbout(life.Mean, power);

    /// <summary>E[(T − age)^power | T > age] = ∫ power · x^(power − 1) · R(age + x) / R(age) dx.</summary>
    public static double ResidualMoment(this LifeDistribution life, double age, int power)
    {
        double Integrand(double x) => power * Math.Exp(((power - 1) * Math.Log(x)) - life.MissionHazard(age, x));

        if (double.IsInfinity(life.CumulativeHazard(age)))
        {
            return 0;
        }

        var (sum, from, last, ratio) = (0.0, 0.0, 0.0, double.PositiveInfinity);
        for (var panel = -HalvingsTowardsZero; panel < MostPanels; panel++)
        {
            var to = life.MissionAtHazard(age, panel < 0 ? Math.ScaleB(1, panel) : panel + 1);
            if (double.IsInfinity(to))
            {
                // Either some units never fail, or the tail runs past the largest double.
                return life.Hazard(double.MaxValue) > 0 ? WithGeometricTail(sum, last, ratio) : to;
            }

            var part = Integrate(Integrand, from, to, sum);
            (sum, from, last, ratio) = (sum + part, to, part, part / last);
            if (panel > 30 && part <= Negligible * sum)
            {
                return sum;
            }
        }

        return WithGeometricTail(sum, last, ratio);
    }

    public static double NumericMode(this LifeDistribution life)
    {
        const int steps = 800;
        const double golden = 0.3819660112501051;
        double[] ages =
        [
            .. Enumerable.Range(0, steps + 1).Select(k => life.Quantile(1 / (1 + Math.Exp(20 - (40.0 * k / steps)))))
                .Concat(life.Onsets()).Where(double.IsFinite).Distinct().Order(),
        ];
        var best = Enumerable.Range(0, ages.Length).MaxBy(k => life.LogDensity(ages[k]));
        var (low, high) = (ages[Math.Max(0, best - 1)], ages[Math.Min(ages.Length - 1, best + 1)]);
        for (var step = 0; step < 80; step++)
        {
            var (left, right) = (low + (golden * (high - low)), high - (golden * (high - low)));
            (low, high) = life.LogDensity(left) >= life.LogDensity(right) ? (low, right) : (left, high);
        }

        return life.LogDensity(low) > life.LogDensity(ages[best]) ? low : ages[best];
    }

    // The density may jump, or be infinite, where a part of a combination sets in.
    private static IEnumerable<double> Onsets(this LifeDistribution life) => life switch
    {
        CompetingRisks competing => competing.Mechanisms.SelectMany(Onsets),
        Mixture mixture => mixture.Parts.SelectMany(part => part.Life.Onsets()),
        _ => [life.Minimum],
    };

    // Under a power-law tail the panels form a geometric series, which diverges unless they shrink.
    private static double WithGeometricTail(double sum, double last, double ratio) =>
        ratio < 1 - 1e-6 ? sum + (last * ratio / (1 - ratio)) : double.PositiveInfinity;

    private static double MomentAbout(this LifeDistribution life, double centre, int power)
    {
        if (double.IsInfinity(centre))
        {
            return centre;
        }

        var (below, to) = (0.0, centre);
        for (var hazard = life.CumulativeHazard(centre) / 2; hazard > 1e-25; hazard /= 2)
        {
            var from = life.AgeAtCumulativeHazard(hazard);
            below += Integrate(age => power * Math.Pow(age - centre, power - 1) * life.Unreliability(age), from, to, below);
            to = from;
        }

        return (life.Reliability(centre) * life.ResidualMoment(centre, power)) - below;
    }
}
