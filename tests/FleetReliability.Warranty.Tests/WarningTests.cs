using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests;

public class WarningTests
{
    [Fact]
    public void A_product_with_no_failures_gets_a_warning_and_no_model()
    {
        var result = new Fleet().Sold("2025-01-01", 100).Analyse("2025-06-30", "24m");

        Assert.Equal("no-failures", Assert.Single(result.Warnings).Code);
        Assert.Equal((FitStatus.NotEstimable, null), (result.Mechanisms[0].Status, result.Mechanisms[0].Distribution()));
        Assert.Empty(result.ConditionalReliability);
    }

    [Fact]
    public void Options_set_in_code_are_refused_like_typed_ones()
    {
        var fleet = new Fleet().Sold("2025-01-01", 100).Failed("2025-02-01");
        string Refused(AnalysisOptions options) => Assert.Throws<SettingException>(() => fleet.Analyse("2025-06-30", "24m", options)).Setting;

        Assert.Equal("serviceLevel", Refused(new() { ServiceLevel = 95 }));
        Assert.Equal("horizon", Refused(new() { HorizonMonths = 0 }));
        Assert.Equal("confidence", Assert.Throws<SettingException>(() => LifeTableAnalysis.Run([], new() { Confidence = 90 })).Setting);
    }

    [Fact]
    public void A_contradiction_met_beside_the_back_tests_is_not_wrapped()
    {
        var history = new Fleet().Sold("2024-01-01", 100).Failed("2024-02-01").History;
        var options = new AnalysisOptions { Model = "lognormal", Shape = 2 };

        Assert.Throws<SettingException>(() => FleetAnalysis.Run(history, Fleet.Day("2025-06-30"), WarrantyTerms.None, options));
    }

    [Fact]
    public void A_mechanism_that_cannot_be_fitted_does_not_stop_the_rest()
    {
        LifeRow[] rows =
        [
            .. Enumerable.Range(1, 12).Select(k => new LifeRow(Observation.Failure(k * 7), "wear")),
            new(Observation.Failure(100, 5), "cliff"), new(Observation.Suspension(90, 20)), new(Observation.Failure(3)),
        ];
        var result = LifeTableAnalysis.Run(rows, new AnalysisOptions());

        Assert.Equal(
            [("cliff", FitStatus.AssumedShape), ("unknown", FitStatus.AssumedShape), ("wear", FitStatus.Fitted)],
            result.Mechanisms.Select(mechanism => (mechanism.Name, mechanism.Status)));
        Assert.Equal([("no-finite-estimate", "cliff"), ("few-failures", "unknown")], result.Warnings.Select(w => (w.Code, w.Mechanism)));
    }

    [Fact]
    public void Late_reports_a_long_reach_and_unknown_usage_are_each_named()
    {
        var result = new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11", null, f => f with { Reported = Fleet.Day("2025-02-10") })
            .Analyse("2025-02-28", "36m/36000");

        Assert.Equal(["extrapolation", "few-failures", "late-reports", "usage-unknown"], result.Warnings.Select(warning => warning.Code).Order());
    }

    // The oldest unit is 365 days old, and the warranties end at 424 and 485 days.
    [Theory]
    [InlineData("14m", false)]
    [InlineData("16m", true)]
    public void A_reserve_that_reaches_a_quarter_past_the_oldest_unit_says_so(string warranty, bool isNamed)
    {
        var result = new Fleet().Sold("2025-01-01", 100).Failed("2025-12-11").Analyse("2025-12-31", warranty);

        Assert.Equal(isNamed, result.Warnings.Any(warning => warning.Code == "extrapolation"));
    }

    [Theory]
    [InlineData("Seal-leak", "seal leak", "similar-labels")]
    [InlineData("N.F.F.", "Seal", "no-fault-found")]
    [InlineData("No fault found", "Seal", "no-fault-found")]
    [InlineData("1.11", "11.1", null)]
    [InlineData("Cell +", "Cell -", null)]
    [InlineData("?", "-", null)]
    public void Labels_that_may_be_no_mechanisms_of_their_own_are_named_and_still_count(string one, string other, string? code)
    {
        var result = new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11", one).Failed("2025-01-12", other).Analyse("2025-01-31", "1m");

        Assert.Equal(2, result.Mechanisms.Count);
        Assert.Equal(code, result.Warnings.SingleOrDefault(warning => warning.Code != "few-failures")?.Code);
    }

    [Fact]
    public void A_mechanism_without_costs_is_priced_at_the_mean_of_the_others()
    {
        var result = new Fleet().Sold("2025-01-01", 100).Failed("2025-01-11", "new")
            .Failed("2025-01-12", "a", f => f with { Cost = 10 }).Failed("2025-01-13", "b", f => f with { Cost = 30 }).Analyse("2025-01-31", "12m");
        var part = result.Forecast.Total.ByMechanism[2];

        Assert.Equal(20 * part.Expected, part.Cost!.Value, 1e-9);
        Assert.Equal("new", Assert.Single(result.Warnings, warning => warning.Code == "cost-assumed").Mechanism);
    }

    [Fact]
    public void A_return_without_usage_is_out_of_warranty_if_an_earlier_reading_was_past_the_limit()
    {
        var result = new Fleet().Sold("2025-01-01", 100).Failed("2025-06-01", null, f => f with { EarlierUsage = 1001 })
            .Analyse("2025-06-30", "36m/1000");

        Assert.Equal(0, result.Failures);
        Assert.Contains(result.Warnings, warning => warning.Code == "after-warranty");
    }

    [Fact]
    public void Returns_that_stop_long_before_the_as_of_date_are_noticed()
    {
        var fleet = new Fleet();
        for (var month = 1; month <= 12; month++)
        {
            fleet.Sold($"2024-{month:00}-01", 1000);
            for (var later = month; later <= 12; later++)
            {
                fleet.Failed($"2024-{later:00}-10").Failed($"2024-{later:00}-25");
            }
        }

        Assert.DoesNotContain(fleet.Analyse("2024-12-31", "24m").Warnings, warning => warning.Code == "stale-data");
        Assert.Equal("stale-data", fleet.Analyse("2025-04-30", "24m").Warnings[0].Code);
    }

    [Theory]
    [InlineData("24")]
    [InlineData("2y")]
    [InlineData("0m")]
    [InlineData("36m/-1")]
    [InlineData("36m/36,000")]
    public void A_warranty_in_another_form_is_refused_with_an_example(string text) =>
        Assert.Contains("36m/36000", Assert.Throws<SettingException>(() => WarrantyTerms.Parse(text)).Remedy, StringComparison.Ordinal);
}
