using MathNet.Numerics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>Probabilities held as logarithms. The framework's ExpM1 and LogP1 will not serve: they return 0 at 1e-17.</summary>
internal static class LogMath
{
    /// <summary>
    /// 1 − exp(x) for x ≤ 0. Dividing by the log of the rounded exponential cancels its rounding error.
    /// Math.NET's Expm1 is off by up to 2e-7 near −0.07, which shows in the estimates of an interval fit.
    /// </summary>
    public static double OneMinusExp(double x) => Math.Exp(x) switch
    {
        1 => 0 - x,
        < 0.5 and var power => 1 - power,
        var power => (1 - power) * (x / Math.Log(power)),
    };

    /// <summary>ln(1 − exp(x)) for x ≤ 0, switching form at −ln 2 (Mächler 2012).</summary>
    public static double LogOneMinusExp(double x) =>
        x > -Constants.Ln2 ? Math.Log(OneMinusExp(x)) : SpecialFunctions.Log1p(-Math.Exp(x));
}
