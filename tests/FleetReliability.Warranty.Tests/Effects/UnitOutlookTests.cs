using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;
using static FleetReliability.Warranty.Tests.Effects.UnevenFleets;
using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests.Effects;

/// <summary>One unit's prospects come from the same hazards as the forecast.</summary>
public class UnitOutlookTests
{
    private static readonly UnitInService February = new(Fleet.Day("2025-02-01"));

    // A constant hazard of 0.001 a day.
    private static readonly HazardProfile Constant = new() { OldestAge = 1000, CumulativeHazards = [0.25, 1] };

    private static readonly ProductAnalysis Small =
        new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11").Analyse("2025-03-15", "6m");

    [Fact]
    public void It_runs_from_the_units_own_age_to_its_own_warranty_end()
    {
        var outlook = Under(Constant).Of(February, Fleet.Day("2025-03-01"), 30);

        Assert.Equal((29, Fleet.Day("2025-08-01")), (outlook.Age, outlook.WarrantyEnd));
        Assert.Equal(Math.Exp(-0.152), outlook.RestOfWarranty!.Reliability, 1e-12);
    }

    [Fact]
    public void The_season_and_the_rush_count_on_their_own_days()
    {
        var profile = Constant with { Seasons = [1, 1, 1, 1, 1, 2, 3, 1, 1, 1, 1, 1], ExpiryRush = 5 };

        var outlook = Under(profile).Of(February, Fleet.Day("2025-05-21"), 80);

        // Ten days of May, all of June, the first of July, the last 30 days of cover, and nine days after it.
        var days = 10 + (30 * 2) + 3 + (30 * 3 * 5);
        Assert.Equal(Math.Exp(-0.001 * days), outlook.RestOfWarranty!.Reliability, 1e-12);
        Assert.Equal(Math.Exp(-0.001 * (days + 9)), outlook.Mission!.Reliability, 1e-12);
    }

    [Fact]
    public void An_analysis_without_profiles_gives_its_fitted_model()
    {
        var outlook = Under(profile: null).Of(February, Fleet.Day("2025-03-01"), 30);

        var rate = 1 / Small.Mechanisms[0].Distribution()!.Mean;
        Assert.Equal(Math.Exp(-rate * 152), outlook.RestOfWarranty!.Reliability, 1e-9);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_units_chances_add_up_to_the_fleets_forecast(bool isSeasonal)
    {
        var fleet = (isSeasonal ? Seasonal : SecondPlant) with { Units = 8000 };
        var (history, _) = fleet.Simulate(seed: 1);
        var result = FleetAnalysis.Run(history, AsOf, fleet.Warranty, fleet.Options);
        var failed = history.AsOf(AsOf).Failures.Select(failure => failure.Serial).ToHashSet();
        var outlooks = new UnitOutlooks(result);

        var chances = history.Breakdown
            .Where((_, number) => !failed.Contains($"{number}"))
            .Select(unit => new UnitInService(unit.Dates.InService!.Value) { Built = unit.Built, Attributes = unit.Attributes! })
            .Sum(unit => 1 - outlooks.Of(unit, AsOf, 30).RestOfWarranty?.Reliability);

        Assert.Equal(1, chances!.Value / result.Forecast.RemainingWarranty!.Expected, 0.02);
    }

    [Fact]
    public void A_unit_of_a_bad_batch_has_its_batchs_rate()
    {
        var outlooks = new UnitOutlooks(BadSpring.Analyse(seed: 1).Result);
        double SealRatio(string built) =>
            outlooks.RatiosOf(new UnitInService(Fleet.Day("2025-06-01")) { Built = Fleet.Day(built) })[0].Ratio;

        Assert.Equal(4, SealRatio("2025-04-20") / SealRatio("2025-05-20"), 0.8);
    }

    private static UnitOutlooks Under(HazardProfile? profile) =>
        new(Small with { Mechanisms = [Small.Mechanisms[0] with { Profile = profile }] });
}
