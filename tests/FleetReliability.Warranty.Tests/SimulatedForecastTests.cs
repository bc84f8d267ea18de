using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests;

/// <summary>Holds forecasts against the futures of simulated fleets.</summary>
public class SimulatedForecastTests
{
    private static readonly AnalysisOptions Weibull = new() { Backtests = 0, Model = "weibull" };
    private static readonly SimulatedFleet ByTime = new(120_000, new("early", 0.6, 40_000), new("wear", 2.5, 1100)) { Options = Weibull };
    private static readonly SimulatedFleet ByUsage = new(120_000, new("early", 0.6, 1_000_000), new("wear", 2.5, 28_000))
    {
        UsageLimit = 20_000,
        Options = Weibull with { LifeBy = LifeScale.Usage },
    };

    private static readonly Dictionary<string, SimulatedFleet> Large = new()
    {
        ["plain"] = ByTime,
        ["usage limit"] = ByTime with { UsageLimit = 16_000 },
        ["usage limit, rates from returns"] = ByTime with { UsageLimit = 16_000, ShareRead = 0 },
        ["life by usage"] = ByUsage,
        ["late reports"] = ByTime with { MeanDelay = 45 },
        ["replaced"] = ByTime with { Options = Weibull with { AfterFailure = AfterFailure.Replaced } },
        ["retiring"] = ByTime with { RetiresAfter = 900 },
        ["half undated"] = ByTime with { ShareUndated = 0.5 },
        ["late, by usage, repaired and retiring"] =
            ByUsage with { MeanDelay = 45, RetiresAfter = 1500, Options = ByUsage.Options with { AfterFailure = AfterFailure.Repaired } },
    };

    public static TheoryData<string> Kinds => [.. Large.Keys];

    // The actual counts of about 10,000 have a spread of 1%, and the estimates add about as much.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_large_fleets_forecast_comes_within_four_percent_of_what_happens(string kind)
    {
        var (result, claims) = Large[kind].Analyse(seed: 7);
        var owed = claims.Select(claim => claim.Record).Where(record => record.Known > AsOf).ToList();

        Assert.InRange(result.Forecast.Total.Expected / owed.Count(record => record.Failed.Year == 2026), 0.96, 1.04);
        Assert.InRange(result.Forecast.RemainingWarranty!.Expected / owed.Count(record => record.Failed > AsOf), 0.96, 1.04);
        Assert.InRange(result.Reserve!.Expected / owed.Sum(record => record.Cost!.Value), 0.95, 1.05);

        // The 1,400 unreported have a spread of 2.7%, and the estimated delay adds 2%.
        Assert.InRange((result.Forecast.Unreported.Expected + 1) / (owed.Count(record => record.Failed <= AsOf) + 1), 0.9, 1.1);
        Assert.Equal(2.5, result.Mechanisms[1].Parameters["shape"].Estimate!.Value, 0.1);
    }

    // A true 90% falls below 82 of 100 once in 200 tries. The upper limit catches an interval that holds only by being wide.
    [Theory]
    [InlineData(300, 0)]
    [InlineData(600, 40)]
    public void Ninety_percent_intervals_hold_for_small_fleets_where_the_plug_in_would_not(int salesDays, double meanDelay)
    {
        var fleet = new SimulatedFleet(2500, new Wear("wear", 1.8, 2200)) { SalesDays = salesDays, MeanDelay = meanDelay };
        var runs = Enumerable.Range(0, 100).AsParallel().Select(fleet.Analyse).ToList();
        int Held(Func<ProductAnalysis, Prediction> read, Func<Claim, double> counts) =>
            runs.Count(run => read(run.Result) is var range && run.Claims.Sum(counts) is var actual && actual >= range.Lower && actual <= range.Upper);
        static Prediction Range(ForecastCount count) => new(count.Expected, count.Lower!.Value, count.Upper!.Value);
        static double Next(Claim claim) => claim.Record.Failed.Year == 2026 ? 1 : 0;

        Assert.InRange(Held(result => Range(result.Forecast.Total), Next), 82, 99);
        Assert.InRange(Held(result => Range(result.Forecast.Months[0]), claim => Next(claim) * (claim.Record.Failed.Month == 1 ? 1 : 0)), 82, 100);
        Assert.InRange(Held(result => result.Reserve!, claim => claim.Record.Known > AsOf ? claim.Record.Cost!.Value : 0), 82, 99);
        Assert.InRange(Held(r => r.Forecast.Total.PlugIn is var n ? new(n, n - (1.645 * Math.Sqrt(n)), n + (1.645 * Math.Sqrt(n))) : null!, Next), 0, 70);
    }

    [Fact]
    public void A_hazard_that_wanders_with_the_calendar_is_noticed_and_its_intervals_still_hold()
    {
        var runs = Enumerable.Range(0, 40).AsParallel().Select(seed =>
        {
            // 100,000 units, of which about 100 fail in a month, times a level that takes a random walk.
            var (random, level, fleet, ahead) = (new Random(seed), 0.0, new Fleet().Sold("2023-01-01", 100_000), 0);
            for (var month = new DateOnly(2023, 1, 1); month < new DateOnly(2026, 7, 1); month = month.AddMonths(1))
            {
                level += 0.1 * MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
                var count = MathNet.Numerics.Distributions.Poisson.Sample(random, 100 * Math.Exp(level));
                ahead += month > AsOf ? count : 0;
                for (var k = 0; k < count; k++)
                {
                    fleet.Failed(month.AddDays(random.Next(28)).Iso());
                }
            }

            return (fleet.Analyse(AsOf.Iso(), "none", Weibull with { HorizonMonths = 6 }).Forecast.Total, ahead);
        }).ToList();

        Assert.InRange(runs.Count(run => run.ahead >= run.Total.Lower && run.ahead <= run.Total.Upper), 30, 40);
        Assert.InRange(runs.Count(run => Math.Abs(run.ahead - run.Total.PlugIn) <= 1.645 * Math.Sqrt(run.Total.PlugIn)), 0, 20);
    }
}
