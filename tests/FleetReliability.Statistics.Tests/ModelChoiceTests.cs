using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using static FleetReliability.Statistics.LifeData.Observation;

namespace FleetReliability.Statistics.Tests;

/// <summary>On simulated data, whose true model is known.</summary>
public class ModelChoiceTests
{
    private static readonly Dictionary<string, LifeDistribution> Truths = new()
    {
        ["weibull"] = new Weibull(2.5, 800),
        ["lognormal"] = new Lognormal(5.5, 1),
        ["weibull-defective"] = new Defective(new Weibull(2, 100), 0.3),
        ["weibull-competing"] = new CompetingRisks([new Weibull(0.5, 5000), new Weibull(6, 600)]),
        ["weibull-mixture"] = new Mixture([new(0.4, new Weibull(3, 100)), new(0.6, new Weibull(5, 600))]),
    };

    public static TheoryData<string> Names => [.. Truths.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Ample_data_pick_the_true_model(string name)
    {
        var ranked = ModelChoice.Rank(Simulate(Truths[name], 600, new Random(1)));

        Assert.Equal(name, ranked[0].Fit.Model.Name);
        Close.To(1, ranked.Sum(entry => entry.Weight), 1e-12);
    }

    [Fact]
    public void Weibull_data_seldom_earn_a_model_with_more_parameters()
    {
        var random = new Random(2);
        var chosen = Enumerable.Range(0, 60).Select(_ => ModelChoice.Rank(Simulate(Truths["weibull"], 80, random))[0].Fit);

        Assert.InRange(chosen.Count(fit => fit.FreeParameters > 2), 0, 2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_test_of_fit_rejects_a_true_model_at_its_stated_rate_under_censoring_and_late_entry(bool inspected)
    {
        var random = new Random(3);
        var tests = Enumerable.Range(0, 200).Select(_ => Simulate(Truths["weibull"], 250, random, inspected).Fit("weibull").GoodnessOfFit!);

        // 20 are expected, with a standard deviation of 4.2.
        Assert.InRange(tests.Count(test => test.PValue < 0.1), 8, 32);
    }

    [Fact]
    public void The_test_of_fit_rejects_a_Weibull_for_a_bathtub() =>
        Assert.InRange(Simulate(Truths["weibull-competing"], 200, new Random(4)).Fit("weibull").GoodnessOfFit!.PValue, 0, 0.001);

    // A third of the units come under watch late, and all are suspended at random. Inspections are 100 apart.
    private static LifeSample Simulate(LifeDistribution truth, int units, Random random, bool inspected = false) => new(
        from unit in Enumerable.Range(0, units)
        let life = truth.Sample(random)
        let entry = unit % 3 == 0 ? 100 : 0
        let end = 100 * random.Next(2, 12)
        let next = 100 * Math.Ceiling(life / 100)
        where life > entry
        select life > end ? Suspension(end, 1, entry) : inspected ? Interval(next - 100, next, 1, entry) : Failure(life, 1, entry));
}
