using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>f(t) = t^(shape − 1) exp(−t / scale) / (Γ(shape) scale^shape).</summary>
public sealed class Gamma(double shape, double scale) : LifeDistribution
{
    /// <summary>The hazard falls with age below 1, and rises above it. At most 1e12.</summary>
    public double Shape { get; } = Require.That(shape is > 0 and <= 1e12, shape, "above zero, and at most 1e12");

    /// <summary>The hazard tends to 1 / scale.</summary>
    public double Scale { get; } = Require.Positive(scale);

    /// <inheritdoc/>
    public override double Mean => Shape * Scale;

    /// <inheritdoc/>
    public override double? Mode => Math.Max(0, Shape - 1) * Scale;

    /// <inheritdoc/>
    public override double StandardDeviation => Math.Sqrt(Shape) * Scale;

    /// <inheritdoc/>
    public override double? Skewness => 2 / Math.Sqrt(Shape);

    /// <inheritdoc/>
    public override double Hazard(double age) => (age / Scale) switch
    {
        > 1e100 => 1 / Scale,
        var x when x >= Shape + 1 => Incomplete.GammaFraction(Shape, x) / age,
        _ => Math.Exp(LogDensity(age) + CumulativeHazard(age)),
    };

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => 0 - Incomplete.Gamma(Shape, age / Scale).LogUpper;

    /// <inheritdoc/>
    public override double LogDensity(double age) => age switch
    {
        < 0 => double.NegativeInfinity,
        0 => LogMath.LogPower(0, Shape - 1) - Math.Log(Scale),
        _ => SaddlePoint.LogPoisson(Shape, age / Scale) + Math.Log(Shape) - Math.Log(age),
    };

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => Incomplete.Gamma(Shape, age / Scale).LogLower;
}
