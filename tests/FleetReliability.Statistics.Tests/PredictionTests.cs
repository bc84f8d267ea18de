using FleetReliability.Statistics.Counts;
using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Statistics.Tests;

public class PredictionTests
{
    [Theory]
    [InlineData(12, 0.3)]
    [InlineData(21, 0.5)]
    [InlineData(400, 0.9)]
    [InlineData(5_000_000, 0.002)]
    [InlineData(1_000_000_000, 3e-9)]
    public void Binomial_draws_follow_the_distribution(long trials, double chance)
    {
        var (random, truth) = (new LightRandom(1), new Binomial(trials, chance));
        var draws = Enumerable.Range(0, 20_000).Select(_ => random.NextBinomial(trials, chance)).ToList();

        // Four standard errors of a share near one half.
        Assert.All(
            [truth.Quantile(0.05), truth.Quantile(0.5), truth.Quantile(0.95)],
            count => Assert.Equal(truth.AtMost(count), draws.Count(draw => draw <= count) / 20_000.0, 0.014));
    }

    [Fact]
    public void Poisson_draws_follow_the_distribution()
    {
        var random = new LightRandom(1);
        var draws = Enumerable.Range(0, 20_000).Select(_ => random.NextPoisson(45)).ToList();

        Assert.All([32, 45, 58], count => Assert.Equal(new Poisson(45).AtMost(count), draws.Count(draw => draw <= count) / 20_000.0, 0.014));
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

        var evidence = new Drift(0.3, 0.8, 0, 1).Filter([observed], [expected], out var state);

        Assert.Equal(top + Math.Log(mass / 1000 / Math.Sqrt(Math.PI / 2)), evidence, 0.01);
        Close.To(logs.Zip(heights).Sum(p => Math.Exp(p.First + p.Second - top)) / mass, Math.Exp(state.Mean - 0.125 + (state.Variance / 2)), 0.005);
    }
}
