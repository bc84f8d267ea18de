using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests;

/// <summary>Records that fall in lumps, which a smooth model can read as a wall or as a long delay.</summary>
public class LumpyRecordTests
{
    private static readonly SimulatedFleet Plain = new(20_000, new Wear("wear", 1.5, 3000)) { Options = new() { Model = "weibull", Backtests = 0 } };

    [Fact]
    public void Failures_tied_at_the_oldest_age_do_not_doom_every_survivor()
    {
        LifeRow[] rows = [new(Observation.Failure(1000, 3)), new(Observation.Suspension(1000, 27))];
        var table = LifeTableAnalysis.Run(rows, new AnalysisOptions(), new LifeTableQuestions { Horizon = 100 }).Forecast!;
        var lot = new Fleet().Sold("2025-01-01", 1000).Failed("2025-12-31", null, f => f with { FromLot = true, Quantity = 30 })
            .Analyse("2025-12-31", "24m").Forecast.Total;

        // Even a shape of 8 would fail only 3 of the 27.
        Assert.InRange(table.Upper!.Value, 1, 4);
        Assert.InRange(lot.PlugIn, lot.Lower!.Value, lot.Upper!.Value);
    }

    [Theory]
    [InlineData("export", 0)]
    [InlineData("backlog", 0)]
    [InlineData("monthly", 0)]
    [InlineData("monthly", 20)]
    [InlineData("every 100 days", 0)]
    public void Reports_in_batches_give_the_forecast_of_prompt_ones_and_the_true_number_unreported(string habit, int readyAfter)
    {
        var (prompt, _) = Plain.Simulate(1);
        DateOnly Reported(DateOnly ready) => habit switch
        {
            "export" => ready > AsOf ? ready : AsOf,
            "backlog" => ready > AsOf.AddDays(-180) ? ready : AsOf.AddDays(-180),
            "monthly" => ready.MonthEnd(),
            _ => DateOnly.FromDayNumber(AsOf.DayNumber - 60 + (100 * (int)Math.Ceiling((ready.DayNumber - AsOf.DayNumber + 60) / 100.0))),
        };
        var batched = prompt with { Failures = [.. prompt.Failures.Select(f => f with { Reported = Reported(f.Failed.AddDays(readyAfter)) })] };
        var (result, unreported) = (Run(batched), batched.Failures.Count(failure => failure.Failed <= AsOf && failure.Known > AsOf));

        Assert.Contains(result.Warnings, warning => warning.Code == "batched-reports");
        Assert.Equal(unreported, result.Forecast.Unreported.Expected, 3 + (3 * Math.Sqrt(unreported)));
        Assert.InRange(result.Forecast.Total.Expected / Run(prompt).Forecast.Total.Expected, 0.95, 1.05);
    }

    [Fact]
    public void A_lots_returns_give_one_reserve_whether_they_stand_on_one_row_or_on_twenty()
    {
        var others = new Fleet().Sold("2025-01-01", 1000)
            .Failed("2025-03-01").Failed("2025-05-09").Failed("2025-12-02");
        var one = others.History.Failures[0] with
        {
            FromLot = true,
            Failed = Fleet.Day("2025-06-01"),
            Reported = Fleet.Day("2025-07-20"),
        };
        ProductAnalysis With(IEnumerable<FailureRecord> rows) => FleetAnalysis.Run(
            others.History with { Failures = [.. others.History.Failures, .. rows] },
            AsOf,
            Plain.Warranty,
            Plain.Options with { ClaimCost = 10 });

        var together = With([one with { Quantity = 20 }]);
        var apart = With(Enumerable.Repeat(one, 20));

        Assert.Equal(apart.ReportingDelay, together.ReportingDelay);
        Assert.Equal(apart.Forecast.Outstanding!.PlugIn, together.Forecast.Outstanding!.PlugIn, 1e-9);
    }

    [Fact]
    public void A_few_of_the_oldest_units_retiring_together_do_not_retire_the_fleet_but_the_end_of_a_lease_does()
    {
        static Fleet Failing(Fleet fleet) => Enumerable.Range(0, 40).Aggregate(fleet, (all, k) => all.Failed(Fleet.Day("2025-02-03").AddDays(8 * k).Iso()));
        var options = new AnalysisOptions { Shape = 1 };
        var burst = Failing(new Fleet().Sold("2025-02-01", 20, retired: "2025-12-31").Sold("2025-02-01", 2000)).Analyse("2025-12-31", "24m", options);
        var leased = Enumerable.Range(0, 300).Select(k => Fleet.Day("2024-01-01").AddDays(k))
            .Aggregate(new Fleet(), (fleet, start) => fleet.Sold(start.Iso(), 5, retired: start.AddDays(364).Iso()));
        var lease = Failing(leased.Sold("2025-02-01", 2000)).Analyse("2025-12-31", "24m", options);

        // The last lot has 31 days of its lease left, and the plug-in counts all 365 of the horizon.
        Assert.InRange(burst.Forecast.Total.Expected / burst.Forecast.Total.PlugIn, 0.85, 1.15);
        Assert.InRange(lease.Forecast.Total.PlugIn * 31 / 365, lease.Forecast.Total.Lower!.Value, lease.Forecast.Total.Upper!.Value);
        Assert.InRange(lease.Forecast.Total.Expected / lease.Forecast.Total.PlugIn, 0.05, 0.2);
    }

    private static ProductAnalysis Run(FleetHistory history) => FleetAnalysis.Run(history, AsOf, Plain.Warranty, Plain.Options);
}
