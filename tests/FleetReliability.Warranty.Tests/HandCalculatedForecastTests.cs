using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>
/// With under three failures a mechanism is given a constant hazard, which can be worked by hand. If d failures lie in one-day intervals
/// and all units together are known to have survived T days, the log-likelihood is d·ln(1 − e^−λ) − λT, greatest at λ = ln(1 + d/T).
/// </summary>
public class HandCalculatedForecastTests
{
    private const double Digits = 1e-7;

    [Fact]
    public void Survivors_are_carried_by_calendar_month_to_the_end_of_their_warranty()
    {
        var result = new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11").Analyse("2025-03-15", "6m");

        // The survivors are 74 days old. Cover ends with June, 107 days on.
        var rate = Rate(1, 10 + (99 * 74));
        double Between(int from, int to) => 99 * (Math.Exp(-rate * from) - Math.Exp(-rate * to));

        Assert.Equal(["2025-03", "2025-04", "2025-05", "2025-06", "2025-07"], result.Forecast.Months.Take(5).Select(month => month.Month));
        Assert.Equal(13, result.Forecast.Months.Count);
        Assert.Equal(Between(0, 16), result.Forecast.Months[0].PlugIn, Digits);
        Assert.Equal(Between(77, 107), result.Forecast.Months[3].PlugIn, Digits);
        Assert.Equal(0, result.Forecast.Months[4].PlugIn);
        Assert.Equal(Between(0, 107), result.Forecast.RemainingWarranty!.PlugIn, Digits);
        Assert.Equal((100, 99, FitStatus.AssumedShape), (result.Units, result.UnitsInWarranty, result.Mechanisms[0].Status));
    }

    [Fact]
    public void Competing_mechanisms_share_the_failures_and_each_has_its_own_price()
    {
        var result = new Fleet().Sold("2025-01-01", 10)
            .Failed("2025-01-01", "seal", f => f with { Cost = 100 }).Failed("2025-01-21", " SEAL")
            .Failed("2025-01-06", "gear", f => f with { Cost = 7 })
            .Analyse("2025-01-31", "none", new AnalysisOptions { HorizonMonths = 1, ClaimCost = 50 });

        // For each mechanism, the other's failures are suspensions at the middle of their day.
        var (seal, gear) = (Rate(2, 0 + 20 + 5.5 + (7 * 31)), Rate(1, 5 + 0.5 + 20.5 + (7 * 31)));
        var (failing, parts) = (7 * (1 - Math.Exp(-(seal + gear) * 28)), result.Forecast.Total.ByMechanism);
        Assert.Equal(["gear", "seal"], result.Mechanisms.Select(mechanism => mechanism.Name));
        Assert.Equal(failing * seal / (seal + gear), parts[1].PlugIn, Digits);

        // Rare labels' prices move a little towards each other, and the three returns still cost 157.
        double[] prices = [.. parts.Select(part => part.Cost!.Value / part.Expected)];
        Assert.InRange(prices[0], 7, 9);
        Assert.Equal(157, prices[0] + (2 * prices[1]), 1e-9);
        Assert.Equal(parts.Sum(part => part.Cost!.Value), result.Forecast.Total.Cost!.Value, 1e-5);
        Assert.Null(result.Forecast.RemainingWarranty);
        Assert.Equal(Math.Exp(-(seal + gear) * 365), result.ConditionalReliability[0].Reliability, Digits);
        Assert.Equal(Math.Exp(-gear * 365), result.ConditionalReliability[0].ByMechanism[0].Reliability, Digits);
    }

    [Theory]
    [InlineData(ObservedPeriod.Warranty, 1, 30 + (9 * 31))]
    [InlineData(ObservedPeriod.Always, 2, 30 + 31 + (8 * 90))]
    public void Survivors_are_suspended_where_the_warranty_ends_unless_all_failures_come_back(ObservedPeriod observed, int failures, int days)
    {
        var result = new Fleet().Sold("2025-01-01", 10).Failed("2025-01-31").Failed("2025-02-01")
            .Analyse("2025-03-31", "1m", new AnalysisOptions { Observed = observed });

        Assert.Equal(failures, result.Failures);
        Assert.Equal(Rate(failures, days), RateOf(result), 1e-9);
        Assert.Equal(observed == ObservedPeriod.Warranty, result.Warnings.Any(warning => warning.Code == "after-warranty"));
    }

