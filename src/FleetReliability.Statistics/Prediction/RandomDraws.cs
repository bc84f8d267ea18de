using FleetReliability.Statistics.Numerics;
using MathNet.Numerics.Distributions;

namespace FleetReliability.Statistics.Prediction;

/// <summary>Exact draws whose cost does not grow with the count, as Math.NET's binomial does.</summary>
internal static class RandomDraws
{
    private const double SmallMean = 25;

    public static double NextNormal(this Random random) => Normal.Sample(random, 0, 1);

    /// <summary>A positive amount with this mean and coefficient of variation.</summary>
    public static double NextGamma(this Random random, double mean, double variation) =>
        variation > 1e-9 && mean > 0 ? mean * variation * variation * Gamma.Sample(random, 1 / (variation * variation), 1) : mean;

    /// <summary>Splits the trials at a beta-distributed order statistic until few successes are left (Devroye 1986, X.4).</summary>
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
            var rank = (long)(trials * chance);
            var cut = Beta.Sample(random, rank, trials + 1 - rank);
            return cut <= chance
                ? rank + random.NextBinomial(trials - rank, (chance - cut) / (1 - cut))
                : random.NextBinomial(rank - 1, chance / cut);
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
}
