using MathNet.Numerics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>
/// Poisson and binomial terms for real arguments, in the form of Loader (2000). The plain sum of log-gammas loses a digit for each
/// power of ten in the count.
/// </summary>
internal static class SaddlePoint
{
    /// <summary>ln(meanᵏ exp(−mean) / k!).</summary>
    public static double LogPoisson(double k, double mean) =>
        k == 0 ? -mean : -StirlingError(k) - Deviance(k, mean) - (0.5 * Math.Log(Constants.Pi2 * k));

    /// <summary>The log of the chance of these numbers of hits and misses, where <paramref name="q"/> is 1 − p.</summary>
    public static double LogBinomial(double hits, double misses, double p, double q)
    {
        static double LogOf(double chance, double rest) => rest < 0.5 ? LogMath.Log1p(-rest) : Math.Log(chance);

        var n = hits + misses;
        return n == 0 ? 0
            : hits == 0 ? misses * LogOf(q, p)
            : misses == 0 ? hits * LogOf(p, q)
            : StirlingError(n) - StirlingError(hits) - StirlingError(misses) - Deviance(hits, n * p) - Deviance(misses, n * q)
                + (0.5 * Math.Log(n / (Constants.Pi2 * hits * misses)));
    }

    // ln(n!) less Stirling's approximation to it.
    private static double StirlingError(double n)
    {
        var s = 1 / (n * n);
        return n < 16
            ? SpecialFunctions.GammaLn(n + 1) - ((n + 0.5) * Math.Log(n)) + n - Constants.LogSqrt2Pi
            : ((1.0 / 12) - (s * ((1.0 / 360) - (s * ((1.0 / 1260) - (s * ((1.0 / 1680) - (s / 1188)))))))) / n;
    }

    // k ln(k / mean) + mean − k, by a series where its terms would cancel.
    private static double Deviance(double k, double mean)
    {
        var v = (k - mean) / (k + mean);
        if (!(Math.Abs(v) < 0.1))
        {
            return double.IsInfinity(mean) ? mean : (k * (Math.Log(k) - Math.Log(mean))) + mean - k;
        }

        var (sum, power) = ((k - mean) * v, 2 * k * v);
        for (var odd = 3; odd < 21; odd += 2)
        {
            sum += (power *= v * v) / odd;
        }

        return sum;
    }
}
