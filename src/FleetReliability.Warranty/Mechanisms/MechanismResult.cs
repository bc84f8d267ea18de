using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>How far a mechanism's model rests on its data.</summary>
public enum FitStatus
{
    /// <summary>Every parameter was estimated.</summary>
    Fitted,

    /// <summary>The data could not give a shape, so one was assumed.</summary>
    AssumedShape,

    /// <summary>There is no model, and the mechanism adds nothing to the forecast.</summary>
    NotEstimable,
}

/// <summary>What the bounds on a Weibull's shape say of the hazard.</summary>
public enum HazardPattern
{
    /// <summary>It falls with age.</summary>
    InfantMortality,

    /// <summary>It is close to constant.</summary>
    Random,

    /// <summary>It rises with age.</summary>
    WearOut,
}

/// <summary>A model that was tried. The weights of a mechanism's candidates add up to 1.</summary>
public sealed record Candidate(string Model, double LogLikelihood, double Weight);

/// <summary>The observed share failed by an age, were this mechanism acting alone.</summary>
public sealed record PlotPoint(double Age, double Unreliability);

/// <summary>One mechanism's life model.</summary>
public sealed record MechanismResult(string Name, long Failures, FitStatus Status)
{
    /// <summary>The name of the <see cref="LifeModel"/>, or null if there is none.</summary>
    public string? Model { get; init; }

    /// <summary>The model's parameters by name.</summary>
    public IReadOnlyDictionary<string, Bounded> Parameters { get; init; } = new Dictionary<string, Bounded>();

    /// <summary>On the data's own time scale, with no constant dropped.</summary>
    public double? LogLikelihood { get; init; }

    /// <summary>The age by which 10% would fail, were this mechanism acting alone.</summary>
    public Bounded B10 { get; init; } = Bounded.None;

    /// <summary>The models that were tried, the best first.</summary>
    public IReadOnlyList<Candidate> Candidates { get; init; } = [];

    /// <summary>Null where the data do not settle it.</summary>
    public HazardPattern? Pattern { get; init; }

    /// <summary>The points of its probability plot, thinned where they crowd.</summary>
    public IReadOnlyList<PlotPoint> Plot { get; init; } = [];

    /// <summary>The fitted distribution, or null if there is none.</summary>
    public LifeDistribution? Distribution() => Model is null
        ? null
        : (LifeModel.Named(Model) ?? throw new InvalidOperationException($"'{Model}' is not a known life model."))
            .Create(Parameters.ToDictionary(pair => pair.Key, pair => pair.Value.Estimate ?? double.NaN));
}
