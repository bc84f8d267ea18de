using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.Fleet;

namespace FleetReliability.Warranty.Tests;

/// <summary>Units with a warranty or a last covered day of their own. The small cases are worked by hand.</summary>
public class OwnTermsTests
{
    private const string AsOf = "2025-12-31";

    private static readonly AnalysisOptions Constant = new() { Shape = 1, ClaimCost = 100, Backtests = 0 };

    [Theory]
    [InlineData(null, null, "2026-01-30", 9000.0)]
    [InlineData("1m", null, "2025-02-27", null)]
    [InlineData(null, "2025-06-30", "2025-06-30", 9000.0)]
    [InlineData("36m/500", "2025-06-30", "2025-06-30", 500.0)]
    [InlineData("none", null, null, null)]
    public void A_units_warranty_overrides_all_of_the_products_and_its_last_day_only_the_months(
        string? warranty, string? lastDay, string? through, double? limit)
    {
        var cover = OwnTerms.Of(Dates("2025-01-31", warranty, lastDay)).Over(WarrantyTerms.Parse("12m/9000"));

        Assert.Equal(through, cover.Through(Day("2025-01-31"))?.Iso());
        Assert.Equal(limit, cover.UsageLimit);
    }

    [Fact]
    public void Each_unit_is_watched_until_its_own_cover_ends_and_the_last_day_is_covered()
    {
        var fleet = new Fleet()
            .Sold(Dates("2025-01-01"), 10).Failed("2025-07-01")
            .Sold(Dates("2025-01-01", "12m"), 20).Failed("2025-07-01")
            .Sold(Dates("2025-01-01", lastDay: "2025-01-31"), 30).Failed("2025-01-31").Failed("2025-02-01");

        var table = FleetAnalysis.LifeTables(fleet.History, Day(AsOf), WarrantyTerms.Parse("6m"), Constant)[0];

        Observation[] expected =
        [
            Observation.Interval(30, 31), Observation.Suspension(31, 29),
            Observation.Interval(181, 182), Observation.Suspension(181, 10), Observation.Suspension(365, 19),
        ];
        Assert.Equal(expected, table.Pooled.Observations);
    }

    [Theory]
    [InlineData("none")]
    [InlineData("6m")]
    public void The_reserve_runs_until_the_last_units_cover_ends_whatever_the_products_terms(string warranty)
    {
        var result = Mixed().Analyse(AsOf, warranty, Constant);

        // The first hundred have 1,461 days left, and the others 31.
        var rate = 1 / result.Mechanisms[0].Parameters["scale"].Estimate!.Value;
        var claims = (100 * (1 - Math.Exp(-1461 * rate))) + (200 * (1 - Math.Exp(-31 * rate)));
        Assert.Equal(3 / ((300 * 365) + 31.5 + 59.5 + 90.5), rate, 1e-10);
        Assert.Equal(claims, result.Forecast.RemainingWarranty!.PlugIn, 1e-9);
        Assert.NotNull(result.Reserve);
        Assert.Equal(303, result.UnitsWithOwnTerms);
    }

    [Theory]
    [InlineData("none", null)]
    [InlineData("24m", "none")]
    public void Where_some_cover_has_no_end_there_is_no_reserve_and_a_warning_says_why(string product, string? own)
    {
        var fleet = Mixed().Sold(Dates("2025-03-01", own), 7);

        var result = fleet.Analyse(AsOf, product, Constant);

        Assert.Null(result.Reserve);
        Assert.Null(result.Forecast.RemainingWarranty);
        Assert.Contains("7 units", result.Warnings.Single(warning => warning.Code == "endless-cover").Message);
    }

