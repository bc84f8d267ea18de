using FleetReliability.Warranty.Alerts;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Tests;

public class EarlyWarningTests
{
    private static readonly SimulatedFleet Healthy = new(9000, new("early", 0.6, 100_000), new("wear", 2.5, 1800)) { MeanDelay = 20 };

    [Fact]
    public void A_build_month_is_held_against_the_rest_at_the_same_ages()
    {
        var fleet = new Fleet().Sold(new UnitDates(Fleet.Day("2025-01-10"), Fleet.Day("2025-01-02")), 1000)
            .Failed("2025-01-10", null, f => f with { FromLot = true, Quantity = 4 }).Failed("2025-05-01", null, f => f with { FromLot = true, Quantity = 90 })
            .Sold(new UnitDates(Fleet.Day("2025-08-10"), Fleet.Day("2025-08-02")), 500)
            .Failed("2025-08-10", null, f => f with { FromLot = true, Quantity = 20 });
        var alert = Assert.Single(fleet.Analyse("2025-08-31", "12m").Alerts, alert => alert.Group == "built");

        // January's 90 failed at an age that August's units have not reached.
        Assert.Equal(("all", "2025-08", 20, 2.0), (alert.Mechanism, alert.Value, alert.Observed, alert.Expected));
    }

    [Fact]
    public void A_bad_plant_and_a_bad_build_month_are_named()
    {
        var fleet = Healthy with { Frailty = (built, plant) => built.IsoMonth() == "2025-03" ? 5 : plant == "P1" ? 2 : 1 };
        var named = Alerts(fleet.Simulate(1).History).Select(alert => (alert.Group, alert.Value)).ToHashSet();

        Assert.Equal([("built", "2025-03"), ("plant", "P1")], named.Order());
    }

    [Fact]
    public void A_surge_in_the_last_month_is_named_though_many_of_its_reports_are_still_to_come()
    {
        var (history, _) = Healthy.Simulate(2);
        var dates = new UnitDates(Fleet.Day("2025-03-01"));
        var surge = Enumerable.Range(0, 25).Select(k => new FailureRecord($"X{k}", dates, Fleet.Day("2025-12-01").AddDays(k)) { Mechanism = "early" });
        history = history with { Cohorts = [.. history.Cohorts, new(dates, 25)], Failures = [.. history.Failures, .. surge] };

        var alert = Assert.Single(Alerts(history));
        Assert.Equal(("early", "calendar", "2025-12"), (alert.Mechanism, alert.Group, alert.Value));
    }

    // At the budget of 5%, more than 11 of 100 has a chance of 0.4%.
    [Fact]
    public void Healthy_fleets_seldom_raise_an_alert() =>
        Assert.InRange(Enumerable.Range(0, 100).Count(seed => Alerts(Healthy.Simulate(seed).History).Count > 0), 0, 11);

    private static List<Alert> Alerts(FleetHistory history) =>
        EarlyWarning.Alerts(FleetGroups.Of(UnitsAtRisk.Of(
            RiskSet.Of(history, SimulatedFleet.AsOf, Healthy.Warranty, Healthy.Options))));
}
