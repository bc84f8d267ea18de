using System.Text.Json;
using CsCheck;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>What must hold for any fleet, under any mix of settings.</summary>
public class ForecastPropertyTests
{
    private static readonly Gen<AnalysisOptions> Options = Gen.Select(
        Gen.Enum<AfterFailure>(), Gen.Enum<LifeScale>(), Gen.Enum<ObservedPeriod>(), Gen.Int[1, 30], Gen.OneOf(0, 0, 40), Gen.Bool,
        (fate, scale, observed, horizon, sales, pool) => new AnalysisOptions
        {
            AfterFailure = fate,
            LifeBy = scale,
            Observed = observed,
            HorizonMonths = horizon,
            FutureSales = sales,
            Pool = pool,
            Backtests = 0,
        });

    private static readonly Gen<SimulatedFleet> Fleets = Gen.Select(
        Gen.Int[1, 250], Options, Gen.OneOf<int?>(null, 12_000), Gen.OneOf(0, 30), Gen.OneOf(0, 0.4), Gen.OneOf(0, 0.3), Gen.Bool,
        (units, options, limit, delay, undated, read, retires) =>
            new SimulatedFleet(units, new("a", 0.7, 8000 * Pace(options)), new("b", 2, 1200 * Pace(options)))
            {
                Options = options,
                UsageLimit = limit,
                MeanDelay = delay,
                ShareUndated = undated,
                ShareRead = read,
                RetiresAfter = retires ? 1500 : double.PositiveInfinity,
            });

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Mechanisms_sum_to_the_total_and_months_to_the_horizon_and_nothing_after_the_as_of_date_matters(int seed)
    {
        var (fleet, daysBack, hasEnd) = Gen.Select(Fleets, Gen.Int[0, 800], Gen.Int[0, 3].Select(k => k > 0)).Generate(new PCG(1, (ulong)seed), null, out _);
        var (history, asOf, terms) = (fleet.Simulate(seed).History, SimulatedFleet.AsOf.AddDays(-daysBack), hasEnd ? fleet.Warranty : WarrantyTerms.None);
        var result = FleetAnalysis.Run(history, asOf, terms, fleet.Options with { Backtests = seed % 6 == 0 ? 1 : 0 });
        var forecast = result.Forecast;

        Assert.Equal(forecast.Total.Expected, forecast.Months.Sum(month => month.Expected), 1e-7);
        Assert.Equal(forecast.Total.PlugIn, forecast.Months.Sum(month => month.PlugIn), 1e-7);
        Assert.Equal((forecast.Unreported.Expected + forecast.RemainingWarranty?.Expected) ?? 0, forecast.Outstanding?.Expected ?? 0, 1e-7);
        Assert.All(new[] { forecast.Total, forecast.Unreported, forecast.RemainingWarranty }.OfType<ForecastCount>().Concat(forecast.Months), count =>
        {
            Assert.Equal(count.Expected, count.ByMechanism.Sum(part => part.Expected), 1e-7);
            Assert.InRange(count.Expected, count.Lower ?? 0, count.Upper ?? 0);
        });
        var most = fleet.Options.AfterFailure == AfterFailure.Removed ? result.Units - result.Failures + 1 : double.MaxValue;
        Assert.InRange(forecast.Outstanding?.Upper ?? 0, 0, most);

        Assert.Equal(Json(result), Json(FleetAnalysis.Run(AsItStood(history, asOf), asOf, terms, result.Options)));
    }

    [Fact]
    public void Another_seed_moves_the_simulated_figures_a_little_and_the_plug_in_not_at_all()
    {
        var fleet = new SimulatedFleet(3000, new Wear("wear", 2, 2000));
        var (one, two) = (fleet.Analyse(1).Result.Forecast.Total, (fleet with { Options = fleet.Options with { Seed = 2 } }).Analyse(1).Result.Forecast.Total);

        Assert.Equal(one.PlugIn, two.PlugIn);
        Assert.InRange(Math.Abs((one.Expected / two.Expected) - 1), 1e-9, 0.03);
    }

    private static double Pace(AnalysisOptions options) => options.LifeBy == LifeScale.Usage ? 25 : 1;

    private static string Json(ProductAnalysis result) => JsonSerializer.Serialize(result, AnalysisJson.Options);

    // Written apart from FleetHistory.AsOf, and with the units in another order.
    private static FleetHistory AsItStood(FleetHistory history, DateOnly date)
    {
        UnitDates Cut(UnitDates dates) => new(dates.InService, dates.BuildMonth, dates.Retired <= date ? dates.Retired : null);
        List<Cohort> Known(IEnumerable<Cohort> all) =>
            [.. all.Where(c => (c.Dates.InService ?? c.Dates.BuildMonth) <= date).Select(c => new Cohort(Cut(c.Dates), c.Count)).Reverse()];

        return new FleetHistory(
            history.Product,
            Known(history.Cohorts),
            [.. history.Failures.Where(failure => failure.Reported <= date).Select(failure => failure with { Unit = Cut(failure.Unit) })],
            [.. history.Readings.Where(reading => reading.Date <= date).Select(r => r with { Retired = r.Retired <= date ? r.Retired : null })])
        {
            Attributes = [.. history.Attributes.Select(group => group with { Cohorts = Known(group.Cohorts) })],
        };
    }
}
