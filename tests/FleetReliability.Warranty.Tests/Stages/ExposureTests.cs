using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests.Stages;

public class ExposureTests
{
    [Fact]
    public void A_survivor_is_suspended_at_its_age_less_each_reporting_delay()
    {
        var rows = Assert.Single(FleetExposure.Of(Valves.RiskSet).LifeTables).Pooled.Observations;

        Observation[] suspensions =
        [
            Observation.Suspension(60, 50), Observation.Suspension(100, 150),
            Observation.Suspension(260, 25), Observation.Suspension(300, 75),
        ];
        Assert.Equal(suspensions, rows.Where(row => !row.IsFailure));
        Assert.Equal([49.5, 99.5, 179.5, 219.5, 289.5], rows.Where(row => row.IsFailure).Select(row => row.Age));
    }

    [Fact]
    public void A_months_time_at_risk_counts_as_far_as_its_failures_would_be_on_file()
    {
        var table = FleetExposure.Of(Valves.RiskSet).Sockets[0].Calendar.TableOf([Label.All]);

        // March to December. Of November, the last 9 days lie within 40 of the as-of date; of December, all do.
        Assert.Equal([0, 0, 0, 1, 0, 0, 1, 1, 1, 1], table.FailuresByMonth);
        Assert.Equal(104 * 25, DaysAtRisk(table, month: 0), 1e-9);
        Assert.Equal((103 * 30) + 13.5, DaysAtRisk(table, month: 3), 1e-9);
        Assert.Equal(((301 * 30) + 10.5) * (21 + (9 * 0.75)) / 30, DaysAtRisk(table, month: 8), 1e-9);
        Assert.Equal(((300 * 31) + 20.5) * 0.75, DaysAtRisk(table, month: 9), 1e-9);
        Assert.Equal(Math.Pow(49.5 * 99.5 * 179.5 * 219.5 * 289.5, 0.2), table.TypicalFailureAge, 1e-9);
    }

    [Fact]
    public void Time_at_risk_falls_into_the_bands_of_age_that_it_passes_through()
    {
        var grid = new ExposureGrid(new AgeBands([0, 10, 30, 70]), months: 1);

        // Two parts run from 5 to 40: half of the first band, all of the second and a quarter of the third.
        grid.AddFromNew(month: 0, age: 40, count: 2);
        grid.AddFromNew(month: 0, age: 5, count: -2);

        Assert.Equal([1, 2, 0.5, 0], grid.Row(month: 0));
    }

    [Fact]
    public void A_repair_starts_a_new_life_in_the_socket_of_its_own_mechanism_alone()
    {
        static FailureRecord SameUnit(FailureRecord failure) => failure with { Serial = "A" };

        var history = new Fleet().Sold("2025-01-01", 2)
            .Failed("2025-01-11", "seal", SameUnit)
            .Failed("2025-01-21", "gear", SameUnit)
            .Failed("2025-02-05", "seal", SameUnit).History;
        var options = new AnalysisOptions { AfterFailure = AfterFailure.Repaired };

        var sockets = FleetExposure.Of(RiskSet.Of(history, Fleet.Day("2025-02-19"), WarrantyTerms.None, options)).Sockets;

        // The units are 50 days old. The gear failed on day 20, and the seal on days 10 and 35.
        Assert.Equal(
            [Observation.Interval(20, 21), Observation.Suspension(30), Observation.Suspension(50)],
            sockets[0].LifeTable.Pooled.Observations);
        Assert.Equal(
            [Observation.Interval(10, 11), Observation.Suspension(15), Observation.Interval(25, 26), Observation.Suspension(50)],
            sockets[1].LifeTable.Pooled.Observations);

        // In February the second seal ran for 4½ days, the third for 15 and the other unit's for 19.
        Assert.Equal(4.5 + 15 + 19, DaysAtRisk(sockets[1].Calendar.TableOf(["seal"]), month: 1), 1e-9);
    }

    [Fact]
    public void A_unit_that_has_not_come_back_is_more_likely_a_light_user()
    {
        var history = new Fleet().Sold("2025-01-01", 6).History;
        var riskSet = RiskSet.Of(history, Fleet.Day("2025-04-10"), WarrantyTerms.Parse("12m/2000"), new());
        var usage = new UsageRates([new WeightedValue(10, 0.5), new WeightedValue(30, 0.5)], DrivesLife: true);

        var times = SurvivorAges.TimeAtRisk(riskSet.Survivors, riskSet, usage, new Weibull(2, 2000));

        // After 100 days the light user has reached 1,000, where H is ¼. The heavy one left cover at 2,000, where it is 1.
        var light = 6 * Math.Exp(-0.25) / (Math.Exp(-0.25) + Math.Exp(-1));
        Assert.Equal([1000, 2000], times.Select(time => Math.Round(time.LastPartAge, 9)));
        Assert.Equal(light, times[0].Count, 1e-12);
        Assert.Equal(6 - light, times[1].Count, 1e-12);
    }

    [Fact]
    public void A_return_without_usage_is_shared_among_the_rates_by_its_chance_at_each()
    {
        var history = new Fleet().Sold("2025-01-01", 6).Failed("2025-02-20").History;
        var riskSet = RiskSet.Of(history, Fleet.Day("2025-04-10"), WarrantyTerms.None, new());
        var usage = new UsageRates([new WeightedValue(10, 0.5), new WeightedValue(30, 0.5)], DrivesLife: true);

        var ages = FailureAges.ByUsage(
            Socket.All(riskSet, unfailed: [])[0].FailedParts[0], riskSet, usage, new Weibull(2, 2000)).ToList();

        // On day 50½ the density in time is proportional to rate² · exp(−(50.5 · rate / 2000)²).
        static double Density(double rate) => rate * rate * Math.Exp(-Math.Pow(50.5 * rate / 2000, 2));
        Assert.Equal([(500, 510), (1500, 1530)], ages.Select(age => (age.Lower, age.Upper)));
        Assert.Equal(Density(10) / (Density(10) + Density(30)), ages[0].Count, 1e-12);
    }

    [Fact]
    public void Retirements_are_tabulated_against_the_time_under_warranty()
    {
        var history = new Fleet().Sold("2025-01-01", 5, retired: "2025-01-20").Sold("2025-01-01", 2).Failed("2025-01-11");

        var table = RetirementExposure.Of(RiskSet.Of(history.History, Fleet.Day("2025-03-31"), WarrantyTerms.Parse("2m"), new()))!;

        // Five ran for 20 days, one for 10, and one until the day before its 59 days of cover ended.
        Assert.Equal([5, 0, 0], table.FailuresByMonth);
        Assert.Equal(5.0 / (100 + 10 + 58), table.FailureRate, 1e-12);
    }

    private static double DaysAtRisk(ExposureTable table, int month) =>
        Enumerable.Range(0, table.Bands.Count).Sum(band => table.ExposureIn(month)[band] * table.Bands.Width(band));
}
