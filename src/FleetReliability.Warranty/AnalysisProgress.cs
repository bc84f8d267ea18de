namespace FleetReliability.Warranty;

/// <summary>
/// A stage of an analysis. A later release may add more, so their numbers say nothing of their order.
/// </summary>
public enum AnalysisStage
{
    /// <summary>Finding which units were at risk, and which returns count.</summary>
    RiskSet,

    /// <summary>Adding up the failures and the time at risk.</summary>
    Exposure,

    /// <summary>Fitting each mechanism's life models.</summary>
    HazardModel,

    /// <summary>Drawing hazards that the data allow.</summary>
    Draws,

    /// <summary>Carrying the survivors forward under the fitted models.</summary>
    ExpectedClaims,

    /// <summary>Simulating how the claims may turn out.</summary>
    Outcomes,

    /// <summary>Working out the bounds, plots, alerts and warnings.</summary>
    Summary,

    /// <summary>Scoring forecasts from past dates.</summary>
    Backtests,
}

/// <summary>How far an analysis has come.</summary>
/// <remarks>Each stage reports in turn, from 0 to 1. Reports come one at a time, but on any thread.</remarks>
public sealed record AnalysisProgress
{
    /// <summary>The stage that is under way.</summary>
    public required AnalysisStage Stage { get; init; }

    /// <summary>The share of its steps that are done.</summary>
    public required double Share { get; init; }
}
