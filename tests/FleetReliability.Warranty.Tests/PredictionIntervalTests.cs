using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>
/// With a known constant hazard, r failures in a time T and a further time t, the count ahead is negative binomial with size r and
/// probability T / (T + t). The quantiles are from R's qnbinom. The margins allow for 4,000 simulated futures.
/// </summary>
public class PredictionIntervalTests
{
    [Fact]
    public void A_life_table_gets_the_negative_binomial_interval()
    {
        LifeRow[] rows = [new(Observation.Failure(50, 10)), new(Observation.Suspension(100, 1_000_000))];
        var forecast = LifeTableAnalysis.Run(rows, new AnalysisOptions { Shape = 1 }, new LifeTableQuestions { Horizon = 500 }).Forecast!;

        // qnbinom(c(0.05, 0.95), 10, 1/6) is 25 and 81.
        Assert.Equal(50, forecast.PlugIn, 0.01);
        Assert.Equal(50, forecast.Expected, 2.0);
        Assert.Equal(25, forecast.Lower!.Value, 2.0);
        Assert.Equal(81, forecast.Upper!.Value, 4.0);
    }

    [Fact]
    public void With_no_failures_there_is_only_an_upper_bound_and_a_steeper_shape_raises_it()
    {
        var fleet = new Fleet().Sold("2025-01-01", 100_000);
        var options = new AnalysisOptions { ClaimCost = 10, ServiceLevel = 0.9 };
        var result = fleet.Analyse("2025-01-31", "12m", options);

        // qnbinom(0.9, 1, 31/365) is 25; and with a shape of 2, qnbinom(0.9, 1, (31/365)^2) is 318.
        Assert.Equal((0, 0, 0), (result.Forecast.Total.Expected, result.Forecast.Total.Lower, result.Forecast.Total.PlugIn));
        Assert.Equal(25, result.Forecast.Total.Upper!.Value, 1.5);
        Assert.Equal((10 * result.Forecast.Total.Upper, result.Forecast.Total.Upper), (result.Reserve!.Upper, result.Forecast.Spares!.Total));
        Assert.Equal(318, fleet.Analyse("2025-01-31", "12m", options with { Shape = 2 }).Forecast.Total.Upper!.Value, 10.0);
    }

    [Fact]
    public void An_assumed_shape_keeps_its_doubt_and_one_failure_bounds_higher_than_none()
    {
        var (none, one) = (new Fleet().Sold("2025-01-01", 10_000), new Fleet().Sold("2025-01-01", 10_000).Failed("2025-02-20"));
        double Upper(Fleet fleet, double? shape) => fleet.Analyse("2025-03-31", "24m", new() { Shape = shape }).Forecast.Total.Upper!.Value;

        Assert.True(Upper(one, null) > 3 * Upper(one, 1));
        Assert.True(Upper(one, 1) > Upper(none, 1));
    }

    [Fact]
    public void A_spread_of_costs_widens_the_reserve_and_not_the_count()
    {
        ProductAnalysis Priced(params double[] costs) => Enumerable.Range(0, 40)
            .Aggregate(new Fleet().Sold("2025-01-01", 5000), (fleet, k) =>
                fleet.Failed(Fleet.Day("2025-01-03").AddDays(9 * k).Iso(), null, f => f with { Cost = costs[k % costs.Length] }))
            .Analyse("2025-12-31", "18m", new() { Shape = 1 });

        var (even, spread) = (Priced(100), Priced(10, 10, 10, 370));
        Assert.Equal(100 * even.Forecast.Outstanding!.Upper!.Value, even.Reserve!.Upper, 1e-6);
        Assert.Equal(even.Reserve.Expected, spread.Reserve!.Expected, 1e-6);
        Assert.True(spread.Reserve.Upper > 1.15 * even.Reserve.Upper);
        Assert.Equal((4000 + even.Reserve.Expected) / 5000, even.CostPerUnit!.Expected, 1e-9);
    }
}
