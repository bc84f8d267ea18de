using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>R(t) = 1 / (1 + exp((ln t − mu) / sigma)). The moment of order k exists only for sigma below 1/k.</summary>
public sealed class Loglogistic(double mu, double sigma) : LifeDistribution
{
    // Below this sigma the closed forms of the spread and skewness cancel, and integration does better.
    private const double Narrow = 0.02;

    /// <summary>The natural logarithm of the median life.</summary>
    public double Mu { get; } = Require.Finite(mu);

    /// <summary>The scale of the natural logarithm of life.</summary>
    public double Sigma { get; } = Require.Positive(sigma);

    /// <inheritdoc/>
    public override double Mean => Math.Exp(Mu) * Moment(1);

    /// <inheritdoc/>
    public override double? Mode => Sigma >= 1 ? 0 : Math.Exp(Mu) * Math.Pow((1 - Sigma) / (1 + Sigma), Sigma);

    /// <inheritdoc/>
    public override double StandardDeviation =>
        Sigma < Narrow ? base.StandardDeviation : Sigma >= 0.5 ? double.PositiveInfinity : Math.Exp(Mu) * Math.Sqrt(Variance);

    /// <inheritdoc/>
    public override double? Skewness => Sigma < Narrow ? base.Skewness
        : 3 * Sigma >= 1 ? null
        : (Moment(3) - (3 * Moment(1) * Variance) - Math.Pow(Moment(1), 3)) / Math.Pow(Variance, 1.5);

    private double Variance => Moment(2) - (Moment(1) * Moment(1));

    /// <inheritdoc/>
    public override double Hazard(double age) => age < 0 ? 0 : Math.Exp(LogHazard(age));

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => LogMath.LogSum(0, Standardise(age));

    /// <inheritdoc/>
    public override double LogDensity(double age) => age < 0 ? double.NegativeInfinity : LogHazard(age) - CumulativeHazard(age);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => -LogMath.LogSum(0, -Standardise(age));

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) => Math.Exp(Mu + (Sigma * (hazard + LogMath.LogOneMinusExp(-hazard))));

    private double LogHazard(double age) =>
        (age == 0 ? LogMath.LogPower(0, (1 / Sigma) - 1) - Mu : LogUnreliability(age) - Math.Log(age)) - Math.Log(Sigma);

    private double Moment(int power) => power * Sigma >= 1 ? double.PositiveInfinity : Math.PI * power * Sigma / double.SinPi(power * Sigma);

    private double Standardise(double age) => (Math.Log(Math.Max(0, age)) - Mu) / Sigma;
}