    [Fact]
    public void Whatever_happened_after_the_as_of_date_is_ignored_and_retired_units_leave_the_forecast()
    {
        var result = new Fleet().Sold("2025-02-01", 500).Sold("2025-01-01", 3, retired: "2025-01-10").Sold("2025-01-01", 2, retired: "2025-02-10")
            .Sold("2025-01-01", 5).Failed("2025-01-05").Failed("2025-02-01")
            .Failed("2025-01-20", null, f => f with { Reported = Fleet.Day("2025-02-02") })
            .Analyse("2025-01-31", "12m");

        Assert.Equal((10, 1, 6), (result.Units, result.Failures, result.UnitsInWarranty));
        Assert.Equal(Rate(1, 4 + (3 * 10) + (6 * 31)), RateOf(result), 1e-9);
        Assert.Equal("2025-02", result.Forecast.Months[0].Month);
    }

    [Fact]
    public void A_serial_counts_once_at_its_first_failure_and_a_lot_counts_by_quantity()
    {
        var serial = new Fleet().Sold("2025-01-01", 10).Failed("2025-01-21").Failed("2025-01-11", null, f => f with { Serial = "S0" })
            .Analyse("2025-01-31", "12m");
        var lot = new Fleet().Sold("2025-01-01", 10).Failed("2025-01-11", null, f => f with { FromLot = true, Quantity = 2, Cost = 30 })
            .Analyse("2025-01-31", "12m");

        Assert.Equal(Rate(1, 10 + (9 * 31)), RateOf(serial), 1e-9);
        Assert.Contains(serial.Warnings, warning => warning.Code == "repeat-returns");
        Assert.Equal(Rate(2, 20 + (8 * 31)), RateOf(lot), 1e-9);
        Assert.Equal(15 * lot.Forecast.Total.Expected, lot.Forecast.Total.Cost!.Value, Digits);
    }

    [Fact]
    public void A_unit_with_only_a_build_date_takes_the_sales_lag_of_the_others()
    {
        var result = new Fleet().Sold(new UnitDates(null, Fleet.Day("2025-02-03")), 4)
            .Sold(new UnitDates(Fleet.Day("2025-01-21"), Fleet.Day("2025-01-03")), 2).Failed("2025-01-26").Analyse("2025-02-28", "12m");

        Assert.Equal(Rate(1, 5 + 39 + (4 * 8)), RateOf(result), 1e-9);
        Assert.Contains(result.Warnings, warning => warning.Code == "in-service-estimated");
    }

    [Fact]
    public void A_fixed_reporting_delay_shortens_the_exposure_and_hides_the_failures_of_its_last_days()
    {
        var result = new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11", null, f => f with { Reported = Fleet.Day("2025-01-31") })
            .Analyse("2025-03-15", "6m");

        // The 99 are known to have worked for 54 of their 74 days.
        var rate = Rate(1, 10 + (99 * 54));
        Assert.Equal(rate, RateOf(result), 1e-9);
        Assert.Equal(99 * (1 - Math.Exp(-rate * 20)), result.Forecast.Unreported.PlugIn, Digits);
        Assert.Equal(99 * (1 - Math.Exp(-rate * 127)), result.Forecast.Outstanding!.PlugIn, Digits);
    }

    [Fact]
    public void The_delay_allows_for_the_long_ones_that_cannot_have_shown_yet()
    {
        var fleet = new Fleet().Sold("2025-01-01", 1000);
        foreach (var (failed, delay) in new[] { ("2025-01-05", 0), ("2025-01-06", 30), ("2025-03-28", 0), ("2025-03-29", 0), ("2025-03-30", 0) })
        {
            fleet.Failed(failed, null, f => f with { Reported = f.Failed.AddDays(delay) });
        }

        // Only January's two could have shown 30 days, and one did. The plain mean would be 6.
        Assert.Equal(15, fleet.Analyse("2025-03-31", "12m").ReportingDelay, 1e-9);
    }

