using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Statistics.Tests;

public class KindredPriorTests
{
    [Fact]
    public void With_no_data_the_draws_are_the_prior()
    {
        var none = new LifeSample([]);
        var prior = new KindredPrior(new Weibull(2, 100), pivotAge: 50)
        {
            LogLevel = 0.3,
            LevelSpread = 0.5,
            ShapeSpread = 0.2,
        };

        var posterior = LifePosterior.Of(prior.For(none, odds: 2), none);
        var draws = posterior.Draw(8000, new Random(1));

        // The known life has H = ¼ at the pivot.
        double[] levels = [.. draws.Select(life => Math.Log(4 * life.CumulativeHazard(50)))];
        double[] shapes = [.. draws.Select(life => Math.Log(50 * life.Hazard(50) / life.CumulativeHazard(50) / 2))];
        Assert.Equal(Math.Log(2), posterior.LogWeight, 1e-3);
        Assert.Equal(0.3, levels.Average(), 0.03);
        Assert.Equal(0.5, MathNet.Numerics.Statistics.Statistics.StandardDeviation(levels), 0.02);
        Assert.Equal(0.2, MathNet.Numerics.Statistics.Statistics.StandardDeviation(shapes), 0.01);
    }

    [Fact]
    public void Its_weight_is_the_marginal_likelihood()
    {
        var sample = new LifeSample([Observation.Failure(10, count: 6), Observation.Suspension(20, count: 7)]);
        var prior = new KindredPrior(new Exponential(0.01), pivotAge: 20) { LevelSpread = 0.5 };

        // Six failures in a time of 200, summed over the normal log level in steps of 0.001.
        var marginal = Enumerable.Range(-4000, 8001).Select(k => k / 1000.0).Sum(level =>
            Math.Pow(0.01 * Math.Exp(level), 6) * Math.Exp((-2 * Math.Exp(level)) - (2 * level * level))
            / Math.Sqrt(Math.PI / 2) / 1000);

        Assert.Equal(Math.Log(marginal), LifePosterior.Of(prior.For(sample, odds: 1), sample).LogWeight, 0.05);
    }
}
