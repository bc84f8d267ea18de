using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests.Stages;

public class RiskSetTests
{
    [Fact]
    public void Every_unit_is_counted_once_as_failed_or_as_a_survivor()
    {
        var riskSet = Valves.RiskSet;

        Assert.Equal([99, 179, 219, 289, 49], riskSet.Failures.Select(failure => failure.Day));
        Assert.Equal([(300, 100.0), (100, 200.0)], riskSet.Survivors.Select(g => (g.AgeAt(Valves.AsOf), g.Count)));
        Assert.Equal(305, riskSet.Units);
        Assert.Equal(365, riskSet.CensoringAge(riskSet.Survivors[0]));
    }

    [Fact]
    public void A_return_too_recent_to_have_been_late_says_nothing_of_the_long_delays()
    {
        // One of five was 40 days late, but the failure of 21 December could not have shown that yet. So it is 1 in 4.
        var delay = Valves.RiskSet.ReportingDelay;

        Assert.Equal([new WeightedValue(0, 0.75), new WeightedValue(40, 0.25)], delay.Lags);
        Assert.Equal((0.75, 1), (delay.ChanceWithin(39), delay.ChanceWithin(40)));

        // The standard error of the mean is √(300 / 5), and the mean as seen is 8.
        Assert.Equal(Math.Sqrt(60) / 8, delay.RelativeError, 1e-12);
    }

    [Fact]
    public void A_failure_is_a_survivor_until_the_day_of_its_report()
    {
        var before = RiskSet.Of(Valves.History, Fleet.Day("2025-11-20"), Valves.Warranty, Valves.Options);
        var after = RiskSet.Of(Valves.History, Fleet.Day("2025-11-21"), Valves.Warranty, Valves.Options);

        Assert.Equal((3, 102, 0), (before.FailureCount, before.Survivors[0].Count, before.ReportingDelay.Mean));
        Assert.Equal((4, 101), (after.FailureCount, after.Survivors[0].Count));
    }

    [Fact]
    public void A_batch_gives_only_a_range_for_each_delay_and_nothing_later_is_on_file()
    {
        var fleet = new Fleet().Sold("2025-01-01", 20).Failed("2025-01-31");
        foreach (var failed in (string[])["2025-01-21", "2025-02-10", "2025-02-18"])
        {
            fleet.Failed(failed, change: failure => failure with { Reported = Fleet.Day("2025-02-28") });
        }

        var riskSet = Of(fleet, "2025-03-10", "12m");
        var batches = ReportBatches.Of(riskSet.Failures, riskSet.AsOf);

        // None of the batch was ready on 31 January, the report date before it.
        Assert.Equal([(0, 0), (11, 38), (0, 18), (0, 10)], batches.Delays.Select(d => (d.FewestDays, d.MostDays)));
        Assert.Equal(Fleet.Day("2025-02-28"), batches.CompleteThrough);
        Assert.Equal(0, riskSet.ReportingDelay.ChanceWithin(9));
    }

    [Theory]
    [InlineData(AfterFailure.Removed, ObservedPeriod.Warranty, new[] { 10 }, 59)]
    [InlineData(AfterFailure.Repaired, ObservedPeriod.Warranty, new[] { 10, 40 }, 59)]
    [InlineData(AfterFailure.Repaired, ObservedPeriod.Always, new[] { 10, 40, 59 }, int.MaxValue)]
    public void Repeats_and_failures_past_the_warranty_count_only_where_the_options_say_so(
        AfterFailure afterFailure, ObservedPeriod observed, int[] days, double censoringAge)
    {
        static FailureRecord SameUnit(FailureRecord failure) => failure with { Serial = "A" };

        // Two months of cover are 59 days, so 1 March is the first day without.
        var fleet = new Fleet().Sold("2025-01-01", 3)
            .Failed("2025-03-01", change: SameUnit)
            .Failed("2025-01-11", change: SameUnit)
            .Failed("2025-02-10", change: SameUnit);

        var riskSet = Of(fleet, "2025-04-30", "2m", new() { AfterFailure = afterFailure, Observed = observed });

        Assert.Equal(days, Assert.Single(riskSet.FailedUnits).Failures.Select(failure => failure.Day));
        Assert.Equal(2, Assert.Single(riskSet.Survivors).Count);
        Assert.Equal(censoringAge, riskSet.CensoringAge(riskSet.Survivors[0]));
    }

    [Fact]
    public void Undated_units_take_the_sales_lags_that_have_had_time_to_end()
    {
        // Of January's units, three were sold after 10 days and one after 30.
        var january = Fleet.Day("2025-01-01");
        var fleet = new Fleet()
            .Sold(new UnitDates(Fleet.Day("2025-01-11"), january), 3)
            .Sold(new UnitDates(Fleet.Day("2025-01-31"), january), 1)
            .Sold(new UnitDates(null, Fleet.Day("2025-02-01")), 8)
            .Sold(new UnitDates(null, Fleet.Day("2025-06-01")), 5);

        var survivors = Of(fleet, "2025-06-05", "12m").Survivors.Select(group => (group.Start.Iso(), group.Count));

        // No lag is as short as June's four days, so all of June is stock.
        Assert.Equal(
            [("2025-02-11", 6), ("2025-03-03", 2), ("2025-06-11", 3.75), ("2025-07-01", 1.25)], survivors.Take(4));
    }

    [Fact]
    public void A_unit_keeps_the_rate_of_its_latest_reading()
    {
        var start = Fleet.Day("2025-01-01");
        var history = new Fleet().Sold("2025-01-01", 3).History with
        {
            Readings =
            [
                new UsageRecord(start, Fleet.Day("2025-01-20"), 600) { Serial = "A" },
                new UsageRecord(start, Fleet.Day("2025-01-10"), 100) { Serial = "A" },
            ],
        };

        var riskSet = RiskSet.Of(history, Fleet.Day("2025-01-31"), WarrantyTerms.Parse("12m/9000"), new());

        Assert.Equal([(null, 2), (30, 1)], riskSet.Survivors.Select(group => (group.DailyUsage, group.Count)));
        Assert.Equal(9000, riskSet.CensoringUsage(terms: default));
    }

    private static RiskSet Of(Fleet fleet, string asOf, string warranty, AnalysisOptions? options = null) =>
        RiskSet.Of(fleet.History, Fleet.Day(asOf), WarrantyTerms.Parse(warranty), options ?? new());
}