    [Theory]
    [InlineData(AfterFailure.Replaced)]
    [InlineData(AfterFailure.Repaired)]
    public void Renewed_units_with_a_constant_hazard_fail_at_that_rate_to_the_end_of_the_first_warranty(AfterFailure fate)
    {
        var result = new Fleet().Sold("2025-01-01", 4).Failed("2025-01-11").Failed("2025-02-10", null, f => f with { Serial = "S0" })
            .Analyse("2025-03-15", "12m", new AnalysisOptions { AfterFailure = fate });

        // One unit's parts lasted 10 and 30 days, and the third is 34 days old. 291 days of cover are left.
        var rate = Rate(2, 10 + 30 + 34 + (3 * 74));
        Assert.Equal((2, 4), (result.Failures, result.UnitsInWarranty));
        Assert.Equal(rate, RateOf(result), 1e-9);
        Assert.InRange(result.Forecast.RemainingWarranty!.PlugIn / (4 * rate * 291), 0.999, 1.001);
        Assert.Equal([0, 0.25, 0.5, null], result.MeanRepairs.Take(4).Select(point => point.Observed));
        Assert.InRange(result.MeanRepairs[^1].Fitted / (rate * 365), 0.999, 1.001);
    }

    [Fact]
    public void Future_sales_add_to_the_months_and_not_to_the_reserve()
    {
        var fleet = new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11");
        var options = new AnalysisOptions { HorizonMonths = 1, ClaimCost = 10 };
        var (without, with) = (fleet.Analyse("2025-03-31", "6m", options), fleet.Analyse("2025-03-31", "6m", options with { FutureSales = 300 }));

        // Ten start on each day of April.
        var added = Enumerable.Range(1, 30).Sum(days => 10 * (1 - Math.Exp(-Rate(1, 10 + (99 * 90)) * days)));
        Assert.Equal(added, with.Forecast.Total.PlugIn - without.Forecast.Total.PlugIn, Digits);
        Assert.Equal(without.Forecast.Outstanding!.PlugIn, with.Forecast.Outstanding!.PlugIn, Digits);
        Assert.InRange(with.Reserve!.Expected / without.Reserve!.Expected, 0.999, 1.001);
    }

    [Fact]
    public void Life_by_usage_takes_each_units_own_reading_and_stops_at_the_limit()
    {
        var history = new Fleet().Sold("2025-01-01", 3).Failed("2025-01-11", null, f => f with { Usage = 400 }).History with
        {
            Readings = [new(Fleet.Day("2025-01-01"), Fleet.Day("2025-01-10"), 100), new(Fleet.Day("2025-01-01"), Fleet.Day("2025-01-31"), 1550)],
        };
        var result = FleetAnalysis.Run(history, Fleet.Day("2025-01-31"), WarrantyTerms.Parse("12m/1000"), new() { LifeBy = LifeScale.Usage });

        // One survivor has run 310 of its 1,000. The other is past the limit, and was watched up to it.
        Assert.DoesNotContain(result.Warnings, warning => warning.Code == "extrapolation");
        Assert.Equal(("usage", 1), (result.TimeUnit, result.UnitsInWarranty));
        Assert.Equal(1 / (400.0 + 310 + 1000), RateOf(result), 1e-9);
        Assert.Equal(1 - Math.Exp(-690 / 1710.0), result.Forecast.RemainingWarranty!.PlugIn, 1e-6);
    }

    [Fact]
    public void A_pin_sets_one_mechanisms_model_and_a_pin_that_matches_none_is_named()
    {
        var fleet = new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11", "Seal").Failed("2025-02-11", "Seal")
            .Failed("2025-01-21", "Gear").Failed("2025-01-25");
        var result = fleet.Analyse("2025-03-31", "12m", new AnalysisOptions().With("pin", "seal = lognormal; GEAR=2.5; Belt=1"));

        Assert.Equal([("Gear", "weibull"), ("Seal", "lognormal"), ("unknown", "weibull")], result.Mechanisms.Select(m => (m.Name, m.Model)));
        Assert.Equal(2.5, result.Mechanisms[0].Parameters["shape"].Estimate);
        Assert.All(result.Forecast.Total.ByMechanism, part => Assert.True(part.Expected > 0));
        Assert.Contains("Belt=1", Assert.Single(result.Warnings, warning => warning.Code == "unused-pin").Message, StringComparison.Ordinal);
    }

    private static double Rate(int failures, double survivedDays) => Math.Log(1 + (failures / survivedDays));

    private static double RateOf(ProductAnalysis result) => 1 / result.Mechanisms.Single().Parameters["scale"].Estimate!.Value;
}
