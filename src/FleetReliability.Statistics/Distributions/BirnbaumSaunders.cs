using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Distributions;

/// <summary>The fatigue-life model: F(t) = Φ((√(t / scale) − √(scale / t)) / shape).</summary>
public sealed class BirnbaumSaunders(double shape, double scale) : LifeDistribution
{
    /// <summary>α. The larger it is, the wider the spread.</summary>
    public double Shape { get; } = Require.Positive(shape);

    /// <summary>The median life.</summary>
    public double Scale { get; } = Require.Positive(scale);

    /// <inheritdoc/>
    public override double Mean => Scale * (1 + (Shape * Shape / 2));

    /// <inheritdoc/>
    public override double StandardDeviation => Shape * Scale * Math.Sqrt(1 + (1.25 * Shape * Shape));

    /// <inheritdoc/>
    public override double? Skewness => 4 * Shape * ((11 * Shape * Shape) + 6) / Math.Pow((5 * Shape * Shape) + 4, 1.5);

    /// <inheritdoc/>
    public override double Hazard(double age) => age <= 0 ? 0 : Math.Exp(StandardNormal.LogHazard(Standardise(age)) + LogSlope(age));

    /// <inheritdoc/>
    public override double CumulativeHazard(double age) => 0 - StandardNormal.LogSurvival(Standardise(age));

    /// <inheritdoc/>
    public override double LogDensity(double age) =>
        age <= 0 ? double.NegativeInfinity : StandardNormal.LogDensity(Standardise(age)) + LogSlope(age);

    /// <inheritdoc/>
    public override double LogUnreliability(double age) => StandardNormal.LogSurvival(-Standardise(age));

    /// <inheritdoc/>
    protected internal override double AgeAtCumulativeHazard(double hazard) =>
        Scale * Math.Exp(2 * Math.Asinh(Shape * StandardNormal.AtCumulativeHazard(hazard) / 2));

    private double Root(double age) => Math.Sqrt(Math.Max(0, age)) / Math.Sqrt(Scale);

    private double Standardise(double age) => (Root(age) - (1 / Root(age))) / Shape;

    private double LogSlope(double age) => Math.Log((Root(age) + (1 / Root(age))) / (2 * Shape)) - Math.Log(age);
}
