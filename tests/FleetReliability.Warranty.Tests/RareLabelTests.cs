using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

public class RareLabelTests
{
    // About 250 failures so far, in a fleet that is little over half way through its warranty.
    private static readonly SimulatedFleet Young = new(6000, new Wear("all", 1.3, 2600)) { SalesDays = 420 };

    [Theory]
    [InlineData(AfterFailure.Removed, 5)]
    [InlineData(AfterFailure.Removed, 30)]
    [InlineData(AfterFailure.Removed, 243)]
    [InlineData(AfterFailure.Replaced, 30)]
    [InlineData(AfterFailure.Repaired, 60)]
    public void The_total_does_not_grow_with_the_number_of_labels(AfterFailure afterFailure, int labels)
    {
        var fleet = Young with { Options = Young.Options with { AfterFailure = afterFailure } };
        var history = fleet.Simulate(seed: 1).History.AsOf(SimulatedFleet.AsOf);

        AssertAlike(Analyse(history, fleet.Options), Analyse(Split(history, labels), fleet.Options));
    }

    [Theory]
    [InlineData(NevadaAges.Interval)]
    [InlineData(NevadaAges.Exact)]
    public void Nor_does_that_of_a_Nevada_chart(NevadaAges ages)
    {
        var options = Young.Options with { NevadaAges = ages };
        var chart = Young.Simulate(seed: 1).History.AsOf(SimulatedFleet.AsOf).AsChart();

        AssertAlike(Analyse(chart, options), Analyse(Split(chart, labels: 60), options));
    }

