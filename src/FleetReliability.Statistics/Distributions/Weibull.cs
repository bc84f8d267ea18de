using FleetReliability.Statistics.Numerics;
using MathNet.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>R(t) = exp(−((t − location) / scale)^shape).</summary>
public sealed class Weibull(double shape, double scale, double location = 0) : LifeDistribution
{
    // Above this shape the closed forms of the spread and skewness cancel, and integration does better.
    private const double Narrow = 30;

    /// <summary>β. The hazard falls with age below 1, and rises above it.</summary>
    public double Shape { get; } = Require.Positive(shape);

    /// <summary>η, the time after the location by which 63.2% have failed.</summary>
    public double Scale { get; } = Require.Positive(scale);

    /// <summary>γ, the age before which nothing fails.</summary>
    public double Location { get; } = Require.Finite(location);

    /// <inheritdoc/>
    public override double Minimum => Location;

    /// <inheritdoc/>
    public override double Mean => Location + (Scale * Math.Exp(LogMoment(1)));

    /// <inheritdoc/>
    public override double? Mode => Location + (Shape <= 1 ? 0 : Scale * Math.Pow(1 - (1 / Shape), 1 / Shape));

    /// <inheritdoc/>
    public override double StandardDeviation => Shape > Narrow ? base.StandardDeviation : Scale * Math.Exp(LogMoment(1)) * Math.Sqrt(Excess(2));

    /// <inheritdoc/>
    public override double? Skewness => Shape > Narrow ? base.Skewness : (Excess(3) - (3 * Excess(2))) / Math.Pow(Excess(2), 1.5);

    /// <inheritdoc/>
    public override double Hazard(double age) => age < Location ? 0 : Shape / Scale * Math.Pow((age - Location) / Scale, Shape - 1);

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => age <= Location ? 0 : Math.Pow((age - Location) / Scale, Shape);

    /// <inheritdoc/>
    public override double LogDensity(double age) => age < Location || double.IsInfinity(age)
        ? double.NegativeInfinity
        : Math.Log(Shape / Scale) + LogMath.LogPower((age - Location) / Scale, Shape - 1) - CumulativeHazard(age);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) =>
        age > Location && Shape * Math.Log((age - Location) / Scale) is < -40 and var tiny ? tiny : base.LogUnreliability(age);

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) => Location + (Scale * Math.Pow(hazard, 1 / Shape));

    private protected override void FillCumulativeHazards(ReadOnlySpan<double> logs, double unit, Span<double> into)
    {
        if (Location == 0)
        {
            Lanes.Exp(logs, Math.Log(Scale) - Math.Log(unit), Shape, into);
        }
        else
        {
            base.FillCumulativeHazards(logs, unit, into);
        }
    }

    private double LogMoment(int power) => SpecialFunctions.GammaLn(1 + (power / Shape));

    private double Excess(int power) => Math.Exp(LogMoment(power) - (power * LogMoment(1))) - 1;
}
