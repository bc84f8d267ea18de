using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Statistics.Tests;

/// <summary>Samples of 5,000 units at the age 400, whose failures lie at the quantiles of a known life.</summary>
public class OnsetPriorTests
{
    private const int Units = 5000;
    private const double Age = 400;

    private static readonly Weibull Flat = new(1, 50_000);

    [Fact]
    public void The_draws_hold_the_true_life_at_twice_the_oldest_age()
    {
        var truth = new CompetingRisks([Flat, new Weibull(5, 1000)]);
        var sample = SampleOf(truth);

        var lives = LifePosterior.Of(OnsetOf(sample, share: 1)!, sample).Draw(2000, new Random(1));

        double[] hazards = [.. lives.Select(life => life.CumulativeHazard(2 * Age)).Order()];
        Assert.InRange(truth.CumulativeHazard(2 * Age), hazards[400], hazards[1600]);
    }

    [Fact]
    public void A_constant_hazard_gives_no_onset() => Assert.Null(OnsetOf(SampleOf(Flat), share: 1));

    [Fact]
    public void Under_fifteen_failures_give_none()
    {
        var sample = SampleOf(new CompetingRisks([new Weibull(1, 500_000), new Weibull(6, 1150)]));

        Assert.InRange(sample.Failures, 10, 14);
        Assert.Null(OnsetOf(sample, share: 1));
    }

    [Fact]
    public void A_slight_hint_counts_for_one_sample_and_not_for_one_of_a_hundred()
    {
        var sample = SampleOf(new CompetingRisks([Flat, new Weibull(6, 1050)]));

        Assert.NotNull(OnsetOf(sample, share: 1));
        Assert.Null(OnsetOf(sample, share: 0.01));
    }

    private static LifePrior? OnsetOf(LifeSample sample, double share) =>
        OnsetPrior.For(sample, [(LifeFit)LifeModel.Weibull.Fit(sample)], share);

    private static LifeSample SampleOf(LifeDistribution life)
    {
        var failures = Enumerable.Range(0, Units)
            .Select(rank => life.Quantile((rank + 0.5) / Units))
            .TakeWhile(age => age < Age)
            .Select(age => Observation.Failure(age))
            .ToList();
        return new LifeSample([.. failures, Observation.Suspension(Age, Units - failures.Count)]);
    }
}
