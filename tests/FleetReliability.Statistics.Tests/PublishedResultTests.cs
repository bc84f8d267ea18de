using System.Globalization;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using static FleetReliability.Statistics.LifeData.Observation;
using static FleetReliability.Statistics.Tests.Samples;

namespace FleetReliability.Statistics.Tests;

/// <summary>The table of published results in docs/validation.md, which names the sources.</summary>
public class PublishedResultTests
{
    private static readonly double[] NistFailures = [187, 216, 240, 244, 335, 361, 373, 375, 386];
    private static readonly double[] SixUnits = [16, 34, 53, 75, 93, 120];

    [Fact]
    public void The_NIST_handbook_by_maximum_likelihood()
    {
        var sample = Of([55, .. NistFailures], Suspension(500, 10));
        var fit = sample.Fit("weibull");

        Printed("1.72563 606.005", fit.Estimates());
        Printed("-75.122 540.175 322.647", fit.LogLikelihood, fit.Distribution.Mean, fit.Distribution.StandardDeviation);
        Printed("154.33", 4 - (2 * sample.Fit("lognormal").LogLikelihood));
    }

    [Fact]
    public void The_NIST_handbook_by_regression_on_Benard_ranks() =>
        Printed("1.457519", Regress(Of([54, .. NistFailures], Suspension(500, 10)), RegressionAxis.Y, PlottingRule.Benard).Estimates()[0]);

    [Fact]
    public void ReliaSoft_by_regression_on_Y()
    {
        var fit = Regress(Of(SixUnits), RegressionAxis.Y);

        // The last printed digit is off by one. The longer figures are from R's qbeta and lm.
        Close.To([1.4301, 76.318, 0.9956], [.. fit.Estimates(), fit.Correlation!.Value], 1e-4);
        Close.To([1.43017935, 76.3170328], fit.Estimates());
    }

    [Fact]
    public void ReliaSoft_by_regression_on_X_with_ties_and_suspensions()
    {
        var sample = Of([], Failure(100, 2), Failure(125, 3), Failure(175, 5), Suspension(200, 1500));

        Close.To([3.199832, 814.293442], ((LifeFit)LifeModel.Weibull.Regress(sample, RegressionAxis.X, ties: TiedFailures.Highest)).Estimates());

        // With a point for every unit, from R.
        Close.To([3.82082978, 664.421603], Regress(sample, RegressionAxis.X).Estimates());
    }

    [Fact]
    public void ReliaSoft_by_maximum_likelihood()
    {
        double[] ours = [.. Of([10, 20, 30, 40, 50]).Fit("weibull").Estimates(), .. Of(SixUnits, Suspension(120, 4)).Fit("weibull").Estimates()];

        // The printed figures hold four digits. The longer ones are from survreg.
        Close.To([2.2938, 33.9428, 1.5070, 128.6414], ours, 1e-4);
        Close.To([2.293806671, 33.942907181, 1.506906193, 128.643013673], ours);
    }

    [Fact]
    public void Abernethy_by_maximum_likelihood_and_by_adjusted_ranks()
    {
        Printed("2.257 4900.1", Of([1500, 2250, 4000, 4300, 7000], Suspension(1750), Suspension(5000)).Fit("weibull").Estimates());
        Printed(
            "2.024 94.998",
            Regress(Of([30, 49, 82, 90, 96], Suspension(10), Suspension(45), Suspension(100)), RegressionAxis.X, PlottingRule.Benard).Estimates());
    }

    private static LifeFit Regress(LifeSample sample, RegressionAxis axis, PlottingRule rule = PlottingRule.MedianRank) =>
        Assert.IsType<LifeFit>(LifeModel.Weibull.Regress(sample, axis, rule));

    private static void Printed(string figures, params double[] ours) => Assert.Equal(
        figures,
        string.Join(' ', figures.Split(' ').Zip(ours, (figure, value) => value.ToString($"F{figure.Split('.')[1].Length}", CultureInfo.InvariantCulture))));
}