    [Fact]
    public void A_what_ifs_warranty_leaves_units_their_own_terms_and_says_so()
    {
        var history = Mixed().Sold("2025-01-01", 50).History;
        var study = new WhatIfStudy(history, Day(AsOf), WarrantyTerms.Parse("12m"), Constant);

        var answer = study.Answer(new WhatIf { Warranty = WarrantyTerms.Parse("24m") });

        var rate = 3 / ((350 * 365) + 31.5 + 59.5 + 90.5);
        var added = answer.Scenario.RemainingWarranty!.PlugIn - answer.Baseline.RemainingWarranty!.PlugIn;
        Assert.Equal(50 * (1 - Math.Exp(-365 * rate)), added, 1e-6);
        Assert.Contains("303 of the 353", answer.Warnings.Single(warning => warning.Code == "own-terms").Message);
    }

    [Fact]
    public void A_forecast_stored_before_the_units_had_their_terms_is_not_scored()
    {
        var before = new Fleet().Sold("2025-01-01", 303).Failed("2025-02-01").Analyse("2025-06-30", "12m", Constant);
        var since = Mixed().Analyse("2025-06-30", "12m", Constant);
        var now = RiskSet.Of(Mixed().History, Day(AsOf), WarrantyTerms.Parse("12m"), Constant);

        Assert.Empty(new StoredAnalyses([new EarlierAnalysis(before, new HashSet<string>())]).Score(now));
        Assert.Single(new StoredAnalyses([new EarlierAnalysis(since, new HashSet<string>())]).Score(now));
    }

    // About 9,000 claims follow, with a spread of 1%. The estimates add about as much.
    [Theory]
    [InlineData(AfterFailure.Removed, 0.1)]
    [InlineData(AfterFailure.Removed, 0)]
    [InlineData(AfterFailure.Repaired, 0.1)]
    public void A_large_fleet_with_three_warranties_is_forecast_within_five_percent(AfterFailure after, double read)
    {
        var options = new AnalysisOptions { Backtests = 0, Model = "weibull", AfterFailure = after };
        var plain = new SimulatedFleet(40_000, new("early", 0.6, 40_000), new("wear", 2.5, 1300))
        {
            Options = options,
            ShareRead = read,
            MeanDelay = 20,
        };
        SimulatedFleet[] kinds = [plain with { Months = 12 }, plain, plain with { Months = 36, UsageLimit = 20_000 }];
        var parts = kinds.Select(UnderOwnTerms).ToList();
        var history = new FleetHistory(
            "P",
            [.. parts.SelectMany(part => part.Cohorts)],
            [.. parts.SelectMany(part => part.Failures)],
            [.. parts.SelectMany(part => part.Readings)]);

        var result = FleetAnalysis.Run(history, SimulatedFleet.AsOf, WarrantyTerms.Parse("6m"), options);

        var owed = history.Failures.Where(failure => failure.Known > SimulatedFleet.AsOf).ToList();
        Assert.InRange(result.Forecast.Total.Expected / owed.Count(failure => failure.Failed.Year == 2026), 0.95, 1.05);
        Assert.InRange(result.Reserve!.Expected / owed.Sum(failure => failure.Cost!.Value), 0.95, 1.05);
    }

    private static FleetHistory UnderOwnTerms(SimulatedFleet fleet)
    {
        var history = fleet.Simulate(seed: fleet.Months).History;
        var terms = fleet.Warranty;
        return new FleetHistory(
            "P",
            [.. history.Cohorts.Select(cohort => cohort with { Dates = cohort.Dates with { Warranty = terms } })],
            [.. history.Failures.Select(failure =>
                failure with { Serial = $"{terms} {failure.Serial}", Unit = failure.Unit with { Warranty = terms } })],
            [.. history.Readings.Select(read => read with { Serial = $"{terms} {read.Serial}", Warranty = terms })]);
    }

    private static Fleet Mixed() => new Fleet()
        .Sold(Dates("2025-01-01", "60m"), 100)
        .Sold(Dates("2025-01-01", lastDay: "2026-01-31"), 203)
        .Failed("2025-02-01").Failed("2025-03-01").Failed("2025-04-01");

    private static UnitDates Dates(string inService, string? warranty = null, string? lastDay = null) =>
        new(Day(inService))
        {
            Warranty = warranty is null ? null : WarrantyTerms.Parse(warranty),
            WarrantyEnd = lastDay is null ? null : Day(lastDay),
        };
}
