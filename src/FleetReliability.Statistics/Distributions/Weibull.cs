using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>R(t) = exp(−(t / scale)^shape).</summary>
public sealed class Weibull(double shape, double scale) : LifeDistribution
{
    /// <summary>β. The hazard falls with age below 1, and rises above it.</summary>
    public double Shape { get; } = Require.Positive(shape);

    /// <summary>η, the age by which 63.2% have failed.</summary>
    public double Scale { get; } = Require.Positive(scale);

    /// <inheritdoc/>
    public override double Hazard(double age) => age < 0 ? 0 : Shape / Scale * Math.Pow(age / Scale, Shape - 1);

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => age <= 0 ? 0 : Math.Pow(age / Scale, Shape);

    /// <inheritdoc/>
    public override double Quantile(double fraction) => Scale * Math.Pow(-SpecialFunctions.Log1p(-Require.Fraction(fraction)), 1 / Shape);
}
