using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>The smallest extreme value: R(t) = exp(−exp((t − mu) / sigma)). It is not cut off at age zero.</summary>
public sealed class Gumbel(double mu, double sigma) : LifeDistribution
{
    private const double ZetaOfThree = 1.2020569031595942;

    /// <summary>The age by which 63.2% have failed.</summary>
    public double Mu { get; } = Require.Finite(mu);

    /// <summary>The time in which the hazard grows by a factor of e.</summary>
    public double Sigma { get; } = Require.Positive(sigma);

    /// <inheritdoc/>
    public override double Minimum => double.NegativeInfinity;

    /// <inheritdoc/>
    public override double Mean => Mu - (Constants.EulerMascheroni * Sigma);

    /// <inheritdoc/>
    public override double? Mode => Mu;

    /// <inheritdoc/>
    public override double StandardDeviation => Sigma * Math.PI / Math.Sqrt(6);

    /// <inheritdoc/>
    public override double? Skewness => -12 * Math.Sqrt(6) * ZetaOfThree / Math.Pow(Math.PI, 3);

    /// <inheritdoc/>
    public override double Hazard(double age) => CumulativeHazard(age) / Sigma;

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => Math.Exp((age - Mu) / Sigma);

    /// <inheritdoc/>
    public override double LogDensity(double age) => ((age - Mu) / Sigma) - CumulativeHazard(age) - Math.Log(Sigma);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => (age - Mu) / Sigma is < -40 and var tiny ? tiny : base.LogUnreliability(age);

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) => Mu + (Sigma * Math.Log(hazard));
}
