using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests.Effects;

/// <summary>A wear-out that has just begun under a label that has been flat.</summary>
public class OnsetTests
{
    private static readonly Wear Flat = new("all", 1, 60_000);

    // A true 90% falls below 31 of 40 once in 200 tries.
    [Fact]
    public void The_range_holds_where_that_of_a_single_Weibull_does_not()
    {
        var fleet = new SimulatedFleet(8000, Flat, new Wear("all", 5, 1000)) { SalesDays = 480 };
        int Held(SimulatedFleet analysed) => Enumerable.Range(0, 40).AsParallel().Select(analysed.Analyse).Count(run =>
        {
            var owed = run.Claims.Owed().Count;
            return run.Result.Forecast.Outstanding!.Lower <= owed && owed <= run.Result.Forecast.Outstanding.Upper;
        });

        Assert.InRange(Held(fleet), 31, 40);
        Assert.InRange(Held(fleet with { Options = fleet.Options with { Model = "weibull" } }), 0, 10);
    }

    [Fact]
    public void A_label_that_stays_flat_pays_little_for_the_doubt()
    {
        var fleet = new SimulatedFleet(20_000, Flat) { SalesDays = 480 };

        var runs = Enumerable.Range(0, 40).AsParallel().Select(fleet.Analyse).ToList();

        var ratios = runs.Select(run => run.Result.Forecast.Outstanding!.Expected / run.Claims.Owed().Count).Order();
        Assert.InRange(ratios.ElementAt(20), 0.9, 1.15);
        Assert.InRange(runs.Count(run => run.Result.Warnings.Any(each => each.Code == "wear-out-begun")), 0, 4);
    }

    [Fact]
    public void A_warning_says_why_the_forecast_lies_above_the_plug_in_figure()
    {
        // One failure each fortnight of a year, and seven more in its last six weeks.
        var fleet = new Fleet().Sold("2025-01-01", 5000);
        int[] days = [.. Enumerable.Range(0, 26).Select(k => 7 + (14 * k)), 325, 335, 343, 350, 355, 359, 362];
        Array.ForEach(days, day => fleet.Failed(Fleet.Day("2025-01-01").AddDays(day).Iso(), "motor"));

        var result = fleet.Analyse(AsOf.Iso(), "24m");

        var warning = Assert.Single(result.Warnings, each => each.Code == "wear-out-begun");
        Assert.Equal("motor", warning.Mechanism);
        Assert.True(result.Forecast.Total.Expected > 1.2 * result.Forecast.Total.PlugIn);
    }
}
