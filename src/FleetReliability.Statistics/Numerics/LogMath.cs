using MathNet.Numerics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>Probabilities held as logarithms. Built on Math.NET's Expm1 and Log1p, since the framework's return 0 at 1e-17.</summary>
internal static class LogMath
{
    /// <summary>1 − exp(x).</summary>
    public static double OneMinusExp(double x) => x < -1 ? 1 - Math.Exp(x) : 0 - SpecialFunctions.Expm1(x);

    /// <summary>ln(1 − exp(x)) for x ≤ 0, switching form at −ln 2 (Mächler 2012).</summary>
    public static double LogOneMinusExp(double x) =>
        x > -Constants.Ln2 ? Math.Log(OneMinusExp(x)) : SpecialFunctions.Log1p(-Math.Exp(x));
}
