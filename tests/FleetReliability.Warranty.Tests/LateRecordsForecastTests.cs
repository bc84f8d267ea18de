using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.SimulatedFleet;

namespace FleetReliability.Warranty.Tests;

/// <summary>Simulated fleets whose returns are on record only for the last fifteen months.</summary>
public class LateRecordsForecastTests
{
    private static readonly DateOnly Start = new(2024, 10, 1);
    private static readonly AnalysisOptions Weibull = new() { Backtests = 0, Model = "weibull" };

    private static readonly SimulatedFleet ByTime = new(60_000, new("early", 0.6, 10_000), new("wear", 2.5, 1100))
    {
        SalesDays = 1300,
        Months = 36,
        Options = Weibull,
    };

    private static readonly Dictionary<string, SimulatedFleet> Large = new()
    {
        ["plain"] = ByTime,
        ["late reports"] = ByTime with { MeanDelay = 45 },
        ["usage limit"] = ByTime with { UsageLimit = 22_000 },
        ["usage limit, rates from returns"] = ByTime with { UsageLimit = 22_000, ShareRead = 0 },
        ["life by usage"] = ByTime with
        {
            Mechanisms = [new("early", 0.6, 300_000), new("wear", 2.5, 30_000)],
            Options = Weibull with { LifeBy = LifeScale.Usage },
        },
        ["repaired"] = ByTime with { Options = Weibull with { AfterFailure = AfterFailure.Repaired } },
        ["retiring"] = ByTime with { RetiresAfter = 3000 },
    };

    public static MatrixTheoryData<string, bool> Kinds => new(Large.Keys, [false, true]);

    // About 7,000 claims follow, with a spread of 1.2%. The estimates add about as much.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_large_fleets_forecast_comes_within_five_percent_and_its_builds_look_alike(
        string kind, bool listsSurvivors)
    {
        var fleet = Large[kind];
        var history = OnRecord(fleet, seed: 3, listsSurvivors);
        var options = fleet.Options.With(listsSurvivors ? "survivorsFrom" : "recordsFrom", Start.Iso());

        var result = FleetAnalysis.Run(history, AsOf, fleet.Warranty, options);

        var owed = history.Failures.Where(failure => failure.Known > AsOf).ToList();
        Assert.InRange(result.Forecast.Total.Expected / owed.Count(failure => failure.Failed.Year == 2026), 0.95, 1.05);
        Assert.InRange(result.Reserve!.Expected / owed.Sum(failure => failure.Cost!.Value), 0.94, 1.06);

        // One healthy fleet in twenty may raise an alert by chance. Unseen failures would set whole years apart.
        Assert.InRange(result.Alerts.Count, 0, 1);
        Assert.DoesNotContain(result.Warnings, warning => warning.Code == "late-start");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Without_the_option_a_warning_asks_whether_the_records_start_late(bool listsSurvivors)
    {
        var fleet = ByTime with { Units = 600 };
        var history = OnRecord(fleet, seed: 1, listsSurvivors);

        var warning = FleetAnalysis.Run(history, AsOf, fleet.Warranty, Weibull).Warnings[0];

        Assert.Equal("late-start", warning.Code);
        Assert.Contains($"--records-from {history.Failures.Min(failure => failure.Failed).Iso()}", warning.Message);
        Assert.Contains("--survivors-from", warning.Message);
        Assert.All(Enumerable.Range(0, 100), seed => Assert.True(Asks(fleet, OnRecord(fleet, seed, listsSurvivors))));
    }

    [Theory]
    [InlineData(0.6, 5_000_000, 1)]
    [InlineData(1, 30_000, 1)]
    [InlineData(3, 1500, 1)]
    [InlineData(10, 800, 1)]
    [InlineData(2, 4000, 10)]
    public void Whole_records_do_not_raise_it_be_they_of_pure_wear_out_or_of_worse_later_builds(
        double shape, double scale, double laterRatio)
    {
        var fleet = ByTime with
        {
            Units = 2000,
            Mechanisms = [new("wear", shape, scale)],
            Frailty = (built, _) => built.Year >= 2024 ? laterRatio : 1,
        };

        Assert.DoesNotContain(Enumerable.Range(0, 200), seed => Asks(fleet, fleet.Simulate(seed).History));
    }

    private static bool Asks(SimulatedFleet fleet, FleetHistory history) =>
        LateStartWarnings.EarlySilence(RiskSet.Of(history, AsOf, fleet.Warranty, fleet.Options)) is not null;

    private static FleetHistory OnRecord(SimulatedFleet fleet, int seed, bool listsSurvivors)
    {
        var history = fleet.Simulate(seed).History;
        var isShortened = listsSurvivors && fleet.Options.AfterFailure == AfterFailure.Removed;
        var unlisted = history.Failures.Where(failure => isShortened && failure.Failed < Start).ToList();
        var serials = unlisted.Select(failure => failure.Serial).ToHashSet();
        return new FleetHistory(
            "P",
            FleetHistory.Merge(history.Cohorts.Concat(unlisted.Select(failure => new Cohort(failure.Unit, -1)))),
            [.. history.Failures.Where(failure => failure.Failed >= Start)],
            [.. history.Readings.Where(reading => !serials.Contains(reading.Serial!))]);
    }
}
