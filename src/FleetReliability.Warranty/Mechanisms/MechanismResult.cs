using System.Text.Json.Serialization;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Effects;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>How far a mechanism's model rests on its data.</summary>
public enum FitStatus
{
    /// <summary>Every parameter was estimated.</summary>
    Fitted,

    /// <summary>The shape was given, or was assumed because the data could not show one.</summary>
    AssumedShape,

    /// <summary>
    /// There is no estimate, and the mechanism adds to a forecast only what it inherits. With no failures, there may be
    /// a one-sided bound.
    /// </summary>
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
public sealed record Candidate(string Model, double? LogLikelihood, double Weight)
{
    /// <summary>Its estimates by name.</summary>
    public IReadOnlyDictionary<string, double?> Parameters { get; init; } = new Dictionary<string, double?>();

    /// <summary>The distribution with those estimates, or null if there are none.</summary>
    public LifeDistribution? Distribution() => Parameters.Count == 0 || Parameters.Values.Contains(null)
        ? null
        : NamedDistribution.Find(Model)?.Create(Parameters.ToDictionary(pair => pair.Key, pair => pair.Value!.Value));
}

/// <summary>The age by which a share of units would fail, were the mechanism acting alone.</summary>
public sealed record BLife(double Fraction, Bounded Life);

/// <summary>The chance that failures belong to the first or the second of two hidden Weibulls.</summary>
/// <param name="TimeFrom">Null where the age of the failure is exact.</param>
public sealed record Membership(double? TimeFrom, double Time, double Count, double First, double Second)
{
    internal static Membership Of(Observation failure, double[] shares) =>
        new(failure.Kind == ObservationKind.Exact ? null : failure.Lower, failure.Upper, failure.Count, shares[0], shares[1]);
}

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

    /// <summary>The further B-lives that were asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<BLife>? Lives { get; init; }

    /// <summary>Null where there is no test.</summary>
    public GoodnessOfFit? GoodnessOfFit { get; init; }

    /// <summary>For rank regression, the correlation of the points on the model's paper.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Correlation { get; init; }

    /// <summary>For a life table fitted by two Weibulls, which of them each failure belongs to.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Membership>? Memberships { get; init; }

    /// <summary>It allows for the <see cref="Effects"/>. Null where the data do not settle it.</summary>
    public HazardPattern? Pattern { get; init; }

    /// <summary>The points of its probability plot, thinned where they crowd.</summary>
    public IReadOnlyList<PlotPoint> Plot { get; init; } = [];

    /// <summary>The model's reliability at a few ages across the plot, with bounds. Null where it was not asked for, or has no bounds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ReliabilityPoint>? Band { get; init; }

    /// <summary>Empty where none is established or declared. Null for a life table, which has no dates.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<HazardEffect>? Effects { get; init; }

    /// <summary>
    /// Its hazard as the forecast has it. Null where it is not forecast, or the analysis did not hold it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public HazardProfile? Profile { get; init; }

    /// <summary>
    /// Whether it has too few failures to stand alone, so that its forecast is a share of the rare labels' together.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRare { get; init; }

    /// <summary>Whether its forecast starts from a predecessor's. It then has one even with no failures.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsInherited { get; init; }

    /// <summary>The fitted distribution, or null if there is none.</summary>
    public LifeDistribution? Distribution() => Status == FitStatus.NotEstimable || Model is null
        ? null
        : (NamedDistribution.Find(Model) ?? throw new InvalidOperationException($"'{Model}' is not a known life model."))
            .Create(Parameters.ToDictionary(pair => pair.Key, pair => pair.Value.Estimate ?? double.NaN));
}
