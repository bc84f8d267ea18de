using FleetReliability.Statistics.Distributions;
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

/// <summary>A model at a verified maximum of its likelihood.</summary>
public sealed class LifeFit : FitOutcome
{
    private readonly LocationScaleLikelihood likelihood;
    private readonly Summit summit;

    internal LifeFit(LifeModel model, LifeDistribution distribution, LocationScaleLikelihood likelihood, Summit summit) =>
        (Model, Distribution, this.likelihood, this.summit) = (model, distribution, likelihood, summit);

    /// <summary>The model that was fitted.</summary>
    public LifeModel Model { get; }

    /// <summary>The model with its estimated parameters.</summary>
    public LifeDistribution Distribution { get; }

    /// <summary>On the data's own time scale, with no constant dropped.</summary>
    public double LogLikelihood => summit.Surface.Value;

    /// <summary>Each parameter by name, with two-sided bounds. A parameter that was given has none.</summary>
    public IReadOnlyDictionary<string, Bounded> Parameters(double confidence = 0.9, BoundsMethod method = BoundsMethod.Likelihood)
    {
        var bounds = Bounds(confidence, method);
        return Model.NameParameters(bounds.LogAge(0), bounds.LogSlope());
    }

    /// <summary>The age by which this share of units has failed, with two-sided bounds. B10 is a fraction of 0.1.</summary>
    public Bounded Life(double fraction, double confidence = 0.9, BoundsMethod method = BoundsMethod.Likelihood) =>
        Bounds(confidence, method).LogAge(likelihood.Family.Quantile(Require.Fraction(fraction))).Map(Math.Exp);

    private LocationScaleBounds Bounds(double confidence, BoundsMethod method) =>
        new(likelihood, summit, Model.FixedSlope is not null, confidence, method);
}
