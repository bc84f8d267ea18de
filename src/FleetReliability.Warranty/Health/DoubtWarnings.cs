using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Health;

/// <summary>Warns of the doubtful values that no one has confirmed, and gives the forecast without them.</summary>
internal static class DoubtWarnings
{
    /// <summary>A copy with one more warning for each kind of doubtful value.</summary>
    /// <param name="history">The whole of it, since a lone date lies beyond the as-of date.</param>
    public static ProductAnalysis WithDoubts(
        this ProductAnalysis analysis, FleetHistory history, RiskSet riskSet, CancellationToken cancellation)
    {
        var doubts = DoubtfulValues.Of(history).FindAll(doubt =>
            !history.Checks.Confirmed.Contains(doubt.Key) && (doubt.Kind != DoubtKind.Usage || riskSet.NeedsUsage));
        if (doubts is [])
        {
            return analysis;
        }

        AnalysisWarning Warning(List<DoubtfulValue> ofOneKind)
        {
            var consequence = ofOneKind[0].Removal is null
                ? Treatment(ofOneKind, riskSet.AsOf)
                : Without(ofOneKind, analysis, history, riskSet, cancellation);
            var sentences = ofOneKind.Select(doubt => doubt.Message).Append(consequence);
            return new AnalysisWarning(WarningCodes.DoubtfulValue, string.Join(' ', sentences));
        }

        var warnings = doubts.GroupBy(doubt => doubt.Kind).Select(kind => Warning([.. kind]));
        return analysis with { Warnings = [.. warnings, .. analysis.Warnings] };
    }

    private static string Treatment(List<DoubtfulValue> dates, DateOnly asOf)
    {
        var (subject, check) = dates is [_] ? ("It is", "Check the date.") : ("They are", "Check the dates.");
        return dates.TrueForAll(doubt => Phrase.ReadIsoDate(doubt.Value) > asOf)
            ? $"{subject} left out, and the analysis is as of {asOf.Iso()}. {check}"
            : $"{subject} used as given. {check}";
    }

    private static string Without(
        List<DoubtfulValue> doubts,
        ProductAnalysis analysis,
        FleetHistory history,
        RiskSet riskSet,
        CancellationToken cancellation)
    {
        var (it, check) = doubts is [_] ? ("it", "Check the value.") : ("them", "Check the values.");
        var cleared = doubts.Aggregate(history, (rest, doubt) => doubt.Removal!(rest));
        var (now, then) = (analysis.Forecast, Forecast(cleared, riskSet, cancellation));
        var (figure, with, without) = (now.Outstanding?.Cost, now.Total.Cost) switch
        {
            ({ } reserve, _) => ("the reserve", reserve, then.Outstanding?.Cost),
            (_, { } cost) => ("the cost over the horizon", cost, then.Total.Cost),
            _ => ("the number of failures over the horizon", now.Total.Expected, then.Total.Expected),
        };
        return without is null || !analysis.HasEstimate
            ? check
            : FormattableString.Invariant($"With {it} {figure} is {with:N0}, and without {it} {without:N0}. {check}");
    }

    private static WarrantyForecast Forecast(FleetHistory history, RiskSet like, CancellationToken cancellation)
    {
        var riskSet = RiskSet.Of(history, like.AsOf, like.Warranty, like.Options, null, cancellation);
        var exposure = FleetExposure.Of(riskSet, cancellation: cancellation);
        var draws = HazardDraws.Of(HazardModel.Fit(exposure, cancellation: cancellation), cancellation: cancellation);
        var projection = FleetProjection.Of(exposure, draws, like.Warranty);
        var claims = ExpectedClaims.Of(projection, draws, cancellation: cancellation);
        var outcomes = Outcomes.Simulate(claims, ClaimPrices.Of(exposure, draws), cancellation: cancellation);
        return FleetForecast.Of(riskSet, outcomes);
    }
}
