using FleetReliability.Statistics.Numerics;
using MathNet.Numerics.Distributions;

namespace FleetReliability.Statistics.Prediction;

/// <summary>Exact draws whose cost does not grow with the count, as Math.NET's binomial does.</summary>
internal static class RandomDraws
{
    private const double SmallMean = 10;

    public static double NextNormal(this Random random) => Normal.Sample(random, 0, 1);

    /// <summary>A positive amount with this mean and coefficient of variation.</summary>
    public static double NextGamma(this Random random, double mean, double variation) =>
        variation > 1e-9 && mean > 0 ? mean * variation * variation * Gamma.Sample(random, 1 / (variation * variation), 1) : mean;

    /// <summary>By inversion where few successes are expected, and otherwise by rejection.</summary>
    public static long NextBinomial(this Random random, long trials, double chance)
    {
        if (trials <= 0 || !(chance > 0))
        {
            return 0;
        }

        if (chance > 0.5)
        {
            return trials - random.NextBinomial(trials, 1 - chance);
        }

        if (trials * chance > SmallMean)
        {
            return ByRejection(random, trials, chance);
        }

        var (count, mass, left) = (0L, Math.Exp(trials * LogMath.Log1p(-chance)), random.NextDouble());
        for (; left > mass && mass > 0 && count < trials; count++)
        {
            (left, mass) = (left - mass, mass * (trials - count) / (count + 1) * chance / (1 - chance));
        }

        return count;
    }

    /// <summary>As the limit of a binomial.</summary>
    public static long NextPoisson(this Random random, double mean) => random.NextBinomial(1L << 52, mean / (1L << 52));

    // Transformed rejection with a squeeze, for a mean of ten or more and a chance up to a half (Hörmann 1993, algorithm BTRS).
    private static long ByRejection(Random random, long trials, double chance)
    {
        var spread = Math.Sqrt(trials * chance * (1 - chance));
        var b = 1.15 + (2.53 * spread);
        var (a, mode) = (-0.0873 + (0.0248 * b) + (0.01 * chance), Math.Floor((trials + 1.0) * chance));
        while (true)
        {
            var (u, v) = (random.NextDouble() - 0.5, random.NextDouble());
            var inside = 0.5 - Math.Abs(u);
            var count = Math.Floor((((2 * a / inside) + b) * u) + (trials * chance) + 0.5);
            if (count >= 0 && count <= trials && ((inside >= 0.07 && v <= 0.92 - (4.2 / b))
                || Math.Log(v * (2.83 + (5.1 / b)) * spread / ((a / (inside * inside)) + b)) <= LogMass(count) - LogMass(mode)))
            {
                return (long)count;
            }
        }

        double LogMass(double count) => SaddlePoint.LogBinomial(count, trials - count, chance, 1 - chance);
    }
}
