using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>A normal distribution cut to the ages from min to max, and scaled up to a total of 1. The maximum may be infinite.</summary>
public sealed class TruncatedNormal(double mu, double sigma, double min, double max) : LifeDistribution
{
    // Over a narrower span, in standard deviations, two tail areas would cancel, and the density at the middle serves.
    private const double Narrow = 1e-6;

    private readonly Normal whole = new(mu, sigma);

    /// <inheritdoc/>
    public override double Minimum { get; } = Require.Finite(min);

    /// <summary>The age by which all have failed.</summary>
    public double Maximum { get; } = Require.That(max > min, max, "above min");

    /// <inheritdoc/>
    public override double? Mode => Math.Clamp(whole.Mu, Minimum, Maximum);

    /// <inheritdoc/>
    public override double Hazard(double age) =>
        age < Minimum ? 0
        : age >= Maximum ? double.PositiveInfinity
        : double.IsInfinity(Maximum) ? whole.Hazard(age)
        : Math.Exp(whole.LogDensity(age) - LogMass(age, Maximum));

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => 0 - TailsAt(age).LogUpper;

    /// <inheritdoc/>
    public override double LogDensity(double age) =>
        age < Minimum || age > Maximum ? double.NegativeInfinity : whole.LogDensity(age) - LogMass(Minimum, Maximum);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => TailsAt(age).LogLower;

    private Tails TailsAt(double age)
    {
        var (within, total) = (Math.Clamp(age, Minimum, Maximum), LogMass(Minimum, Maximum));
        return Tails.FromBoth(LogMass(Minimum, within) - total, LogMass(within, Maximum) - total);
    }

    private double LogMass(double from, double to) =>
        to - from < Narrow * whole.Sigma ? whole.LogDensity((from + to) / 2) + Math.Log(to - from) : whole.LogProbability(from, to);
}
