using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty;

/// <summary>An analysis, and what further questions of its fleet start from.</summary>
internal sealed record AnalysedFleet(ProductAnalysis Analysis, FleetExposure Exposure, Outcomes Outcomes);

/// <summary>From a product's history to its forecast.</summary>
public static class FleetAnalysis
{
    /// <summary>
    /// Separates the failures by mechanism, fits each, forecasts the claims after <paramref name="asOf"/>, and keeps
    /// score of past forecasts.
    /// </summary>
    /// <param name="asOf">For a Nevada chart it moves back to the end of a month.</param>
    /// <param name="earlier">Stored analyses to score, oldest first. The last is the one to compare with.</param>
    /// <exception cref="SettingException">The options are out of range, or contradict each other.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static ProductAnalysis Run(
        FleetHistory history,
        DateOnly asOf,
        WarrantyTerms warranty,
        AnalysisOptions options,
        IReadOnlyList<EarlierAnalysis>? earlier,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation) =>
        RunStages(history, asOf, warranty, options, earlier, progress, cancellation).Analysis;

    /// <summary>The same, with no reports of progress and no way to cancel.</summary>
    /// <exception cref="SettingException">The options are out of range, or contradict each other.</exception>
    public static ProductAnalysis Run(
        FleetHistory history,
        DateOnly asOf,
        WarrantyTerms warranty,
        AnalysisOptions options,
        IReadOnlyList<EarlierAnalysis>? earlier = null) =>
        Run(history, asOf, warranty, options, earlier, progress: null, CancellationToken.None);

    /// <summary>The life data that an analysis fits: one table, or one a mechanism where parts are renewed.</summary>
    /// <remarks>
    /// Under <see cref="AnalysisOptions.RecordsFrom"/> it has the older units that are expected to have been working on
    /// that date, with late entry. A fit to it is close to the analysis's, but not the same.
    /// </remarks>
    public static IReadOnlyList<LifeTable> LifeTables(
        FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options)
    {
        var alone = history with { Predecessor = null };
        var exposure = FleetExposure.Of(RiskSet.Of(alone, asOf, warranty, options with { Like = "" }));
        return (JointFitting.IsNeeded(exposure) ? HazardModel.Fit(exposure).Exposure : exposure).LifeTables;
    }

    /// <summary>The analysis, with what its stages found.</summary>
    internal static AnalysedFleet RunStages(
        FleetHistory history,
        DateOnly asOf,
        WarrantyTerms warranty,
        AnalysisOptions options,
        IReadOnlyList<EarlierAnalysis>? earlier,
        IProgress<AnalysisProgress>? progress,
        CancellationToken cancellation)
    {
        var riskSet = RiskSet.Of(history, asOf, warranty, options, progress, cancellation);
        using var backtests = Backtests.Start(history, riskSet, cancellation);

        var exposure = FleetExposure.Of(riskSet, progress, cancellation);
        var model = HazardModel.Fit(exposure, progress, cancellation);
        var draws = HazardDraws.Of(model, progress, cancellation);
        var projection = FleetProjection.Of(exposure, draws, warranty);
        var claims = ExpectedClaims.Of(projection, draws, progress, cancellation);
        var prices = ClaimPrices.Of(exposure, draws);
        var outcomes = Outcomes.Simulate(claims, prices, progress, cancellation);

        var stored = StoredAnalyses.Until(asOf, earlier);
        var analysis = ProductSummary.Of(model, outcomes, stored.Last, progress, cancellation);
        analysis = analysis.WithDoubts(history, riskSet, cancellation);
        var trackRecord = new TrackRecord(backtests.Finish(progress, cancellation), stored.Score(riskSet));
        return new AnalysedFleet(analysis.WithTrackRecord(trackRecord).ComparedWith(stored.Last), exposure, outcomes);
    }
}
