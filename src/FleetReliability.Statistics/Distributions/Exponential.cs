using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>R(t) = exp(−rate · (t − location)).</summary>
public sealed class Exponential(double rate, double location = 0) : LifeDistribution
{
    /// <summary>λ, the constant hazard.</summary>
    public double Rate { get; } = Require.Positive(rate);

    /// <summary>The age before which nothing fails.</summary>
    public double Location { get; } = Require.Finite(location);

    /// <inheritdoc/>
    public override double Minimum => Location;

    /// <inheritdoc/>
    public override double Mean => Location + (1 / Rate);

    /// <inheritdoc/>
    public override double? Mode => Location;

    /// <inheritdoc/>
    public override double StandardDeviation => 1 / Rate;

    /// <inheritdoc/>
    public override double? Skewness => 2;

    /// <inheritdoc/>
    public override double Hazard(double age) => age < Location ? 0 : Rate;

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => Rate * Math.Max(0, age - Location);

    /// <inheritdoc/>
    public override double MeanResidualLife(double age) => Math.Max(0, Location - age) + (1 / Rate);

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) => Location + (hazard / Rate);
}