    [Fact]
    public void Each_label_keeps_its_own_fit_and_their_warnings_become_one()
    {
        var fleet = new Fleet().Sold("2025-01-01", 100);
        foreach (var label in "abcdeff")
        {
            fleet.Failed("2025-01-10", $"{label}");
        }

        var result = fleet.Analyse("2025-04-10", "4m");

        // 93 survivors of 100 days and 7 failures at 9.5 give one failure in 9,366.5 days, and 'f' has two.
        Assert.Equal(9366.5, result.Mechanisms[0].Parameters["scale"].Estimate!.Value, 0.1);
        Assert.Equal(93 * (1 - Math.Exp(-20 * 7 / 9366.5)) / 7, result.Forecast.Total.ByMechanism[0].PlugIn, 1e-4);
        Assert.Equal(
            2, result.Forecast.Total.ByMechanism[5].Expected / result.Forecast.Total.ByMechanism[0].Expected, 0.3);
        Assert.All(result.Mechanisms, mechanism => Assert.True(mechanism.IsRare));
        var warning = Assert.Single(result.Warnings, warning => warning.Code == "few-failures");
        Assert.StartsWith(
            "'f', 'a', 'b' and 3 more have at most 2 failures each, and 7", warning.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(20, 2, false)]
    [InlineData(20, 6, true)]
    [InlineData(30, 10, false)]
    public void A_label_of_under_thirty_failures_joins_rarer_ones_that_outnumber_it(int own, int others, bool isRare)
    {
        // All labels fail at like ages, and each of the others four times.
        var fleet = new Fleet().Sold("2025-01-01", 1000);
        void Spread(string label, int failures) => Enumerable.Range(0, failures).ToList()
            .ForEach(k => fleet.Failed(Fleet.Day("2025-01-01").AddDays((int)(240 * (k + 0.5) / failures)).Iso(), label));
        Spread("leading", own);
        Enumerable.Range(0, others).ToList().ForEach(k => Spread($"other {k}", failures: 4));

        var result = fleet.Analyse("2025-08-31", "12m");

        Assert.Equal(isRare, result.Mechanisms.Single(mechanism => mechanism.Name == "leading").IsRare);
    }

    [Fact]
    public void A_wear_out_is_not_hidden_among_early_failures()
    {
        var fleet = new Fleet().Sold("2025-01-01", 2000);
        for (var k = 1; k <= 12; k++)
        {
            // The quantiles of shapes 0.5 and 4, over the 360 days that were watched.
            string At(double shape) =>
                Fleet.Day("2025-01-01").AddDays((int)(360 * Math.Pow(k / 13.0, 1 / shape))).Iso();
            fleet.Failed(At(0.5), "early").Failed(At(4), "worn");
        }

        var result = fleet.Analyse("2025-12-26", "24m");

        // By day 730 those shapes give 12 · (2.03^0.5 − 1) = 5 and 12 · (2.03^4 − 1) = 191 more.
        var parts = result.Forecast.Outstanding!.ByMechanism;
        Assert.All(result.Mechanisms, mechanism => Assert.False(mechanism.IsRare));
        Assert.InRange(5, parts[0].Lower!.Value, parts[0].Upper!.Value);
        Assert.InRange(191, parts[1].Lower!.Value, parts[1].Upper!.Value);
    }

    [Theory]
    [InlineData("a=2", "")]
    [InlineData("", "2024-12-01:A")]
    public void A_label_that_an_engineer_has_singled_out_stands_alone(string pin, string change)
    {
        var result = new Fleet()
            .Sold("2025-01-01", 100)
            .Failed("2025-01-10", "a")
            .Failed("2025-01-20", "b")
            .Failed("2025-01-30", "c")
            .Analyse("2025-02-28", "4m", new() { Pin = pin, Change = change });

        Assert.Equal([false, true, true], result.Mechanisms.Select(mechanism => mechanism.IsRare));
    }

    [Fact]
    public void The_ranks_of_a_labels_failures_are_scored_by_their_normal_quantiles()
    {
        static MechanismFit FailedAt(params double[] ages) =>
            new("", new LifeSample([.. ages.Select(age => Observation.Failure(age))]), new AnalysisOptions());

        // R: s <- qnorm(rank(c(1, 2, 4, 4, 7, 9)) / 7); (sum(s[4:6]) - 3 * mean(s)) / sqrt(var(s) * 3 * 3 / 6)
        var scores = FailureRanks.StandardScores([FailedAt(1, 2, 4), FailedAt(4, 7, 9)]);

        Assert.Equal(1.745306, scores[1], 1e-5);
        Assert.Equal(-scores[1], scores[0], 1e-9);
    }

    [Fact]
    public void Prices_that_differ_only_by_chance_become_one_and_those_that_plainly_differ_stay_apart()
    {
        double[] Shared(double dear) =>
            [.. RarePrices.Of([new(100, 0.5, 3), new(120, 0.5, 3), new(dear, 0.5, 4)], new(0)).Select(price => price!.Mean)];

        // Either way, the ten returns cost what they did.
        Assert.All(Shared(90), mean => Assert.Equal((300 + 360 + 360) / 10.0, mean, 1e-9));
        var apart = Shared(5000);
        Assert.Equal(300 + 360 + 20_000, (3 * apart[0]) + (3 * apart[1]) + (4 * apart[2]), 1e-6);
        Assert.InRange(apart[0], 100, 110);
    }

    private static void AssertAlike(ProductAnalysis one, ProductAnalysis many)
    {
        Assert.InRange(many.Forecast.Total.Expected / one.Forecast.Total.Expected, 0.9, 1.1);
        Assert.InRange(many.Forecast.Total.Upper!.Value / one.Forecast.Total.Upper!.Value, 0.85, 1.1);
        Assert.InRange(Width(many) / Width(one), 0.5, 1.2);
        Assert.InRange(many.Reserve!.Expected / one.Reserve!.Expected, 0.9, 1.1);
        Assert.InRange(many.Reserve.Upper / one.Reserve.Upper, 0.85, 1.1);
        Assert.True(many.Warnings.Count <= one.Warnings.Count + 5);
    }

    private static double Width(ProductAnalysis result) =>
        result.Forecast.Total.Upper!.Value - result.Forecast.Total.Lower!.Value;

    private static FleetHistory Split(FleetHistory history, int labels) => history with
    {
        Failures = [.. history.Failures.Select((failure, k) => failure with { Mechanism = $"code {k % labels}" })],
    };

    private static ProductAnalysis Analyse(FleetHistory history, AnalysisOptions options) =>
        FleetAnalysis.Run(history, SimulatedFleet.AsOf, Young.Warranty, options);
}
