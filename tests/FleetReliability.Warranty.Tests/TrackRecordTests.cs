using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.History;
using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests;

public class TrackRecordTests
{
    private static readonly SimulatedFleet Plain = new(4000, new Wear("wear", 2, 1800)) { Options = new() { Model = "weibull", HorizonMonths = 6 } };
    private static readonly DateOnly June = new(2025, 6, 30);

    [Fact]
    public void A_replay_is_the_forecast_of_its_date_and_is_scored_on_the_units_then_in_service()
    {
        var (history, claims) = Plain.Simulate(1);
        var replays = Run(history, AsOf, 3).Backtest.Forecasts;
        var then = Run(history, June).Forecast.Total;

        Assert.Equal(
            [("2025-03-31", "2025-09-30"), ("2025-06-30", "2025-12-31"), ("2025-09-30", "2025-12-31")],
            replays.Select(r => (r.AsOf.Iso(), r.Through.Iso())));
        Assert.Equal(then.Expected, replays[1].Expected, 1e-9);
        Assert.Equal((then.Lower, then.Upper), (replays[1].Lower, replays[1].Upper));
        Assert.Equal(claims.Count(claim => claim.Start <= June && claim.Record.Failed > June && claim.Record.Failed <= AsOf), replays[1].Actual);
    }

    [Fact]
    public void Late_reports_do_not_count_against_a_replay()
    {
        var fleet = Plain with { Units = 60_000, MeanDelay = 60, Options = Plain.Options with { Backtests = 1 } };
        var replay = Assert.Single(fleet.Analyse(1).Result.Backtest.Forecasts);

        // About half of the quarter's 1,200 failures are on file.
        Assert.InRange(replay.Expected / replay.Actual, 0.88, 1.12);
    }

    [Fact]
    public void A_stored_forecast_is_scored_through_the_last_whole_month_and_the_changes_are_told()
    {
        var (history, claims) = Plain.Simulate(1);
        var scored = claims.Where(claim => claim.Start <= June && claim.Record.Failed > June && claim.Record.Failed < new DateOnly(2025, 10, 1)).ToList();
        var earlier = new EarlierAnalysis(Run(history, June), new HashSet<string> { scored[0].Record.Serial });
        var options = Plain.Options with { Backtests = 0, Model = "lognormal" };
        var result = FleetAnalysis.Run(history, new DateOnly(2025, 10, 15), Plain.Warranty, options, [earlier]);

        var stored = Assert.Single(result.Backtest.Stored);
        Assert.Equal(("2025-09-30", scored.Count - 1), (stored.Through.Iso(), stored.Actual));
        Assert.Equal(earlier.Result.Forecast.Months.Take(3).Sum(month => month.Expected), stored.Expected, 1e-9);
        Assert.Equal(["forecast", "reserve", "units", "failures", "model", "settings"], result.Changes!.Items.Select(change => change.Code));
        Assert.Contains("from weibull to lognormal", result.Changes.Items[4].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_of_misses_becomes_a_warning()
    {
        // In the second half of December, a fault that no history foretold takes 400 more units.
        var (history, _) = Plain.Simulate(1);
        var lot = new FailureRecord("lot", new UnitDates(new DateOnly(2024, 6, 1)), AsOf.AddDays(-9)) { FromLot = true, Quantity = 400 };
        var struck = new FleetHistory("P", [.. history.Cohorts, new(lot.Unit, 400)], [.. history.Failures, lot], []);
        var options = new Settings.AnalysisOptions { Model = "weibull", Backtests = 4 };
        var (wrong, right) = (FleetAnalysis.Run(struck, AsOf, Plain.Warranty, options), FleetAnalysis.Run(history, AsOf, Plain.Warranty, options));

        Assert.Contains("may run low too", Assert.Single(wrong.Warnings, warning => warning.Code == "poor-record").Message, StringComparison.Ordinal);
        Assert.DoesNotContain(right.Warnings, warning => warning.Code == "poor-record");
    }

    private static ProductAnalysis Run(FleetHistory history, DateOnly asOf, int backtests = 0) =>
        FleetAnalysis.Run(history, asOf, Plain.Warranty, Plain.Options with { Backtests = backtests });
}
