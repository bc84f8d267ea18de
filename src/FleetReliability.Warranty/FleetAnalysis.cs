using FleetReliability.Statistics.Numerics;
using FleetReliability.Warranty.Alerts;
using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty;

/// <summary>From a product's history to its forecast.</summary>
public static class FleetAnalysis
{
    /// <summary>Separates the failures by mechanism, fits each, forecasts the claims after <paramref name="asOf"/>, and keeps score.</summary>
    /// <param name="asOf">For a Nevada chart it moves back to the end of a month.</param>
    /// <param name="earlier">Stored analyses to score, oldest first. The last is the one to compare with.</param>
    /// <exception cref="SettingException">The options are out of range, or contradict each other.</exception>
    public static ProductAnalysis Run(
        FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options, IReadOnlyList<EarlierAnalysis>? earlier = null)
    {
        var (fleet, before) = (new FleetExposure(history, asOf, warranty, options), earlier?.Where(past => past.Result.AsOf <= asOf).ToList() ?? []);
        var (backtest, replayed, present) = (new Backtest(fleet), new ScoredForecast?[options.Backtests], (ProductAnalysis?)null);
        Cores.For(1 + options.Backtests, quartersBack =>
        {
            if (quartersBack == 0)
            {
                present = Present(fleet, before.LastOrDefault()?.Result);
            }
            else if (Replay.At(quartersBack, history, asOf, warranty, options) is { } replay)
            {
                replayed[^quartersBack] = backtest.Score(replay);
            }
        });

        var record = new TrackRecord([.. replayed.OfType<ScoredForecast>()], backtest.Score(before));

        // A report's first page has room for one warning, and missing returns would explain most others.
        var warnings = record.Warnings(options.Confidence).Concat(present!.Warnings).OrderBy(warning => warning.Code != WarningCodes.StaleData);
        var analysis = present with { Backtest = record, Warnings = [.. warnings] };
        return before is [.., { Result: var last }] ? analysis with { Changes = new(last.AsOf, [.. Change.Between(last, analysis)]) } : analysis;
    }

    /// <summary>The life data that <see cref="Run"/> fits: one table, or one for each mechanism where failed parts are renewed.</summary>
    public static IReadOnlyList<LifeTable> LifeTables(FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options) =>
        [.. new UsageEstimation(new FleetExposure(history, asOf, warranty, options)).Exposures.Select(exposure => exposure.Table)];

    // All but the track record.
    private static ProductAnalysis Present(FleetExposure fleet, ProductAnalysis? last)
    {
        var model = new FleetModel(fleet);
        var projection = model.Project(fleet.Warranty);
        var futures = model.Simulate(projection);
        var forecast = Forecast(model, futures);

        var reserve = forecast.Outstanding is { Cost: { } cost, CostLower: { } lower, CostUpper: { } upper } ? new Prediction(cost, lower, upper) : null;
        List<MechanismResult> mechanisms = [.. model.Fits.Select(fit => MechanismDescription.Of(fit, null))];
        var (groups, leading) = (new UnitGroups(fleet), LeadingMechanisms.Of(mechanisms, forecast.Total, last?.Leading));
        var alerts = EarlyWarning.Alerts(groups);
        return new ProductAnalysis
        {
            Name = fleet.History.Product,
            AsOf = fleet.AsOf,
            Warranty = fleet.Warranty,
            Options = fleet.Options,
            TimeUnit = model.TimeUnit,
            DailyUsage = model.Usage == UsageRates.None ? null : model.Usage.Typical,
            Units = fleet.Units,
            UnitsInWarranty = (long)Math.Round(futures.UnitsCovered),
            Failures = fleet.FailureCount,
            OldestAge = model.OldestAge,
            ReportingDelay = fleet.Delay.Mean,
            Mechanisms = mechanisms,
            Warnings = [.. model.Warnings, .. ForecastWarnings.Of(model, projection, forecast)],
            Alerts = alerts,
            Leading = leading,
            Cohorts = CohortCurve.Of(fleet, groups, mechanisms.Count == 1 ? [] : leading.OfType<string>().Union(alerts.Select(alert => alert.Mechanism))),
            Observed = ObservedReliability.Of([.. model.Exposures.Select(exposure => exposure.Table)], fleet.Options.Confidence),
            Forecast = forecast,
            Reserve = reserve,
            CostPerUnit = reserve is null ? null : ClaimCosts.PerUnit(model, reserve),
            Backtest = new TrackRecord([], []),
            PastMonths = PastMonth.Of(fleet),
            MeanRepairs = RepairCurve.Of(model),
            ConditionalReliability = Missions.ByAge(model, new FittedMechanisms(mechanisms)),
        };
    }

    private static WarrantyForecast Forecast(FleetModel model, Futures futures)
    {
        var (ends, hasCauses) = (model.Fleet.Warranty.Months is not null, model.Simulation.Causes.Count > 0);
        return new WarrantyForecast(
            [.. futures.SoFar().Select((soFar, k) => new MonthForecast(model.MonthEnds[k], futures.Month(k + 1)) { SoFar = hasCauses ? soFar : null })],
            futures.Total(Period.Horizon),
            ends ? futures.Total(Period.Remaining) : null,
            futures.Total(Period.Unreported))
        {
            Outstanding = ends ? futures.Total(Period.Outstanding) : null,
            Spares = hasCauses ? futures.Spares(model.Fleet.Options.ServiceLevel) : null,
            AllowsForRetirement = model.Simulation.AllowsForRetirement,
        };
    }
}
