using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>Builds a small history in a few words.</summary>
internal sealed class Fleet
{
    private readonly List<Cohort> cohorts = [];
    private readonly List<FailureRecord> failures = [];

    public FleetHistory History => new("P", cohorts, failures, []);

    public static DateOnly Day(string iso) => Phrase.ReadIsoDate(iso)!.Value;

    public Fleet Sold(string inService, long count, string? retired = null) =>
        Sold(new UnitDates(Day(inService), null, retired is null ? null : Day(retired)), count);

    public Fleet Sold(UnitDates dates, long count)
    {
        cohorts.Add(new Cohort(dates, count));
        return this;
    }

    /// <summary>A unit of the cohort that was sold last fails.</summary>
    public Fleet Failed(string date, string? mechanism = null, Func<FailureRecord, FailureRecord>? change = null)
    {
        var failure = new FailureRecord($"S{failures.Count}", cohorts[^1].Dates, Day(date)) { Mechanism = mechanism };
        failures.Add(change?.Invoke(failure) ?? failure);
        return this;
    }

    /// <summary>Without back-tests.</summary>
    public ProductAnalysis Analyse(string asOf, string warranty, AnalysisOptions? options = null) =>
        FleetAnalysis.Run(History, Day(asOf), WarrantyTerms.Parse(warranty), (options ?? new AnalysisOptions()) with { Backtests = 0 });
}
