using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>F(t) = Φ((t − mu) / sigma). It is not cut off at age zero; see <see cref="TruncatedNormal"/>.</summary>
public sealed class Normal(double mu, double sigma) : LifeDistribution
{
    /// <summary>The mean life.</summary>
    public double Mu { get; } = Require.Finite(mu);

    /// <summary>The standard deviation of life.</summary>
    public double Sigma { get; } = Require.Positive(sigma);

    /// <inheritdoc/>
    public override double Minimum => double.NegativeInfinity;

    /// <inheritdoc/>
    public override double Mean => Mu;

    /// <inheritdoc/>
    public override double? Mode => Mu;

    /// <inheritdoc/>
    public override double StandardDeviation => Sigma;

    /// <inheritdoc/>
    public override double? Skewness => 0;

    /// <inheritdoc/>
    public override double Hazard(double age) => Math.Exp(StandardNormal.LogHazard(Standardise(age))) / Sigma;

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => 0 - StandardNormal.LogSurvival(Standardise(age));

    /// <inheritdoc/>
    public override double LogDensity(double age) => StandardNormal.LogDensity(Standardise(age)) - Math.Log(Sigma);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => StandardNormal.LogSurvival(-Standardise(age));

    /// <inheritdoc/>
    public override double MeanResidualLife(double age) => Sigma * StandardNormal.MeanExcess(Standardise(age));

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) => Mu + (Sigma * StandardNormal.AtCumulativeHazard(hazard));

    private double Standardise(double age) => (age - Mu) / Sigma;
}
