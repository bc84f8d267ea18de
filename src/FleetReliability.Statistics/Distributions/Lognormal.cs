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
    public override double Mean => Math.Exp(Mu + (Sigma * Sigma / 2));

    /// <inheritdoc/>
    public override double? Mode => Math.Exp(Mu - (Sigma * Sigma));

    /// <inheritdoc/>
    public override double StandardDeviation => Mean * Variation;

    /// <inheritdoc/>
    public override double? Skewness => Variation * (3 + (Variation * Variation));

    private double Variation => Math.Exp(Sigma * Sigma / 2) * Math.Sqrt(LogMath.OneMinusExp(-Sigma * Sigma));

    /// <inheritdoc/>
    public override double Hazard(double age) =>
        age <= 0 ? 0 : Math.Exp(StandardNormal.LogHazard(Standardise(age)) - Math.Log(Sigma) - Math.Log(age));

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => 0 - StandardNormal.LogSurvival(Standardise(age));

    /// <inheritdoc/>
    public override double LogDensity(double age) =>
        age <= 0 ? double.NegativeInfinity : StandardNormal.LogDensity(Standardise(age)) - Math.Log(Sigma) - Math.Log(age);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => StandardNormal.LogSurvival(-Standardise(age));

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) => Math.Exp(Mu + (Sigma * StandardNormal.AtCumulativeHazard(hazard)));

    internal override double LogProbability(double from, double to) =>
        StandardNormal.LogBetween(Standardise(from), Standardise(to)) ?? base.LogProbability(from, to);

    private double Standardise(double age) => (Math.Log(Math.Max(0, age)) - Mu) / Sigma;
}
