using System.Runtime.CompilerServices;

namespace FleetReliability.Statistics.Numerics;

/// <summary>Checks on arguments. Each returns the value, and NaN passes none.</summary>
internal static class Require
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(double.IsFinite(value), value, "a finite number", name);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value > 0 && double.IsFinite(value), value, "above zero", name);

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value >= 0 && double.IsFinite(value), value, "zero or more", name);

    /// <summary>Between 0 and 1, and neither.</summary>
    public static double Fraction(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value is > 0 and < 1, value, "above 0 and below 1", name);

    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value is >= 0 and <= 1, value, "from 0 to 1", name);

    public static long Between(long value, long least, long most, [CallerArgumentExpression(nameof(value))] string name = "") =>
        (long)That(value >= least && value <= most, value, $"from {least} to {most}", name);

    public static double That(bool holds, double value, string wanted, [CallerArgumentExpression(nameof(value))] string name = "") =>
        holds ? value : throw Refusal(value, wanted, name);

    // Apart, so that the checks are small enough to be inlined.
    private static ArgumentOutOfRangeException Refusal(double value, string wanted, string name) => new(name, value, $"It must be {wanted}.");
}
