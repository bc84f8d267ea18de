using FleetReliability.Statistics.Counts;
using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Statistics.Tests;

public class RandomDrawTests
{
    [Theory]
    [InlineData(12, 0.3)]
    [InlineData(21, 0.5)]
    [InlineData(400, 0.9)]
    [InlineData(5_000_000, 0.002)]
    [InlineData(1_000_000_000, 3e-9)]
    public void Binomial_draws_follow_the_distribution(long trials, double chance)
    {
        var (random, truth) = (new Random(1), new Binomial(trials, chance));
        var draws = Enumerable.Range(0, 20_000).Select(_ => random.NextBinomial(trials, chance)).ToList();

        // Four standard errors of a share near one half.
        Assert.All(
            [truth.Quantile(0.05), truth.Quantile(0.5), truth.Quantile(0.95)],
            count => Assert.Equal(truth.AtMost(count), draws.Count(draw => draw <= count) / 20_000.0, 0.014));
    }

    [Fact]
    public void Poisson_draws_follow_the_distribution()
    {
        var random = new Random(1);
        var draws = Enumerable.Range(0, 20_000).Select(_ => random.NextPoisson(45)).ToList();

        Assert.All([32, 45, 58], count => Assert.Equal(new Poisson(45).AtMost(count), draws.Count(draw => draw <= count) / 20_000.0, 0.014));
    }
}
