using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>R(t) = exp(−t² / (2 sigma²)): a hazard that rises in a straight line.</summary>
public sealed class Rayleigh(double sigma) : LifeDistribution
{
    /// <summary>The most likely life.</summary>
    public double Sigma { get; } = Require.Positive(sigma);

    /// <inheritdoc/>
    public override double Mean => Sigma * Math.Sqrt(Math.PI / 2);

    /// <inheritdoc/>
    public override double? Mode => Sigma;

    /// <inheritdoc/>
    public override double StandardDeviation => Sigma * Math.Sqrt(2 - (Math.PI / 2));

    /// <inheritdoc/>
    public override double? Skewness => 2 * Math.Sqrt(Math.PI) * (Math.PI - 3) / Math.Pow(4 - Math.PI, 1.5);

    /// <inheritdoc/>
    public override double Hazard(double age) => Math.Max(0, age) / Sigma / Sigma;

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => Math.Pow(Math.Max(0, age) / Sigma, 2) / 2;

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) => Sigma * Math.Sqrt(2 * hazard);
}
