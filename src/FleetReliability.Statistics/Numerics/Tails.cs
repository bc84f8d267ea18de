namespace FleetReliability.Statistics.Numerics;

/// <summary>The logarithms of a distribution's two tails at some point.</summary>
internal readonly record struct Tails(double LogLower, double LogUpper)
{
    /// <summary>Exact in both if the given tail is the smaller one, or near it.</summary>
    public static Tails FromLower(double logLower) => new(Math.Min(0, logLower), LogMath.LogOneMinusExp(Math.Min(0, logLower)));

    public static Tails FromUpper(double logUpper) => FromLower(logUpper).Swapped();

    /// <summary>Keeps the smaller of two tails that were computed apart, since the larger may have rounded to 1.</summary>
    public static Tails FromBoth(double logLower, double logUpper) => logLower < logUpper ? FromLower(logLower) : FromUpper(logUpper);

    public Tails Swapped() => new(LogUpper, LogLower);
}
