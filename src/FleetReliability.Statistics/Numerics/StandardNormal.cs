using MathNet.Numerics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>The standard normal distribution in logs, accurate in both tails.</summary>
internal static class StandardNormal
{
    // From here on the continued fraction reaches full precision in the terms taken; erfc underflows near z = 38.
    private const double FarTail = 8;
    private const int FractionTerms = 24;

    public static double LogDensity(double z) => (-0.5 * z * z) - Constants.LogSqrt2Pi;

    /// <summary>ln P(Z > z).</summary>
    public static double LogSurvival(double z) => z switch
    {
        > FarTail => LogDensity(z) - Math.Log(FarHazard(z)),
        < -FarTail => -Math.Exp(LogSurvival(-z)),
        < 0 => LogMath.Log1p(-0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2)),
        _ => Math.Log(0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2)),
    };

    /// <summary>ln P(lower &lt; Z ≤ upper) as a plain difference of the smaller tails. Null far out, where only their logs will do.</summary>
    public static double? LogBetween(double lower, double upper) => lower < -FarTail || upper > FarTail ? null : Math.Log(0.5 * (lower > 0
        ? SpecialFunctions.Erfc(lower / Constants.Sqrt2) - SpecialFunctions.Erfc(upper / Constants.Sqrt2)
        : SpecialFunctions.Erfc(-upper / Constants.Sqrt2) - SpecialFunctions.Erfc(-lower / Constants.Sqrt2)));

    public static double LogHazard(double z) => z > FarTail ? Math.Log(FarHazard(z)) : LogDensity(z) - LogSurvival(z);

    public static double Quantile(double fraction) => -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * fraction);

    /// <summary>The z at which −ln P(Z > z) has this value.</summary>
    public static double AtCumulativeHazard(double hazard) => hazard switch
    {
        < Constants.Ln2 => Quantile(LogMath.OneMinusExp(-hazard)),
        < 500 => -Quantile(Math.Exp(-hazard)),
        _ => Bisection.First(z => -LogSurvival(z) >= hazard, 0, double.PositiveInfinity),
    };

    /// <summary>The hazard less z, which is the mean residual life.</summary>
    public static double MeanExcess(double z) => z > FarTail ? FarExcess(z) : Math.Exp(LogHazard(z)) - z;

    private static double FarHazard(double z) => z + FarExcess(z);

    // Laplace's continued fraction: 1/(z + 2/(z + 3/(z + ...))).
    private static double FarExcess(double z)
    {
        var value = 0.0;
        for (var k = FractionTerms; k >= 1; k--)
        {
            value = k / (z + value);
        }

        return value;
    }
}
