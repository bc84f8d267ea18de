using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.Effects.UnevenFleets;

namespace FleetReliability.Warranty.Tests.Effects;

/// <summary>Each effect is found with no set-up, at the ratio that the simulation gave it.</summary>
public class FoundEffectTests
{
    private static readonly Dictionary<string, SimulatedFleet> Fleets = new()
    {
        ["step"] = Fixed,
        ["window"] = BadSpring,
        ["attribute"] = SecondPlant,
        ["lot"] = BadLot,
        ["season"] = Seasonal,
        ["rush"] = Rushed,
    };

    // Some 2,000 claims are owed. They have a spread of 2%, and the estimates add up to 4%.
    [Theory]
    [InlineData("step", "built", "from 2024-11", 0.25)]
    [InlineData("window", "built", "2025-03 to 2025-04", 4)]
    [InlineData("attribute", "plant", "New", 3)]
    [InlineData("lot", "lot", "L17", 8)]
    [InlineData("season", "season", "July", 4.055)]
    [InlineData("rush", "expiry", "last 30 days", 4)]
    public void It_is_named_and_the_reserve_follows_it(string kind, string group, string value, double ratio)
    {
        var (result, claims) = Fleets[kind].Analyse(seed: 1);

        var effect = Assert.Single(result.EffectsOf("seal"));
        Assert.Equal((group, value), (effect.Group, effect.Value));
        Assert.InRange(effect.Ratio.Estimate!.Value / ratio, 0.8, 1.25);
        Assert.Empty(result.EffectsOf("solder"));
        Assert.InRange(result.Forecast.Outstanding!.Expected / claims.Owed().Count, 0.9, 1.1);
    }

    [Fact]
    public void Builds_that_all_differ_are_each_forecast_at_their_own_rate()
    {
        var (result, claims) = Wandering.Analyse(seed: 1);
        var owed = claims.Owed().CountBy(claim => claim.Record.Built!.Value.IsoMonth()).ToDictionary();
        var months = result.ByBuildMonth!.Where(month => owed.GetValueOrDefault(month.Month) > 20).ToList();

        Assert.Contains(result.EffectsOf("seal"), effect => effect.Kind == EffectKind.Wander);
        var held = months.Count(
            month => month.Remaining!.Lower <= owed[month.Month] && owed[month.Month] <= month.Remaining.Upper);
        Assert.InRange((double)held / months.Count, 0.75, 1);
    }

    [Fact]
    public void A_fix_does_not_make_a_constant_hazard_pass_for_wear_out()
    {
        var board = new Wear("board", 1, 12_000) { Ratio = unit => unit.Built >= FixDate ? 0.2 : 1 };

        var mechanism = new SimulatedFleet(30_000, board).Analyse(seed: 1).Result.Mechanisms[0];

        Assert.True(mechanism.Parameters["shape"].Lower > 1);
        Assert.Equal(Mechanisms.HazardPattern.Random, mechanism.Pattern);
    }

    // A true 90% falls below 14 of 20 once in 400 tries.
    [Fact]
    public void Without_labels_the_range_allows_that_a_fix_reached_only_the_early_failures()
    {
        var seal = new Wear("seal", 1.2, 5000) { Ratio = unit => unit.Built >= FixDate ? 0.3 : 1 };
        var fleet = new SimulatedFleet(8000, seal, new Wear("bearing", 2.5, 2200));
        var pooled = fleet with { Options = fleet.Options with { Pool = true } };

        var held = Enumerable.Range(0, 20).AsParallel().Select(pooled.Analyse).Count(run =>
        {
            var owed = run.Claims.Owed().Count;
            return run.Result.Forecast.Outstanding!.Lower <= owed && owed <= run.Result.Forecast.Outstanding.Upper;
        });

        Assert.InRange(held, 14, 20);
    }

    [Fact]
    public void A_season_shapes_the_months_of_the_forecast()
    {
        var (result, claims) = Seasonal.Analyse(seed: 2);

        foreach (var month in new[] { 1, 7, 12 })
        {
            var actual = claims.Count(claim => claim.Record.Failed.IsoMonth() == $"2026-{month:00}");
            Assert.Equal(actual, result.Forecast.Months[month - 1].Expected, 3.5 * Math.Sqrt(actual));
        }
    }

    [Fact]
    public void What_a_fix_is_worth_is_what_the_same_fleet_would_owe_without_it()
    {
        var (result, claims) = Fixed.Analyse(seed: 3);
        var saved = Uniform.Simulate(seed: 3).Claims.Owed().Count - claims.Owed().Count;

        var fix = Assert.Single(result.EffectsOf("seal"));
        Assert.InRange(-fix.ExtraClaims / saved, 0.85, 1.15);
        Assert.InRange(fix.ExtraCost!.Value / fix.ExtraClaims, 90, 110);
    }

    [Fact]
    public void Without_effects_the_fixed_fleet_is_far_over_reserved_and_the_fit_is_the_same()
    {
        var (found, claims) = Fixed.Analyse(seed: 1);
        var plain =
            (Fixed with { Options = Fixed.Options with { Effects = EffectSearch.None } }).Analyse(seed: 1).Result;

        Assert.Empty(plain.EffectsOf("seal"));
        Assert.True(plain.Forecast.Outstanding!.Lower > claims.Owed().Count);
        Assert.Equal(plain.Mechanisms[0].Parameters, found.Mechanisms[0].Parameters);
        Assert.Equal(plain.Forecast.Total.PlugIn, found.Forecast.Total.PlugIn, 1e-6);
    }

    [Fact]
    public void Uniform_fleets_are_seldom_said_to_have_one()
    {
        var fleet = Uniform with { Units = 4000, Lots = 40 };

        var invented = Enumerable.Range(0, 40).AsParallel()
            .Count(seed => fleet.Analyse(seed).Result.Mechanisms.Any(mechanism => mechanism.Effects!.Count > 0));

        Assert.InRange(invented, 0, 3);
    }

    // A true 90% falls below 31 of 40 once in 200 tries.
    [Theory]
    [InlineData("step")]
    [InlineData("window")]
    [InlineData("attribute")]
    public void The_ranges_of_small_fleets_hold(string kind)
    {
        var fleet = Fleets[kind] with { Units = 3000 };
        bool Holds(int seed)
        {
            var (result, claims) = fleet.Analyse(seed);
            var cost = claims.Owed().Sum(claim => claim.Record.Cost);
            return result.Reserve!.Lower <= cost && cost <= result.Reserve.Upper;
        }

        Assert.InRange(Enumerable.Range(0, 40).AsParallel().Count(Holds), 31, 40);
    }
}
