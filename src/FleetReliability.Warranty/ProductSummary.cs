using FleetReliability.Warranty.Alerts;
using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Effects.Findings;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty;

/// <summary>Stage 7: gathers what the others found into the result that people and scripts read.</summary>
internal static class ProductSummary
{
    /// <summary>All but the track record and the changes.</summary>
    /// <param name="last">The analysis before, whose leading mechanisms keep their places.</param>
    public static ProductAnalysis Of(
        HazardModel model,
        Outcomes outcomes,
        ProductAnalysis? last,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.Summary, model.Fits.Count + 1, progress, cancellation);
        var riskSet = model.Exposure.RiskSet;
        var period = FleetCover.Of(riskSet, riskSet.Warranty).Ends ? ClaimPeriod.Outstanding : ClaimPeriod.Horizon;
        var findings = new EffectFindings(outcomes, period, cancellation);
        var profiles = new ProfileAveraging(model.Exposure, outcomes.Claims);
        var mechanisms = new List<MechanismResult>();
        foreach (var fit in model.Fits)
        {
            var draws = outcomes.Claims.Draws.Mechanisms.FirstOrDefault(each => each.Name == fit.Name);
            var described = MechanismDescription.Of(fit, questions: null) with
            {
                Effects = findings.Of(fit.Name),
                Profile = profiles.Of(fit.Name),
                IsRare = model.IsRare(fit.Name),
                IsInherited = draws is { IsInherited: true },
            };
            mechanisms.Add(draws is null ? described : WithPatternUnderEffects(described, fit, draws));
            meter.Step();
        }

        var analysis = Gather(model, outcomes, mechanisms, last, cancellation);
        meter.Step();
        return analysis;
    }

    /// <summary>A copy with its track record, and with its warnings complete and in their final order.</summary>
    public static ProductAnalysis WithTrackRecord(this ProductAnalysis analysis, TrackRecord record)
    {
        // A report's first page has room for one warning, and a slip or missing returns would explain most others.
        var warnings = record.Warnings(analysis.Options.Confidence)
            .Concat(analysis.Warnings)
            .OrderBy(warning => warning.Code switch
            {
                WarningCodes.DoubtfulValue => 0,
                WarningCodes.StaleData or WarningCodes.LateStart => 1,
                _ => 2,
            });
        return analysis with { Backtest = record, Warnings = [.. warnings] };
    }

    /// <summary>A copy that lists what has changed since the analysis before, if there was one.</summary>
    public static ProductAnalysis ComparedWith(this ProductAnalysis analysis, ProductAnalysis? last) => last is null
        ? analysis
        : analysis with { Changes = new ChangeList(last.AsOf, [.. Change.Between(last, analysis)]) };

    // A rare label's draws are its pool's, and those of a given shape say nothing of the data.
    private static MechanismResult WithPatternUnderEffects(
        MechanismResult result, MechanismFit fit, MechanismDraws draws)
    {
        if (result is not { Effects: [_, ..], IsRare: false } || fit.Fit?.FreeParameters != 2)
        {
            return result;
        }

        var lives = draws.ByPath.Select(draw => draw.Life);
        return result with { Pattern = HazardPatterns.Of(lives, fit.Sample, fit.Options.Confidence) };
    }

    private static ProductAnalysis Gather(
        HazardModel model,
        Outcomes outcomes,
        List<MechanismResult> mechanisms,
        ProductAnalysis? last,
        CancellationToken cancellation)
    {
        var exposure = model.Exposure;
        var riskSet = exposure.RiskSet;
        var draws = outcomes.Claims.Draws;
        var strata = draws.Strata!;
        var forecast = FleetForecast.Of(riskSet, outcomes);
        var reserve = FleetForecast.Reserve(forecast);
        var groups = FleetGroups.Of(UnitsAtRisk.Of(exposure));
        var alerts = EarlyWarning.Alerts(groups);
        var leading = LeadingMechanisms.Of(mechanisms, forecast.Total, last?.Leading);
        var charted = leading.OfType<string>().Union(alerts.Select(alert => alert.Mechanism));
        return new ProductAnalysis
        {
            Name = riskSet.History.Product,
            AsOf = riskSet.AsOf,
            Warranty = riskSet.Warranty,
            Options = riskSet.Options,
            TimeUnit = exposure.TimeUnit,
            DailyUsage = exposure.Usage.AreKnown ? exposure.Usage.Mean : null,
            Units = riskSet.Units,
            UnitsInWarranty = (long)Math.Round(outcomes.Claims.UnitsCovered),
            UnitsWithOwnTerms = riskSet.UnitsWithOwnTerms,
            Failures = riskSet.FailureCount,
            OldestAge = exposure.OldestAge,
            ReportingDelay = riskSet.ReportingDelay.Mean,
            Mechanisms = mechanisms,
            Warnings = [.. ForecastWarnings.Of(model, outcomes, forecast), .. EffectWarnings.Of(strata, draws.Names)],
            Alerts = alerts,
            Leading = leading,
            Cohorts = CohortCurve.Of(riskSet, groups, mechanisms.Count == 1 ? [] : charted),
            Observed = ObservedReliability.Of(exposure.LifeTables, riskSet.Options.Confidence),
            Forecast = forecast,
            Reserve = reserve,
            DiscountedReserve = reserve is null || riskSet.Options.Discount is null
                ? null
                : new OutcomeReader(outcomes, riskSet.Options.Confidence).DiscountedReserve(),
            ReserveOutcomes = reserve is null || !draws.HasEstimate
                ? null
                : SimulatedTotal.Condense(outcomes.All.Select(outcome => outcome.In(ClaimPeriod.Outstanding).Cost)),
            CostPerUnit = reserve is null || riskSet.LacksEarlyClaims
                ? null
                : outcomes.Prices?.PerUnit(riskSet, reserve),
            Backtest = new TrackRecord([], []),
            PastMonths = riskSet.HasLongPeriods ? [] : PastMonth.Of(riskSet),
            BuildBasis = strata.Periods.Basis,
            SalesLag = strata.Periods.SalesLag,
            ByBuildMonth = BuildMonthForecast.Of(exposure, outcomes.Claims, forecast.Outstanding, cancellation),
            MeanRepairs = RepairCurve.Of(exposure, draws, cancellation),
            ConditionalReliability = Missions.ByAge(exposure, new FittedMechanisms(mechanisms)),
        };
    }
}
