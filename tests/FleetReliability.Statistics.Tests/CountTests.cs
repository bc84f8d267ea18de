using FleetReliability.Statistics.Counts;
using FleetReliability.Statistics.Demonstration;

namespace FleetReliability.Statistics.Tests;

/// <summary>Unless worked by hand, the expected values come from the distribution functions of R 4.2.</summary>
public class CountTests
{
    private static readonly Dictionary<string, CountDistribution> Counts = new()
    {
        ["binomial"] = new Binomial(20, 0.1),
        ["poisson"] = new Poisson(2.5),
        ["geometric"] = new Geometric(0.2),
        ["negative binomial"] = new NegativeBinomial(3, 0.25),
        ["hypergeometric"] = new Hypergeometric(100, 12, 15),
    };

    public static TheoryData<string> Names => [.. Counts.Keys];

    [Theory]
    [InlineData("binomial", 3, 0.19011987138, 0.86704667657, 0.32307319481)]
    [InlineData("poisson", 3, 0.21376301725, 0.75757613313, 0.45618688412)]
    [InlineData("geometric", 3, 0.128, 0.488, 0.64)]
    [InlineData("negative binomial", 10, 0.075084686279, 0.47440719604, 0.60067749023)]
    [InlineData("hypergeometric", 3, 0.17834565314, 0.92105463382, 0.25729101932)]
    public void Chances_match_R(string name, int k, double exactly, double atMost, double atLeast) =>
        Close.To([exactly, atMost, atLeast], [Counts[name].Probability(k), Counts[name].AtMost(k), Counts[name].AtLeast(k)], 1e-10);

    [Fact]
    public void Far_tails_and_spare_counts_match_R()
    {
        Close.To(2.3678395837e-149, new Poisson(1000).AtMost(300), 1e-9);
        Close.To(5.9865269778e-91, new Binomial(5_000_000, 1e-6).AtLeast(100), 1e-9);
        Close.To(2.1800402782e-153, new Hypergeometric(1_000_000, 100, 1000).AtLeast(60), 1e-9);
        Assert.Equal((5, 553), (new Poisson(2.5).Quantile(0.95), new Binomial(5_000_000, 1e-4).Quantile(0.99)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Moments_and_tails_are_the_sums_of_the_single_chances(string name)
    {
        var count = Counts[name];
        double Sum(Func<int, double> value) => Enumerable.Range(0, 400).Sum(k => value(k) * count.Probability(k));

        Close.To(count.Mean, Sum(k => k), 1e-11);
        Close.To(count.StandardDeviation, Math.Sqrt(Sum(k => Math.Pow(k - count.Mean, 2))), 1e-11);
        Assert.All(Enumerable.Range(3, 6), limit =>
        {
            Close.To(count.AtLeast(limit), Sum(k => k >= limit ? 1 : 0), 1e-11);
            Assert.Equal(limit, count.Quantile(count.AtMost(limit) - 1e-9));
        });
    }

    [Fact]
    public void K_out_of_n_matches_hand_calculations()
    {
        Close.To((3 * 0.81) - (2 * 0.729), KOutOfN.Of(2, 3, 0.9).Reliability, 1e-12);
        Close.To(0.72 + 0.63 + 0.56 - (2 * 0.504), KOutOfN.Of(2, [0.9, 0.8, 0.7]).Reliability, 1e-12);
        Close.To(Math.Pow(2, -100), KOutOfN.Of(1, 100, 0.5).Unreliability, 1e-12);
    }

    [Theory]
    [InlineData(null, false, 8525)]
    [InlineData(null, true, 9600)]
    [InlineData(1000.0, false, 10125)]
    [InlineData(1000.0, true, 12000)]
    public void Time_on_test_matches_a_hand_calculation(double? duration, bool replaced, double time) =>
        Assert.Equal(time / 4, LifeTest.Of(12, [200, 500, 625, 800], duration, replaced).Mtbf().Estimate);

    [Fact]
    public void MTBF_bounds_match_qchisq()
    {
        Close.ToBounds(1099.4812537, 6239.3948733, new LifeTest(8525, 4, TestEnd.Failure).Mtbf(), 1e-9);
        Close.ToBounds(931.33580377, 6239.3948733, new LifeTest(8525, 4).Mtbf(), 1e-9);
        Close.To(3702.3604582, new LifeTest(8525, 0).Mtbf().Lower, 1e-9);
    }
}
