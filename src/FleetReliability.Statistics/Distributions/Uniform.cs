using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>R(t) = (max − t) / (max − min).</summary>
public sealed class Uniform(double min, double max) : LifeDistribution
{
    /// <inheritdoc/>
    public override double Minimum { get; } = Require.Finite(min);

    /// <summary>The age by which all have failed.</summary>
    public double Maximum { get; } = Require.That(max > min && double.IsFinite(max), max, "above min");

    /// <inheritdoc/>
    public override double Mean => (Minimum + Maximum) / 2;

    /// <inheritdoc/>
    public override double? Mode => null;

    /// <inheritdoc/>
    public override double StandardDeviation => (Maximum - Minimum) / Math.Sqrt(12);

    /// <inheritdoc/>
    public override double? Skewness => 0;

    /// <inheritdoc/>
    public override double Hazard(double age) => age < Minimum ? 0 : 1 / Math.Max(0, Maximum - age);

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => 0 - Tails.FromBoth(LogShare(age - Minimum), LogShare(Maximum - age)).LogUpper;

    /// <inheritdoc/>
    public override double LogDensity(double age) => age < Minimum || age > Maximum ? double.NegativeInfinity : -Math.Log(Maximum - Minimum);

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) => Minimum + ((Maximum - Minimum) * LogMath.OneMinusExp(-hazard));

    private double LogShare(double length) => Math.Log(Math.Clamp(length / (Maximum - Minimum), 0, 1));
}
