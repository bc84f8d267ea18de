using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>F(t) = Φ((ln t − mu) / sigma).</summary>
public sealed class Lognormal(double mu, double sigma) : LifeDistribution
{
    /// <summary>The mean of the natural logarithm of life.</summary>
    public double Mu { get; } = Require.Finite(mu);

    /// <summary>The standard deviation of the natural logarithm of life.</summary>
    public double Sigma { get; } = Require.Positive(sigma);

    /// <inheritdoc/>
    public override double Hazard(double age) =>
        age <= 0 ? 0 : Math.Exp(StandardNormal.LogHazard(Standardise(age)) - Math.Log(Sigma) - Math.Log(age));

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => age <= 0 ? 0 : -StandardNormal.LogSurvival(Standardise(age));

    /// <inheritdoc/>
    public override double Quantile(double fraction) => Math.Exp(Mu + (Sigma * StandardNormal.Quantile(Require.Fraction(fraction))));

    private double Standardise(double age) => (Math.Log(age) - Mu) / Sigma;
}
