using static FleetReliability.Warranty.Tests.Effects.UnevenFleets;

namespace FleetReliability.Warranty.Tests.Effects;

/// <summary>What a change that an engineer declares does to the forecast.</summary>
public class DeclaredEffectTests
{
    [Fact]
    public void The_data_give_its_ratio_and_it_keeps_its_description()
    {
        var result = Declaring("2024-11-01:seal=Viton lip", Fixed);

        var change = Assert.Single(result.EffectsOf("seal"));
        Assert.Equal((true, "Viton lip", FixDate), (change.IsDeclared, change.Description, change.From));
        Assert.InRange(0.25, change.Ratio.Lower!.Value, change.Ratio.Upper!.Value);
        Assert.InRange(change.Ratio.Upper!.Value, 0, 0.4);
        Assert.Empty(result.EffectsOf("solder"));
    }

    [Fact]
    public void Of_two_on_one_date_a_mechanism_takes_the_one_that_names_it()
    {
        var result = Declaring("2024-11-01=New line; 2024-11-01:seal=Viton lip", Fixed);

        var change = Assert.Single(result.EffectsOf("seal"));
        Assert.Equal("Viton lip", change.Description);
        Assert.InRange(0.25, change.Ratio.Lower!.Value, change.Ratio.Upper!.Value);
        Assert.Equal("New line", Assert.Single(result.EffectsOf("solder")).Description);
    }

    [Fact]
    public void Until_its_units_can_show_it_the_range_is_wider_and_the_forecast_much_the_same()
    {
        var wearOut = Uniform with { Mechanisms = [new("seal", 3, 1300)] };
        var plain = wearOut.Analyse(seed: 1).Result.Forecast.Outstanding!;

        var result = Declaring("2025-09-01:seal", wearOut);

        var ratio = Assert.Single(result.EffectsOf("seal")).Ratio;
        var owed = result.Forecast.Outstanding!;
        Assert.True(ratio is { Lower: < 0.6, Upper: > 1.3 });
        Assert.True(owed.Upper - owed.Lower > 1.5 * (plain.Upper - plain.Lower));
        Assert.Equal(1, owed.Expected / plain.Expected, 0.1);
    }

    [Fact]
    public void One_that_made_no_difference_comes_to_a_ratio_of_one_in_every_mechanism()
    {
        var result = Declaring("2024-06-15", Uniform);

        foreach (var mechanism in result.Mechanisms)
        {
            var change = Assert.Single(mechanism.Effects!);
            Assert.Equal("from 2024-06-15", change.Value);
            Assert.Equal(1, change.Ratio.Estimate!.Value, 0.15);
        }
    }

    [Theory]
    [InlineData("2019-01-01", "no unit was built before it")]
    [InlineData("2024-11-01:gasket", "no mechanism 'gasket' has failed. There are: seal, solder.")]
    public void One_that_cannot_apply_is_not_dropped_in_silence(string change, string reason)
    {
        var result = Declaring(change, Uniform with { Units = 2000 });

        var warning = Assert.Single(result.Warnings, each => each.Code == "unused-change");
        Assert.Contains(reason, warning.Message, StringComparison.Ordinal);
    }

    private static ProductAnalysis Declaring(string change, SimulatedFleet fleet) =>
        (fleet with { Options = fleet.Options with { Change = change } }).Analyse(seed: 1).Result;
}
