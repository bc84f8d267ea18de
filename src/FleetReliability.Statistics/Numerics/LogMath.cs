using MathNet.Numerics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>Probabilities held as logarithms. The framework's ExpM1 and LogP1 will not serve: they return 0 at 1e-17.</summary>
internal static class LogMath
{
    // Below this, a short series is exact to a double, and several times quicker than a call to the maths library.
    private const double Small = 0.025;

    /// <summary>ln(1 + x). Dividing by the rounded increment cancels its rounding error (Goldberg 1991, theorem 4).</summary>
    public static double Log1p(double x) => Math.Abs(x) < Small
        ? x * (1 - (x * (0.5 - (x * ((1.0 / 3) - (x * (0.25 - (x * (0.2 - (x * LogTail(x)))))))))))
        : 1 + x is var sum && x is > -0.5 and < 1 ? Math.Log(sum) * (x / (sum - 1)) : Math.Log(sum);

    /// <summary>
    /// 1 − exp(x) for x ≤ 0. Dividing by the log of the rounded exponential cancels its rounding error.
    /// Math.NET's Expm1 is off by up to 2e-7 near −0.07, which shows in the estimates of an interval fit.
    /// </summary>
    public static double OneMinusExp(double x) => Math.Abs(x) < Small ? 0 - (x * ExpSeries(x)) : Math.Exp(x) switch
    {
        < 0.5 and var power => 1 - power,
        var power => (1 - power) * (x / Math.Log(power)),
    };

    /// <summary>ln(1 − exp(x)) for x ≤ 0, switching form at −ln 2 (Mächler 2012).</summary>
    public static double LogOneMinusExp(double x) =>
        x > -Constants.Ln2 ? Math.Log(OneMinusExp(x)) : Log1p(-Math.Exp(x));

    /// <summary>ln(exp(x) + exp(y)).</summary>
    public static double LogSum(double x, double y) =>
        Math.Max(x, y) is var larger && double.IsInfinity(larger) ? larger : larger + Log1p(Math.Exp(-Math.Abs(x - y)));

    /// <summary>ln(exp(larger) − exp(smaller)).</summary>
    public static double LogDifference(double larger, double smaller) =>
        smaller >= larger ? double.NegativeInfinity : larger + LogOneMinusExp(smaller - larger);

    /// <summary>power × ln(x), taking 0 × ln(0) as 0.</summary>
    public static double LogPower(double x, double power) => power == 0 ? 0 : power * Math.Log(x);

    private static double LogTail(double x) => (1.0 / 6) - (x * ((1.0 / 7) - (x * (0.125 - (x * ((1.0 / 9) - (x * 0.1)))))));

    private static double ExpSeries(double x) =>
        1 + (x * (0.5 + (x * ((1.0 / 6) + (x * ((1.0 / 24) + (x * ((1.0 / 120) + (x * ((1.0 / 720) + (x * ((1.0 / 5040) + (x * (1.0 / 40320))))))))))))));
}
