using CsCheck;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>Holds forecasts against the futures of simulated fleets. The simulation shares no code with the engine.</summary>
public class SimulatedForecastTests
{
    private static readonly DateOnly AsOf = new(2025, 12, 31);

    // The actual count of about 10,000 has a spread of 1%, and the estimates add about as much.
    [Theory]
    [InlineData(null, false)]
    [InlineData(24_000, true)]
    [InlineData(24_000, false)]
    public void The_forecast_comes_within_four_percent_of_what_happens(int? usageLimit, bool survivorsAreRead)
    {
        var (history, ahead) = Simulate(150_000, usageLimit, survivorsAreRead, seed: 7);
        var result = FleetAnalysis.Run(history, AsOf, WarrantyTerms.Parse(usageLimit is null ? "36m" : $"36m/{usageLimit}"), new AnalysisOptions());

        Assert.InRange(result.Forecast.Total.Expected / ahead.Count(date => date.Year == 2026), 0.96, 1.04);
        Assert.InRange(result.Forecast.RemainingWarranty!.Expected / ahead.Count, 0.96, 1.04);
        Assert.Equal(0.6, result.Mechanisms[0].Parameters["shape"].Estimate!.Value, 0.02);
        Assert.Equal(2.5, result.Mechanisms[1].Parameters["shape"].Estimate!.Value, 0.08);
    }

    [Fact]
    public void Parts_add_up_and_no_unit_fails_twice_whatever_the_fleet()
    {
        var cases = Gen.Select(Gen.Int[1, 400], Gen.Int[0, 900], Gen.OneOf("none", "6m", "36m", "36m/24000"), Gen.Int[1, 40], Gen.Bool);
        var random = new PCG(1, 3);
        for (var trial = 0; trial < 60; trial++)
        {
            var (units, daysBack, warranty, horizon, pool) = cases.Generate(random, null, out _);
            var (history, _) = Simulate(units, 24_000, trial % 2 == 0, trial);
            var options = new AnalysisOptions { HorizonMonths = horizon, Pool = pool };
            var result = FleetAnalysis.Run(history, AsOf.AddDays(-daysBack), WarrantyTerms.Parse(warranty), options);
            var (total, ever) = (result.Forecast.Total, result.Forecast.RemainingWarranty ?? result.Forecast.Total);

            Assert.Equal(total.Expected, result.Forecast.Months.Sum(month => month.Expected), 1e-7);
            Assert.Equal(total.Expected, total.ByMechanism.Sum(part => part.Expected), 1e-7);
            Assert.InRange(ever.Expected, total.Expected - 1e-7, result.Units - result.Failures + 1e-7);
        }
    }

    private static (FleetHistory History, List<DateOnly> Ahead) Simulate(int units, int? usageLimit, bool survivorsAreRead, int seed)
    {
        var random = new Random(seed);
        double Weibull(double shape, double scale) => scale * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / shape);

        var (cohorts, failures, readings, ahead) = (new List<Cohort>(), new List<FailureRecord>(), new List<UsageRecord>(), new List<DateOnly>());
        for (var unit = 0; unit < units; unit++)
        {
            var start = AsOf.AddDays(-random.Next(1200));
            var (early, wear, daily) = (Weibull(0.6, 100_000), Weibull(2.5, 1800), 5 + Weibull(1.8, 25));
            var age = Math.Min(early, wear);
            var failed = start.AddDays((int)age);
            cohorts.Add(new Cohort(new UnitDates(start), 1));
            if (survivorsAreRead && unit % 10 == 0)
            {
                readings.Add(new UsageRecord(start, AsOf, daily * (AsOf.DayNumber - start.DayNumber + 1)));
            }

            if (failed >= start.AddMonths(36) || age * daily > usageLimit)
            {
                continue;
            }

            if (failed > AsOf)
            {
                ahead.Add(failed);
            }
            else
            {
                failures.Add(
                    new FailureRecord($"{unit}", new UnitDates(start), failed) { Mechanism = early < wear ? "early" : "wear", Usage = age * daily });
            }
        }

        return (new FleetHistory("P", cohorts, failures, readings), ahead);
    }
}
