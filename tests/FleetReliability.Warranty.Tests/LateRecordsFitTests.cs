using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.Fleet;

namespace FleetReliability.Warranty.Tests;

/// <summary>
/// Fits to records that start late. Expected values are from R's optim on the likelihood written out unit by unit, and
/// the bounds from uniroot on its profile over all other parameters.
/// </summary>
public class LateRecordsFitTests
{
    private static readonly AnalysisOptions Weibull = new() { Model = "weibull" };

    [Theory]
    [InlineData("survivorsFrom", 1.75391427, 2960.77552, -34.79865581)]
    [InlineData("recordsFrom", 2.29690616, 2832.50699, -35.11635916)]
    public void Eight_machines_have_the_estimate_of_a_direct_search(
        string option, double shape, double scale, double log)
    {
        var fit = Machines().Analyse("2024-12-31", "none", Weibull.With(option, "2020-01-01")).Mechanisms[0];

        Assert.Equal(shape, fit.Parameters["shape"].Estimate!.Value, 1e-5);
        Assert.Equal(scale, fit.Parameters["scale"].Estimate!.Value, 0.01);
        Assert.Equal(log, fit.LogLikelihood!.Value, 1e-7);
    }

    [Fact]
    public void An_old_unit_is_forecast_only_as_far_as_it_is_likely_to_be_working()
    {
        static double R(double age) => Math.Exp(-Math.Pow(age / 2832.50699, 2.29690616));

        var result = Machines().Analyse("2024-12-31", "none", Weibull with { RecordsFrom = Day("2020-01-01") });

        (int Entry, int Age)[] unreturned = [(2516, 4343), (1152, 2979), (122, 1949), (0, 943)];
        var claims = unreturned.Sum(unit => (R(unit.Age) - R(unit.Age + 365)) / (1 - R(unit.Entry) + R(unit.Age)));
        Assert.Equal(claims, result.Forecast.Total.PlugIn, 1e-5);
        Assert.Equal(3, result.UnitsInWarranty);
    }

    // With the other mechanism held at its estimate, the bounds on the scales would be 6% too narrow.
    [Fact]
    public void Two_mechanisms_have_the_joint_estimate_and_the_bounds_of_the_joint_likelihood()
    {
        var fits = TwoMechanisms().Analyse("2025-12-31", "none", Weibull with { RecordsFrom = Day("2024-01-01") })
            .Mechanisms;

        Assert.Equal([124, 155], fits.Select(fit => fit.Failures));
        Assert.Equal(-2502.216034, fits.Sum(fit => fit.LogLikelihood!.Value), 1e-4);
        AssertNear(0.74674, 0.6520751, 0.8493099, fits[0].Parameters["shape"]);
        AssertNear(2990.234, 2363.267, 3968.688, fits[0].Parameters["scale"]);
        AssertNear(2.560292, 2.265378, 2.874765, fits[1].Parameters["shape"]);
        AssertNear(1561.696, 1457.745, 1696.843, fits[1].Parameters["scale"]);
    }

    [Fact]
    public void Every_model_can_be_fitted_and_none_that_holds_the_weibull_does_worse()
    {
        var options = new AnalysisOptions { RecordsFrom = Day("2024-01-01"), Pool = true };
        double LogLikelihood(string model) =>
            TwoMechanisms().Analyse("2025-12-31", "none", options with { Model = model })
                .Mechanisms[0].LogLikelihood!.Value;

        var byModel = LifeModel.All.ToDictionary(model => model.Name, model => LogLikelihood(model.Name));

        Assert.True(byModel["weibull"] >= byModel["exponential"]);
        Assert.True(byModel["weibull-defective"] >= byModel["weibull"] - 1e-6);
        Assert.True(byModel["weibull-competing"] > byModel["weibull"] + 10);
        Assert.Equal(byModel["weibull-competing"], LogLikelihood("auto"), 1e-4);
    }

    [Theory]
    [InlineData("survivorsFrom")]
    [InlineData("recordsFrom")]
    public void A_date_before_the_first_unit_changes_nothing(string option)
    {
        var whole = Machines().Analyse("2024-12-31", "none", Weibull);
        var late = Machines().Analyse("2024-12-31", "none", Weibull.With(option, "2011-05-01"));

        Assert.Equal(whole.Mechanisms[0].LogLikelihood, late.Mechanisms[0].LogLikelihood);
        Assert.Equal(whole.Forecast.Total.Expected, late.Forecast.Total.Expected);
    }

    [Fact]
    public void What_lies_before_the_records_is_not_shown_as_if_nothing_had_failed()
    {
        var fleet = new Fleet().Sold("2025-01-01", 500).Failed("2025-08-03").Failed("2025-09-20").Failed("2025-11-11");
        var options = new AnalysisOptions { RecordsFrom = Day("2025-08-01"), ClaimCost = 10, Shape = 1 };

        var result = FleetAnalysis.Run(fleet.History, Day("2025-12-31"), WarrantyTerms.Parse("24m"), options);

        Assert.Equal("2025-08", result.PastMonths[0].Month);
        Assert.Equal([Day("2025-09-30")], result.Backtest.Forecasts.Select(replay => replay.AsOf));
        Assert.Null(result.CostPerUnit);
        Assert.All(result.Cohorts.SelectMany(curve => curve.Bands), band => Assert.Null(band.Cumulative));
        Assert.Contains("212 days", result.Warnings.Single(warning => warning.Code == "none-from-new").Message);
    }

    private static void AssertNear(double estimate, double lower, double upper, Bounded actual)
    {
        Assert.Equal(estimate, actual.Estimate!.Value, 2e-5 * estimate);
        Assert.Equal(lower, actual.Lower!.Value, 0.005 * (estimate - lower));
        Assert.Equal(upper, actual.Upper!.Value, 0.005 * (upper - estimate));
    }

    private static Fleet Machines() => new Fleet()
        .Sold("2011-05-01", 1).Failed("2022-01-10").Sold("2013-02-10", 1)
        .Sold("2015-08-20", 1).Failed("2021-07-03").Sold("2016-11-05", 1)
        .Sold("2018-04-11", 1).Failed("2023-11-30").Sold("2019-09-01", 1)
        .Sold("2021-03-14", 1).Failed("2024-02-19").Sold("2022-06-03", 1);

    // Forty lots of 25, with lives at scattered quantiles of two Weibulls. Returns are on record from 2024.
    private static Fleet TwoMechanisms()
    {
        var fleet = new Fleet();
        for (var unit = 0; unit < 1000; unit++)
        {
            var start = Day("2025-12-01").AddDays(-60 * (unit % 40));
            var early = 3000 * Math.Pow(-Math.Log(((unit * 37 % 1009) + 0.5) / 1009), 1 / 0.7);
            var worn = 1500 * Math.Pow(-Math.Log(((((11 * unit) + 5) * unit % 1013) + 0.5) / 1013), 1 / 2.5);
            var failed = start.AddDays((int)Math.Min(early, worn));
            fleet.Sold(start.Iso(), 1);
            if (failed.Year >= 2024)
            {
                fleet.Failed(failed.Iso(), early < worn ? "early" : "worn");
            }
        }

        return fleet;
    }
}
