using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>Only a fraction of the units can fail, and the rest never do: F(t) = fraction × F₀(t).</summary>
public sealed class Defective(LifeDistribution weak, double fraction) : LifeDistribution
{
    /// <summary>The life of the units that can fail.</summary>
    public LifeDistribution Weak { get; } = weak;

    /// <summary>Their share of all units.</summary>
    public double Fraction { get; } = Require.That(fraction is > 0 and <= 1, fraction, "above 0, and at most 1");

    /// <inheritdoc/>
    public override double Minimum => Weak.Minimum;

    /// <inheritdoc/>
    public override double Mean => Fraction < 1 ? double.PositiveInfinity : Weak.Mean;

    /// <inheritdoc/>
    public override double? Mode => Weak.Mode;

    /// <inheritdoc/>
    public override double Hazard(double age) => Fraction < 1 ? Math.Exp(LogDensity(age) + CumulativeHazard(age)) : Weak.Hazard(age);

    /// <inheritdoc/>
    public override double CumulativeHazard(double age)
    {
        var hazard = Weak.CumulativeHazard(age);
        return Fraction * LogMath.OneMinusExp(-hazard) is < 0.5 and var failed
            ? 0 - LogMath.Log1p(-failed)
            : -LogMath.LogSum(Math.Log(1 - Fraction), Math.Log(Fraction) - hazard);
    }

    /// <inheritdoc/>
    public override double LogDensity(double age) => Math.Log(Fraction) + Weak.LogDensity(age);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => Math.Log(Fraction) + Weak.LogUnreliability(age);

    /// <inheritdoc/>
    public override double MeanResidualLife(double age) => Fraction < 1 ? double.PositiveInfinity : Weak.MeanResidualLife(age);

    internal override double LogProbability(double from, double to) => Math.Log(Fraction) + Weak.LogProbability(from, to);

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) =>
        Fraction == 1 ? Weak.AgeAtCumulativeHazard(hazard)
        : LogMath.OneMinusExp(-hazard) / Fraction is < 1 and var share ? Weak.Quantile(share)
        : double.PositiveInfinity;
}
