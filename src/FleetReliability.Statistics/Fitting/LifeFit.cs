using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Fitting;

/// <summary>The outcome of fitting a model: a <see cref="LifeFit"/>, or <see cref="NoEstimate"/>.</summary>
public abstract class FitOutcome
{
    private protected FitOutcome()
    {
    }
}

/// <summary>The data admit no finite estimate.</summary>
public sealed class NoEstimate : FitOutcome
{
    internal NoEstimate(FitObstacle obstacle) => Obstacle = obstacle;

    /// <summary>What stands in the way.</summary>
    public FitObstacle Obstacle { get; }
}

/// <summary>A model at a verified maximum of its likelihood, or on a rank-regression line. The latter has no bounds.</summary>
public sealed class LifeFit : FitOutcome
{
    private readonly Lazy<GoodnessOfFit?> goodness;

    /// <param name="peak">Null where the point is not a maximum of the likelihood.</param>
    internal LifeFit(
        LifeModel model, LifeSample sample, SampleLikelihood terms, SearchSpace space, Func<double[], double> logLikelihood, double[] point, Peak? peak)
    {
        (Model, Space, Point, LogLikelihood) = (model, space, point, logLikelihood(point));
        Distribution = space.Distribution(point) ?? throw new ArgumentException("The point is out of range.", nameof(point));
        Bounds = peak is null ? null : new QuantityBounds(logLikelihood, peak);
        goodness = new(() => peak is null ? null : GoodnessOfFit.Test(sample, terms, space, point));
    }

    /// <summary>The model that was fitted.</summary>
    public LifeModel Model { get; }

    /// <summary>The model with its estimated parameters.</summary>
    public LifeDistribution Distribution { get; }

    /// <summary>On the data's own time scale, with no constant dropped.</summary>
    public double LogLikelihood { get; }

    /// <summary>How many parameters were estimated.</summary>
    public int FreeParameters => Point.Length;

    /// <summary>For rank regression, the correlation of the points on the model's paper.</summary>
    public double? Correlation { get; internal init; }

    /// <summary>Null for rank regression, and where the failures are too few or too coarsely grouped to test.</summary>
    public GoodnessOfFit? GoodnessOfFit => goodness.Value;

    internal QuantityBounds? Bounds { get; }

    internal SearchSpace Space { get; }

    internal double[] Point { get; }

    /// <summary>Each parameter by name, with two-sided bounds. A parameter that was given has none.</summary>
    public IReadOnlyDictionary<string, Bounded> Parameters(double confidence = 0.9, BoundsMethod method = BoundsMethod.Likelihood) =>
        Model.Kind.Parameters.Zip(Space.Parameters).ToDictionary(pair => pair.First, pair => Bound(pair.Second, confidence, method));

    /// <summary>Each parameter by name, without the cost of bounds.</summary>
    public IReadOnlyDictionary<string, double?> PointEstimates() => Model.Kind.Parameters.Zip(Space.Parameters)
        .ToDictionary(pair => pair.First, pair => new Bounded(pair.Second.At(Point), null, null).Map(pair.Second.Natural).Estimate);

    /// <summary>The age by which this share of units has failed, with two-sided bounds. B10 is a fraction of 0.1.</summary>
    public Bounded Life(double fraction, double confidence = 0.9, BoundsMethod method = BoundsMethod.Likelihood)
    {
        var unit = Distribution.Minimum < 0 ? Distribution.Quantile(0.75) - Distribution.Quantile(0.25) : 0;
        var quantity = unit > 0
            ? Derive(life => life.Quantile(fraction) / unit, x => x * unit)
            : Derive(life => Math.Log(life.Quantile(fraction)), Math.Exp);
        return Bound(quantity, confidence, method);
    }

    /// <summary>R(t), with two-sided bounds.</summary>
    public Bounded Reliability(double age, double confidence = 0.9, BoundsMethod method = BoundsMethod.Likelihood) =>
        IsCertainAt(age) ? new Bounded(1, 1, 1) : Surviving(life => life.CumulativeHazard(age), Model.Paper, confidence, method);

    /// <summary>R(t + x) / R(t), with two-sided bounds.</summary>
    public Bounded ConditionalReliability(double age, double mission, double confidence = 0.9, BoundsMethod method = BoundsMethod.Likelihood) =>
        Surviving(life => life.MissionHazard(age, mission), Model.Paper, confidence, method);

    /// <summary>Whether every unit outlasts this age whatever the parameters are, as at age 0 under a life that starts there.</summary>
    internal bool IsCertainAt(double age) => age <= 0 && Distribution.CumulativeHazard(age) == 0;

    internal Quantity Derive(Func<LifeDistribution, double> value, Func<double, double> natural) =>
        new(at => Space.Distribution(at) is { } life ? value(life) : double.NaN, natural);

    // Worked as a height on the model's own probability paper, where the Fisher bounds are those of the textbooks.
    private Bounded Surviving(Func<LifeDistribution, double> hazard, StandardFamily paper, double confidence, BoundsMethod method)
    {
        var height = Derive(life => -paper.AtCumulativeHazard(hazard(life)), z => Math.Exp(paper.LogSurvival(-z).Value));
        var bounded = Bound(height, confidence, method) with { Estimate = Math.Exp(-hazard(Distribution)) };
        return Bounds is null || !double.IsFinite(height.At(Point)) ? bounded : bounded with { Lower = bounded.Lower ?? 0, Upper = bounded.Upper ?? 1 };
    }

    private Bounded Bound(Quantity quantity, double confidence, BoundsMethod method)
    {
        var (estimate, z) = (quantity.At(Point), QuantityBounds.Critical(confidence));
        var bounds = quantity.IsGiven || !double.IsFinite(estimate) ? null : Bounds;
        return new Bounded(estimate, bounds?.At(quantity, -z, method), bounds?.At(quantity, z, method)).Map(quantity.Natural);
    }
}
