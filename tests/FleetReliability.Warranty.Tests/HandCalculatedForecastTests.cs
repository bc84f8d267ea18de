using FleetReliability.Warranty.Forecasting;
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
        Assert.Equal(Between(0, 16), result.Forecast.Months[0].Expected, Digits);
        Assert.Equal(Between(77, 107), result.Forecast.Months[3].Expected, Digits);
        Assert.Equal(0, result.Forecast.Months[4].Expected);
        Assert.Equal(Between(0, 107), result.Forecast.RemainingWarranty!.Expected, Digits);
        Assert.Equal((100, 99, FitStatus.AssumedShape), (result.Units, result.UnitsInWarranty, result.Mechanisms[0].Status));
    }

    [Fact]
    public void Competing_mechanisms_share_the_failures_and_each_is_priced_at_its_own_mean()
    {
        var result = new Fleet().Sold("2025-01-01", 10)
            .Failed("2025-01-01", "seal", f => f with { Cost = 100 }).Failed("2025-01-21", " SEAL")
            .Failed("2025-01-06", "gear", f => f with { Cost = 7 })
            .Analyse("2025-01-31", "none", new AnalysisOptions { HorizonMonths = 1, ClaimCost = 50 });

        // For each mechanism, the other's failures are suspensions at the middle of their day.
        var (seal, gear) = (Rate(2, 0 + 20 + 5.5 + (7 * 31)), Rate(1, 5 + 0.5 + 20.5 + (7 * 31)));
        var failing = 7 * (1 - Math.Exp(-(seal + gear) * 28));
        Assert.Equal(["gear", "seal"], result.Mechanisms.Select(mechanism => mechanism.Name));
        Assert.Equal(failing * seal / (seal + gear), result.Forecast.Total.ByMechanism[1].Expected, Digits);
        Assert.Equal(failing * ((75 * seal) + (7 * gear)) / (seal + gear), result.Forecast.Total.Cost!.Value, 1e-5);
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
    public void A_unit_with_only_a_build_date_takes_the_mean_lag_of_the_others()
    {
        var result = new Fleet().Sold(new UnitDates(null, Fleet.Day("2025-02-03")), 4)
            .Sold(new UnitDates(Fleet.Day("2025-01-21"), Fleet.Day("2025-01-03")), 2).Failed("2025-01-26").Analyse("2025-02-28", "12m");

        Assert.Equal(Rate(1, 5 + 39 + (4 * 8)), RateOf(result), 1e-9);
        Assert.Contains(result.Warnings, warning => warning.Code == "in-service-estimated");
    }

    [Fact]
    public void One_units_outlook_runs_from_its_own_age_to_its_own_warranty_end()
    {
        var result = new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11").Analyse("2025-03-15", "6m");
        var outlook = UnitOutlook.Of(result, Fleet.Day("2025-02-01"), Fleet.Day("2025-03-01"), 30);

        Assert.Equal((29, Fleet.Day("2025-08-01")), (outlook.Age, outlook.WarrantyEnd));
        Assert.Equal(Math.Exp(-Rate(1, 10 + (99 * 74)) * 152), outlook.RestOfWarranty!.Reliability, Digits);
    }

    private static double Rate(int failures, double survivedDays) => Math.Log(1 + (failures / survivedDays));

    private static double RateOf(ProductAnalysis result) => 1 / result.Mechanisms.Single().Parameters["scale"].Estimate!.Value;
}
