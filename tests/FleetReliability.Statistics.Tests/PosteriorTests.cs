using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Statistics.Tests;

/// <summary>
/// Posteriors for three failures and twenty survivors, against their densities written out and summed.
/// </summary>
public class PosteriorTests
{
    private const int Draws = 20_000;

    private static readonly double[] FailureAges = [40, 70, 90];
    private static readonly LifeSample Sample =
        new([.. FailureAges.Select(age => Observation.Failure(age)), Observation.Suspension(100, count: 20)]);

    [Fact]
    public void With_a_given_shape_the_rate_is_all_but_gamma()
    {
        // For H = λt² the likelihood is λ³·exp(−λ·Σt²). With x = ln(λ / estimate), the prior is normal with a spread of 4.
        var estimate = 3 / (1600 + 4900 + 8100 + (20 * 10_000.0));
        var grid = Grid(-8, 4).Select(x => (x, Weight: Math.Exp((3 * x) - (3 * Math.Exp(x)) - (x * x / 32)))).ToList();
        var total = grid.Sum(point => point.Weight);

        var rates = Posterior(LifeModel.WeibullWithShape(2)).Draw(Draws, new Random(1))
            .Select(life => life.CumulativeHazard(1) / estimate).ToList();

        Close.To(grid.Sum(point => point.Weight * Math.Exp(point.x)) / total, rates.Average(), 0.02);
        var chanceOfTwice = grid.Where(point => point.x > Math.Log(2)).Sum(point => point.Weight) / total;
        Assert.Equal(chanceOfTwice, rates.Count(rate => rate > 2) / (double)Draws, 0.01);
    }

    [Fact]
    public void A_free_shape_follows_the_likelihood_times_the_prior_on_the_slope()
    {
        // The coordinates are the logs of the shape and of H at the typical age, where the search starts from 1 and 0.1.
        var typicalAge = Math.Cbrt(40 * 70 * 90);
        double LogDensity(double logHazard, double logShape)
        {
            var shape = Math.Exp(logShape);
            double H(double age) => Math.Exp(logHazard) * Math.Pow(age / typicalAge, shape);

            var likelihood = FailureAges.Sum(age => Math.Log(shape * H(age) / age) - H(age)) - (20 * H(100));
            var score = (logShape - Math.Log(1.2)) / 0.8;
            var slope = score > 0 ? -score * score / 2 : -2.5 * Math.Log(1 + (score * score / 4));
            var bounds = -(Math.Pow(logHazard - Math.Log(0.1), 2) + (logShape * logShape)) / 32;
            return likelihood + slope + bounds + (logHazard / 2);
        }

        var grid = Grid(-10, 1)
            .SelectMany(hazard => Grid(-4, 3).Select(shape => (hazard, shape, Weight: Math.Exp(LogDensity(hazard, shape)))))
            .ToList();
        var total = grid.Sum(point => point.Weight);

        var prior = LifePrior.AnyWeibull(Sample, failureRate: 0.1 / typicalAge);
        var lives = LifePosterior.Of(prior, Sample).Draw(Draws, new Random(2)).Cast<Weibull>().ToList();

        Close.To(grid.Sum(p => p.Weight * Math.Exp(p.shape)) / total, lives.Average(life => life.Shape), 0.02);
        var meanHazard = lives.Average(life => life.CumulativeHazard(typicalAge));
        Close.To(grid.Sum(point => point.Weight * Math.Exp(point.hazard)) / total, meanHazard, 0.02);
    }

    [Fact]
    public void A_weight_is_the_likelihood_at_the_mode_times_the_prior_odds_less_the_penalty_of_BIC()
    {
        // At λ = 3 / Σt² the log-likelihood is Σ ln(2λt) − 3. A Weibull of given shape has the odds of a rare model.
        var logLikelihood = FailureAges.Sum(age => Math.Log(2 * 3 / 214_600.0 * age)) - 3;

        var weight = Posterior(LifeModel.WeibullWithShape(2)).LogWeight;

        Assert.Equal(logLikelihood + Math.Log(0.025) - (Math.Log(3) / 2), weight, 1e-3);
    }

    [Fact]
    public void A_flatter_likelihood_is_credited_with_its_width()
    {
        // Both are normal in ln H with their top at the estimate. The prior adds a precision of 1/16 to each.
        var fit = (LifeFit)LifeModel.WeibullWithShape(2).Fit(Sample);
        Func<LifeDistribution, double> Normal(double precision) => life =>
            -precision * Math.Pow(Math.Log(life.CumulativeHazard(1) / fit.Distribution.CumulativeHazard(1)), 2) / 2;

        var sharp = LifePosterior.Of(LifePrior.Of(fit, Sample), Normal(precision: 16));
        var flat = sharp.Under(Normal(precision: 1));

        Assert.Equal(Math.Log((16 + 0.0625) / (1 + 0.0625)) / 2, flat.LogWeight - sharp.LogWeight, 1e-4);
    }

    [Fact]
    public void The_shapes_of_the_prior_are_its_quantiles()
    {
        // The normal's quantiles at 1/6, 1/2 and 5/6 are 0 and ±0.967422.
        var shapes = LifePrior.WeibullShapes(Sample, count: 3)
            .Select(prior => ((Weibull)LifePosterior.Of(prior, Sample).Draw(1, new Random(1))[0]).Shape);

        Close.To([1.2 * Math.Exp(-0.8 * 0.967422), 1.2, 1.2 * Math.Exp(0.8 * 0.967422)], shapes);
    }

    [Fact]
    public void A_model_that_the_data_rule_out_has_no_weight_and_no_draws()
    {
        var posterior = LifePosterior.Of(LifePrior.AnyWeibull(50, 0.01), _ => double.NegativeInfinity);

        Assert.Equal(double.NegativeInfinity, posterior.LogWeight);
        Assert.Throws<InvalidOperationException>(() => posterior.Draw(1, new Random(1)));
    }

    private static LifePosterior Posterior(LifeModel model) =>
        LifePosterior.Of(LifePrior.Of((LifeFit)model.Fit(Sample), Sample), Sample);

    private static IEnumerable<double> Grid(int from, int to) =>
        Enumerable.Range(0, 50 * (to - from)).Select(k => from + ((k + 0.5) / 50));
}
