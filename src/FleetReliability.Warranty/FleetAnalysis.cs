using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty;

/// <summary>From a product's history to its forecast.</summary>
public static class FleetAnalysis
{
    /// <summary>The mission for which a result tabulates conditional reliability.</summary>
    public const int MissionDays = 365;

    private const int PastMonthsShown = 12;
    private const int MostAgeSteps = 6;

    /// <summary>Separates the failures by mechanism, fits each, and forecasts the claims after <paramref name="asOf"/>.</summary>
    public static ProductAnalysis Run(FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options)
    {
        var known = history.AsOf(asOf);
        var fleet = new FleetExposure(known, asOf, warranty, options.Observed);
        var usage = UsageCover.Estimate(known, fleet, warranty, options.Observed);

        var mechanismOf = Label.Mechanisms(InFileOrder(known, fleet).Select(record => record.Mechanism), options.Pool);
        var byMechanism = fleet.Failures.ToLookup(failure => mechanismOf(failure.Record.Mechanism));
        var table = Tabulate(fleet, byMechanism, options.Observed == ObservedPeriod.Warranty ? usage : null);

        var warnings = new List<AnalysisWarning>();
        var mechanisms = new MechanismFitting(options, warnings).FitAll(table).Select(fit => fit.Result).ToList();
        var fitted = new FittedMechanisms(mechanisms);
        var forecaster = new FleetForecaster(fleet, fitted, usage, warranty, options);

        warnings.AddRange(fleet.Warnings);
        warnings.AddRange(new[] { usage.Warning, ReportingLag.Check(fleet), forecaster.CheckForSilence() }.OfType<AnalysisWarning>());
        warnings.AddRange(fitted.Names.Count > 0 ? FitWarnings.Extrapolation(forecaster.OldestAge, table.OldestAge, " days") : []);

        return new ProductAnalysis
        {
            Name = history.Product,
            AsOf = asOf,
            Warranty = warranty,
            Options = options,
            Units = fleet.Units,
            UnitsInWarranty = forecaster.UnitsInWarranty,
            Failures = fleet.FailureCount,
            OldestAge = table.OldestAge,
            Mechanisms = mechanisms,
            Warnings = warnings,
            Forecast = forecaster.Forecast(ClaimCosts.Estimate(byMechanism, options.ClaimCost, warnings)),
            PastMonths = [.. Enumerable.Range(1 - PastMonthsShown, PastMonthsShown).Select(k => Tally(byMechanism, asOf.AddMonths(k)))],
            ConditionalReliability =
                [.. AgeSteps(table.OldestAge).Select(age => fitted.ConditionalReliability(age, MissionDays)).OfType<MissionReliability>()],
        };
    }

    private static IEnumerable<FailureRecord> InFileOrder(FleetHistory known, FleetExposure fleet) =>
        known.Failures.Intersect(fleet.Failures.Select(failure => failure.Record));

    private static LifeTable Tabulate(FleetExposure fleet, ILookup<string, CountedFailure> byMechanism, UsageCover? usage)
    {
        List<LifeRow> failures =
            [.. byMechanism.SelectMany(group => group.Select(f => new LifeRow(Observation.Interval(f.Day, f.Day + 1, f.Quantity), group.Key)))];
        var survivors = new LifeSample(fleet.Survivors.Select(group => Observation.Suspension(fleet.WatchedDays(group), group.Count))).Observations;
        var suspensions = usage?.Suspend(survivors, [.. failures.Select(row => row.Observation)]) ?? survivors;
        return new LifeTable([.. failures, .. suspensions.Select(row => new LifeRow(row))]);
    }

    private static PastMonth Tally(ILookup<string, CountedFailure> byMechanism, DateOnly month)
    {
        bool Counts(CountedFailure f) => f.UnderWarranty && (f.Record.Failed.Year, f.Record.Failed.Month) == (month.Year, month.Month);

        MechanismTally[] tallies =
        [
            .. byMechanism.OrderBy(group => group.Key, StringComparer.OrdinalIgnoreCase)
                .Select(group => new MechanismTally(group.Key, group.Where(Counts).Sum(failure => (long)failure.Quantity))),
        ];
        return new PastMonth(month.IsoMonth(), tallies.Sum(tally => tally.Failures), tallies);
    }

    // Whole quarters of a year, as far as the data reach.
    private static IEnumerable<double> AgeSteps(double oldestAge)
    {
        const double quarter = MissionDays / 4.0;
        var quarters = Math.Max(1, Math.Ceiling(oldestAge / quarter / MostAgeSteps));
        var step = quarter * (quarters > 2 ? 4 * Math.Ceiling(quarters / 4) : quarters);
        return Enumerable.Range(0, (int)((oldestAge + 1) / step) + 1).Select(k => Math.Floor(k * step));
    }
}
