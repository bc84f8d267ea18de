using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Predecessors;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

/// <summary>The expected values are the simulated future, or follow from the Weibulls that made the fleets.</summary>
public class PredecessorTests
{
    private static readonly Wear[] Mechanisms = [new("Solder", 0.7, 120_000), new("Bearing", 2.5, 2200)];
    private static readonly SimulatedFleet Mature = new(15_000, Mechanisms) { SalesDays = 1200 };
    private static readonly FleetHistory OldHistory = Mature.Simulate(seed: 1).History with { Product = "Old" };
    private static readonly Predecessor Old = new(OldHistory, Mature.Warranty, Mature.Options);

    // The share of units that fail within the 730 days of their warranty.
    private static readonly double ShareFailing =
        1 - Math.Exp(-Mechanisms.Sum(wear => Math.Pow(730 / wear.Scale, wear.Shape)));

    private static readonly FleetHistory Unfailed = new Fleet().Sold("2025-12-31", 1000).History;

    [Theory]
    [InlineData(AfterFailure.Removed)]
    [InlineData(AfterFailure.Repaired)]
    public void With_no_failures_a_successor_has_its_predecessors_rates_and_costs(AfterFailure afterFailure)
    {
        var result = Analyse(Unfailed, Old, new() { AfterFailure = afterFailure, Backtests = 0 });

        var outstanding = result.Forecast.Outstanding!;
        Assert.Equal((0, 0), (result.Failures, outstanding.PlugIn));
        Assert.Equal(
            [("Bearing", true), ("Solder", true)], result.Mechanisms.Select(each => (each.Name, each.IsInherited)));
        Assert.InRange(outstanding.Expected / (1000 * ShareFailing), 0.8, 1.2);
        Assert.InRange(outstanding.Upper!.Value / outstanding.Lower!.Value, 3, 12);
        Assert.Equal(100, result.Reserve!.Expected / outstanding.Expected, tolerance: 10);
        Assert.Equal(["predecessor", "no-failures"], result.Warnings.Select(warning => warning.Code));
        Assert.Contains("'Old' for 'Bearing' and 'Solder'", result.Warnings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_product_that_is_not_on_sale_yet_has_a_forecast_and_what_ifs()
    {
        var history = new FleetHistory("New", [], [], []) { Predecessor = Old };
        var study = new WhatIfStudy(history, SimulatedFleet.AsOf, Mature.Warranty, new() { FutureSales = 100 });

        var answer = study.Answer(new WhatIf { DesignOut = "bearing" });

        Assert.InRange(answer.Baseline.ClaimsPerNewUnit!.Expected / ShareFailing, 0.8, 1.25);
        Assert.InRange(answer.Scenario.ClaimsPerNewUnit!.Expected / Math.Pow(730 / 120_000.0, 0.7), 0.75, 1.25);
    }

    [Fact]
    public void The_ranges_of_young_successors_hold_what_follows()
    {
        var held = 0;
        var expected = 0.0;
        var actual = 0;
        for (var seed = 10; seed < 22; seed++)
        {
            var ratio = Math.Exp(0.12 * (seed - 16));
            var (history, claims) =
                (Mature with { Units = 2000, SalesDays = 100, Frailty = (_, _) => ratio }).Simulate(seed);
            var forecast = Analyse(history, Old).Forecast.Outstanding!;
            var followed = claims.Count(claim => claim.Record.Failed > SimulatedFleet.AsOf);
            held += forecast.Lower <= followed && followed <= forecast.Upper ? 1 : 0;
            expected += forecast.Expected;
            actual += followed;
        }

        Assert.InRange(held, 10, 12);
        Assert.InRange(expected / actual, 0.8, 1.2);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(0.25)]
    public void A_successors_own_failures_outweigh_its_predecessor(double ratio)
    {
        var (history, claims) =
            (Mature with { Units = 10_000, SalesDays = 600, Frailty = (_, _) => ratio }).Simulate(seed: 2);

        var forecast = Analyse(history, Old).Forecast.Outstanding!;

        var followed = claims.Count(claim => claim.Record.Failed > SimulatedFleet.AsOf);
        Assert.InRange(followed, forecast.Lower!.Value, forecast.Upper!.Value);
        Assert.InRange(forecast.Expected / followed, 0.65, 1.5);
    }

    [Fact]
    public void A_replay_knows_the_predecessor_only_up_to_its_own_date()
    {
        var history = new Fleet().Sold("2025-09-01", 500).History;
        var cutOff = Fleet.Day("2025-09-30");
        var then = new Predecessor(OldHistory.AsOf(cutOff), Mature.Warranty, Mature.Options);

        var replay = Assert.Single(Analyse(history, Old, new() { Backtests = 2 }).Backtest.Forecasts);

        var forecast =
            FleetAnalysis.Run(history with { Predecessor = then }, cutOff, Mature.Warranty, Mature.Options).Forecast;
        Assert.Equal(forecast.Months[2].SoFar!.Expected, replay.Expected, 1e-9);
    }

    [Theory]
    [InlineData("unlabelled")]
    [InlineData("rare")]
    [InlineData("chart")]
    [InlineData("chain")]
    public void Whatever_form_the_predecessor_has_it_teaches_much_the_same(string form)
    {
        var known = OldHistory.AsOf(SimulatedFleet.AsOf);
        var history = form switch
        {
            "unlabelled" => Relabelled(known, _ => null),
            "rare" => Relabelled(known, k => $"code {k % 80}"),
            "chart" => known.AsChart(),
            _ => Unfailed with { Product = "Between", Predecessor = Old },
        };
        var successor =
            new Fleet().Sold("2025-12-20", 1000).Failed("2025-12-21", "code 1").Failed("2025-12-23", "SOLDER").History;

        var result = Analyse(
            form is "unlabelled" or "rare" ? successor : Unfailed, new(history, Mature.Warranty, Mature.Options));

        Assert.All(result.Mechanisms, mechanism => Assert.True(mechanism.IsInherited));
        Assert.All(result.Mechanisms, mechanism => Assert.Equal(form == "rare", mechanism.IsRare));
        Assert.InRange(result.Forecast.Outstanding!.Expected / (1000 * ShareFailing), 0.7, 1.4);
    }

    [Fact]
    public void An_unlabelled_successor_starts_from_the_whole_of_its_predecessor()
    {
        var result = Analyse(new Fleet().Sold("2025-12-20", 1000).Failed("2025-12-21").History, Old);

        Assert.Equal("all", Assert.Single(result.Mechanisms).Name);
        Assert.InRange(result.Forecast.Outstanding!.Expected / (1000 * ShareFailing), 0.7, 1.25);
    }

    [Fact]
    public void Labels_match_whatever_their_case_and_a_new_one_is_treated_as_usual()
    {
        var history =
            new Fleet().Sold("2025-10-01", 1000).Failed("2025-10-21", "SOL DER").Failed("2025-11-01", "fan").History;

        var result = Analyse(history, Old);

        Assert.Equal(
            [("Bearing", 0, true), ("fan", 1, false), ("SOL DER", 1, true)],
            result.Mechanisms.Select(each => (each.Name, each.Failures, each.IsInherited)));
        Assert.Equal("fan", Assert.Single(result.Warnings, warning => warning.Code == "few-failures").Mechanism);
    }

    [Fact]
    public void A_predecessor_without_failures_teaches_nothing_and_says_so()
    {
        var result =
            Analyse(Unfailed, new Predecessor(Unfailed with { Product = "Old" }, Mature.Warranty, Mature.Options));

        Assert.Equal(0, result.Forecast.Total.Expected);
        Assert.Contains("takes nothing", result.Warnings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_predecessor_that_is_missing_or_has_no_usage_to_match_is_refused()
    {
        var byUsage = new AnalysisOptions { LifeBy = LifeScale.Usage, Backtests = 0 };
        var read = (Mature with { Units = 500, Options = byUsage }).Simulate(seed: 3).History;
        var unread = new Predecessor(OldHistory.AsOf(SimulatedFleet.AsOf).AsChart(), Mature.Warranty, Mature.Options);

        Assert.Equal(
            "like", Assert.Throws<SettingException>(() => Analyse(Unfailed, null, new() { Like = "Old" })).Setting);
        Assert.Contains(
            "rates of use",
            Assert.Throws<SettingException>(() => Analyse(read, unread, byUsage)).Remedy,
            StringComparison.Ordinal);
    }

    [Fact]
    public void The_predecessors_price_counts_as_so_many_returns_unless_they_contradict_it()
    {
        // With a variation of 0.5 and 100 returns behind it, it is worth 0.25 / (0.0625 + 0.0025) = 50 / 13 returns.
        Forecasting.ClaimPrice Blend(double own) => InheritedPrices.Blend(new(100, 0.5, 100), new(own, 0.5, 2));

        Assert.Equal(((2 * 120) + (100 * 50 / 13.0)) / (2 + (50 / 13.0)), Blend(120).Mean, 1e-9);
        Assert.InRange(Blend(1000).Mean, 950, 1000);
    }

    private static FleetHistory Relabelled(FleetHistory history, Func<int, string?> label) =>
        history with { Failures = [.. history.Failures.Select((failure, k) => failure with { Mechanism = label(k) })] };

    private static ProductAnalysis Analyse(
        FleetHistory history, Predecessor? predecessor, AnalysisOptions? options = null) =>
        FleetAnalysis.Run(
            history with { Predecessor = predecessor },
            SimulatedFleet.AsOf,
            Mature.Warranty,
            options ?? Mature.Options);
}
