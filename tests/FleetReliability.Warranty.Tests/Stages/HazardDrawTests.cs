using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests.Stages;

public class HazardDrawTests
{
    [Fact]
    public void The_likelihood_of_an_exposure_table_is_Poisson_in_each_cell()
    {
        // Four parts run from 0 to 10 in one month, and three from 10 to 20 in the next. One and two fail.
        var grid = new ExposureGrid(new AgeBands([0, 10, 20]), months: 2);
        grid.AddFromNew(month: 0, age: 10, count: 4);
        grid.AddFromNew(month: 1, age: 20, count: 3);
        grid.AddFromNew(month: 1, age: 10, count: -3);
        var table = ExposureTable.Of(grid, [new DatedFailure(0, 9, 1), new DatedFailure(1, 18, 2)]);

        // Under H = (t / 20)², the bands' rises are ¼ and ¾.
        var logLikelihood = new LexisLikelihood(table, Drift.None).Log(new Weibull(2, 20));

        Assert.Equal(Math.Log(0.25) + (2 * Math.Log(0.75)) - (4 * 0.25) - (3 * 0.75), logLikelihood, 1e-12);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(9, 3)]
    [InlineData(1500, 1000)]
    public void One_month_of_drift_matches_integration_over_the_level(double observed, double expected)
    {
        // The log level is normal with variance 0.3² / (1 − 0.8²) = 0.25, and a mean of −0.125.
        double[] logs = [.. Enumerable.Range(-5000, 10_001).Select(k => k / 1000.0)];
        double[] heights = [.. logs.Select(x => (observed * x) - (expected * Math.Exp(x)) - (2 * Math.Pow(x + 0.125, 2)))];
        var top = heights.Max();
        var mass = heights.Sum(height => Math.Exp(height - top));
        var meanLevel = logs.Zip(heights).Sum(pair => Math.Exp(pair.First + pair.Second - top)) / mass;

        var (evidence, state) = DriftFilter.Run(new Drift(0.3, 0.8, 0, 1), [observed], [expected]);

        Assert.Equal(top + Math.Log(mass / 1000 / Math.Sqrt(Math.PI / 2)), evidence, 0.01);
        Assert.Equal(meanLevel, Math.Exp(state.Mean - 0.125 + (state.Variance / 2)), 0.005 * meanLevel);
    }

    [Fact]
    public void A_high_level_fades_towards_one_and_mechanisms_share_half_its_variance()
    {
        var drift = new Drift(Step: 0.3, Persistence: 0.8, Shock: 0.2, PriorWeight: 1);
        var random = new SplitMix64(1);
        var first = new double[20_000];
        var second = new double[first.Length];
        for (var k = 0; k < first.Length; k++)
        {
            double[] shared = [.. Enumerable.Range(0, 6).Select(_ => random.NextNormal())];
            first[k] = Math.Log(drift.DrawLevels(new DriftState(Mean: 1, Variance: 0), shared, random)[2]);
            second[k] = Math.Log(drift.DrawLevels(default, shared, random)[2]);
        }

        // Two months on, the mean is 0.8² less (0.25 + 0.04) / 2, and the variance 0.09 · (1 + 0.8²) + 0.04.
        Assert.Equal(0.64 - 0.145, first.Average(), 0.01);
        Assert.Equal(0.1876, MathNet.Numerics.Statistics.Statistics.Variance(first), 0.006);
        Assert.Equal(0.1876 / 2, MathNet.Numerics.Statistics.Statistics.Covariance(first, second), 0.006);
    }

    [Fact]
    public void Without_drift_the_rate_of_a_given_shape_is_gamma_in_the_number_of_failures()
    {
        // Five failures give a rate whose mean is the estimate, and whose spread is 1 / √5 of that.
        var draws = Draws(Valves.RiskSet).Mechanisms[0].ByPath;
        var rates = draws.Where(draw => draw.Drift == Drift.None)
            .Select(draw => draw.Life.CumulativeHazard(1) * Valves.SquaredScale).ToList();

        // So few failures say little of drift, so none keeps about its prior weight of 4 in 11.55.
        Assert.InRange(rates.Count, 300, 420);
        Assert.Equal(1, rates.Average(), 0.08);
        Assert.Equal(1 / Math.Sqrt(5), MathNet.Numerics.Statistics.Statistics.StandardDeviation(rates), 0.06);
    }

    [Fact]
    public void Models_are_drawn_in_proportion_to_their_weights()
    {
        var sample = new LifeSample([Observation.Failure(40), Observation.Failure(90), Observation.Suspension(100, 8)]);
        LifePrior Prior(double shape) => LifePrior.Of((LifeFit)LifeModel.WeibullWithShape(shape).Fit(sample), sample);

        // Both have one parameter and the same odds, so only the likelihoods β² · (40 · 90)^(β − 1) / (Σt^β)² differ.
        static double Likelihood(double shape) => shape * shape * Math.Pow(3600, shape - 1)
            / Math.Pow(Math.Pow(40, shape) + Math.Pow(90, shape) + (8 * Math.Pow(100, shape)), 2);

        var draws = ModelAveraging.Draw([Prior(2), Prior(5)], sample, count: 1000, new Random(1));

        var share = Likelihood(2) / (Likelihood(2) + Likelihood(5));
        Assert.Equal(Math.Round(1000 * share), draws.Count(draw => ((Weibull)draw.Life).Shape == 2));
    }

    [Fact]
    public void With_no_failures_the_paths_are_the_Weibayes_bounds()
    {
        var history = new Fleet().Sold("2025-01-01", 50).History;

        var draws = Draws(RiskSet.Of(history, Fleet.Day("2025-04-10"), WarrantyTerms.None, new() { Shape = 2 }));

        // At a confidence c, the 50 units may have had −ln(1 − c) failures by their age of 100 days.
        var failures = draws.Mechanisms[0].ByPath.Select(draw => 50 * draw.Life.CumulativeHazard(100)).Order().ToList();
        Assert.False(draws.HasEstimate);
        Assert.Equal(-Math.Log(1 - 0.8995), failures[899], 1e-9);
    }

    [Fact]
    public void A_few_late_retirements_make_no_wall_beyond_the_oldest_age()
    {
        var history = new Fleet().Sold("2025-01-01", 6, retired: "2025-04-05").Sold("2025-01-01", 200).History;

        var retirement = Draws(RiskSet.Of(history, Fleet.Day("2025-04-10"), WarrantyTerms.None, new())).Retirement!;

        // Past day 100 the hazard stays at its mean over the last 20 days.
        Assert.All(retirement.Select(draw => draw.Life), life =>
            Assert.Equal((life.CumulativeHazard(100) - life.CumulativeHazard(80)) / 20, life.Hazard(500), 1e-12));
    }

    private static HazardDraws Draws(RiskSet riskSet) => HazardDraws.Of(HazardModel.Fit(FleetExposure.Of(riskSet)));
}
