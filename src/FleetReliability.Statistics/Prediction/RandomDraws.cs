using FleetReliability.Statistics.Numerics;
using MathNet.Numerics.Distributions;

namespace FleetReliability.Statistics.Prediction;

/// <summary>
/// Exact draws for a simulation. Their cost does not grow with the count, as Math.NET's binomial does.
/// </summary>
public static class RandomDraws
{
    private const double SmallMean = 10;
    private const double NoVariation = 1e-9;
    private const long CountlessTrials = 1L << 52;

    /// <summary>A standard normal.</summary>
    public static double NextNormal(this Random random) => Normal.Sample(random, 0, 1);

    /// <summary>A gamma amount, or the mean itself where that or the variation is zero.</summary>
    /// <param name="variation">The standard deviation over the mean.</param>
    public static double NextGamma(this Random random, double mean, double variation) =>
        variation > NoVariation && mean > 0
            ? mean * variation * variation * Gamma.Sample(random, 1 / (variation * variation), 1)
            : mean;

    /// <summary>The successes in some trials. A chance beyond 0 or 1 counts as that end.</summary>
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

        return trials * chance > SmallMean ? ByRejection(random, trials, chance) : ByInversion(random, trials, chance);
    }

    /// <summary>A Poisson count, drawn as the limit of a binomial. It serves for means up to about 1e12.</summary>
    public static long NextPoisson(this Random random, double mean) =>
        random.NextBinomial(CountlessTrials, mean / CountlessTrials);

    private static long ByInversion(Random random, long trials, double chance)
    {
        var count = 0L;
        var mass = Math.Exp(trials * LogMath.Log1p(-chance));
        var left = random.NextDouble();
        while (left > mass && mass > 0 && count < trials)
        {
            left -= mass;
            mass = mass * (trials - count) / (count + 1) * chance / (1 - chance);
            count++;
        }

        return count;
    }

    // Transformed rejection with a squeeze, for a mean of ten or more and a chance up to a half. The letters and the
    // constants are those of Hörmann (1993), algorithm BTRS.
    private static long ByRejection(Random random, long trials, double chance)
    {
        double LogMass(double count) => SaddlePoint.LogBinomial(count, trials - count, chance, 1 - chance);

        var spread = Math.Sqrt(trials * chance * (1 - chance));
        var b = 1.15 + (2.53 * spread);
        var a = -0.0873 + (0.0248 * b) + (0.01 * chance);
        var mode = Math.Floor((trials + 1.0) * chance);
        while (true)
        {
            var u = random.NextDouble() - 0.5;
            var v = random.NextDouble();
            var inside = 0.5 - Math.Abs(u);
            var count = Math.Floor((((2 * a / inside) + b) * u) + (trials * chance) + 0.5);
            if (!(count >= 0 && count <= trials))
            {
                continue;
            }

            var isSqueezed = inside >= 0.07 && v <= 0.92 - (4.2 / b);
            var height = v * (2.83 + (5.1 / b)) * spread / ((a / (inside * inside)) + b);
            if (isSqueezed || Math.Log(height) <= LogMass(count) - LogMass(mode))
            {
                return (long)count;
            }
        }
    }
}
