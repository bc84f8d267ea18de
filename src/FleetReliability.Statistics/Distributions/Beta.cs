using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>f(t) ∝ x^(alpha − 1) (1 − x)^(beta − 1), where x = (t − min) / (max − min).</summary>
public sealed class Beta(double alpha, double beta, double min = 0, double max = 1) : LifeDistribution
{
    private readonly double a = Require.That(alpha is > 0 and <= 1e12, alpha, "above zero, and at most 1e12");
    private readonly double b = Require.That(beta is > 0 and <= 1e12, beta, "above zero, and at most 1e12");

    /// <inheritdoc/>
    public override double Minimum { get; } = Require.Finite(min);

    /// <summary>The age by which all have failed.</summary>
    public double Maximum { get; } = Require.That(max > min && double.IsFinite(max), max, "above min");

    /// <inheritdoc/>
    public override double Mean => Minimum + (Width * a / (a + b));

    /// <inheritdoc/>
    public override double? Mode => (a, b) switch
    {
        ( > 1, > 1) => Minimum + (Width * (a - 1) / (a + b - 2)),
        ( < 1, < 1) or (1, 1) => null,
        _ => a < b ? Minimum : Maximum,
    };

    /// <inheritdoc/>
    public override double StandardDeviation => Width * Math.Sqrt(a * b / (a + b + 1)) / (a + b);

    /// <inheritdoc/>
    public override double? Skewness => 2 * (b - a) * Math.Sqrt((a + b + 1) / (a * b)) / (a + b + 2);

    private double Width => Maximum - Minimum;

    /// <inheritdoc/>
    public override double Hazard(double age) => age >= Maximum ? double.PositiveInfinity : Math.Exp(LogDensity(age) + CumulativeHazard(age));

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => 0 - TailsAt(age).LogUpper;

    /// <inheritdoc/>
    public override double LogDensity(double age)
    {
        var (x, y) = ((age - Minimum) / Width, (Maximum - age) / Width);
        return x < 0 || y < 0 ? double.NegativeInfinity
            : x == 0 || y == 0 ? LogMath.LogPower(x, a - 1) + LogMath.LogPower(y, b - 1) - SpecialFunctions.BetaLn(a, b) - Math.Log(Width)
            : SaddlePoint.LogBinomial(a, b, x, y) + Math.Log(a * b / (a + b) / Width) - Math.Log(x) - Math.Log(y);
    }

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => TailsAt(age).LogLower;

    private Tails TailsAt(double age) => Incomplete.Beta(a, b, (age - Minimum) / Width, (Maximum - age) / Width);
}
