using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Statistics.Tests;

/// <summary>What must hold of every life distribution.</summary>
public class DistributionLaws
{
    private static readonly double[] Fractions = [1e-9, 1e-4, 0.1, 0.5, 0.9, 0.9999];

    private static readonly Dictionary<string, double[][]> Parameters = new()
    {
        ["weibull"] = [[0.4, 3000], [1, 2e-6], [3.5, 1e9], [60, 40, 25]],
        ["lognormal"] = [[7, 1.5], [-3, 0.05]],
        ["exponential"] = [[4e-7], [0.5, 0.001]],
        ["normal"] = [[20000, 3000], [1, 5]],
        ["gumbel"] = [[100, 10]],
        ["loglogistic"] = [[5, 0.2], [0, 0.02]],
        ["gamma"] = [[0.3, 50], [2.5, 1e4], [400, 1]],
        ["birnbaum-saunders"] = [[0.2, 900], [2.5, 3]],
        ["inverse-gaussian"] = [[100, 3000], [100, 30]],
        ["rayleigh"] = [[250]],
        ["uniform"] = [[0, 8]],
        ["truncated-normal"] = [[10, 4, 0, 15], [0, 1, 0, 3]],
        ["beta"] = [[2, 5], [0.7, 3, 0, 400]],
        ["weibull3"] = [[1.6, 64, 15]],
        ["weibull-defective"] = [[1.3, 70, 0.6]],
        ["lognormal-defective"] = [[3, 1, 0.95]],
        ["weibull-competing"] = [[0.6, 1200, 5.5, 340]],
        ["weibull-mixture"] = [[1.4, 70, 4.8, 330, 0.35]],
    };

    private static readonly Dictionary<string, LifeDistribution> Lives = new(NamedDistribution.All.SelectMany(kind => Parameters[kind.Name].Select(
        values => KeyValuePair.Create(
            $"{kind.Name} {string.Join(' ', values)}", kind.Create(kind.Parameters.Concat(kind.OptionalParameters).Zip(values).ToDictionary())))))
    {
        ["unlike parts, competing"] = new CompetingRisks([new Normal(900, 150), new Gamma(2, 800), new Exponential(1e-4)]),
        ["unlike parts, mixed"] = new Mixture([new(0.2, new Lognormal(3, 0.8)), new(0.8, new CompetingRisks([new Rayleigh(60), new Gumbel(90, 9)]))]),
    };

    public static TheoryData<string> Names => [.. Lives.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantile_inverts_unreliability_and_the_two_tails_add_to_one(string name) => AtEachQuantile(name, (life, fraction, age) =>
    {
        Close.To(fraction, life.Unreliability(age), 1e-7);
        Close.To(Math.Log(fraction), life.LogUnreliability(age), 1e-7);
        Close.To(1, life.Reliability(age) + life.Unreliability(age), 1e-14);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void Density_is_the_slope_of_unreliability_and_hazard_is_density_over_reliability(string name) => AtEachQuantile(name, (life, p, age) =>
    {
        var step = 1e-3 * Math.Min(p, 1 - p);
        Close.To(2 * step / (life.Quantile(p + step) - life.Quantile(p - step)), life.Density(age), 2e-5);
        Close.To(life.Density(age) / life.Reliability(age), life.Hazard(age), 1e-9);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_longest_mission_has_the_target_reliability(string name) => AtEachQuantile(name, (life, _, age) =>
    {
        var mission = life.LongestMission(age, 0.95);
        Close.To(0.95, life.ConditionalReliability(age, mission), 1e-9);
        Close.To(0.95, life.Reliability(age + mission) / life.Reliability(age), 1e-9);
    });

    [Theory]
    [MemberData(nameof(Names))]
    public void Closed_forms_agree_with_integration_of_the_hazard(string name)
    {
        var (life, plain) = (Lives[name], new HazardOnly(Lives[name].Hazard, Lives[name].CumulativeHazard, Lives[name].Minimum));
        var spread = life.Quantile(0.5) - life.Quantile(0.1);

        Close.To(plain.Mean, life.Mean);
        Close.To(plain.StandardDeviation, life.StandardDeviation);
        Close.To(plain.MeanResidualLife(life.Median), life.MeanResidualLife(life.Median));
        Assert.Equal(plain.Skewness ?? double.NaN, life.Skewness ?? double.NaN, 1e-5 * (1 + Math.Abs(life.Skewness ?? 0)));
        Assert.Equal(life is Uniform ? double.NaN : plain.Mode!.Value, life.Mode ?? double.NaN, 1e-4 * spread);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Samples_follow_the_distribution(string name)
    {
        var (life, random) = (Lives[name], new Random(1));
        var draws = Enumerable.Range(0, 4000).Select(_ => life.Sample(random)).ToList();

        // Four standard errors of a share near one half.
        AtEachQuantile(name, (_, fraction, age) => Assert.Equal(fraction, draws.Count(draw => draw <= age) / 4000.0, 0.032));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void No_age_gives_NaN_and_reliability_never_rises(string name)
    {
        var (life, before) = (Lives[name], 0.0);
        foreach (var age in (double[])[-1e300, -1, 0, 1e-300, 1e-30, 1e-3, 1, 1e3, 1e30, 1e300])
        {
            Assert.All([life.Hazard(age), life.Density(age), life.Unreliability(age)], value => Assert.True(value >= 0, $"{value} at {age}"));
            Assert.InRange(life.CumulativeHazard(age), before, double.PositiveInfinity);
            before = life.CumulativeHazard(age);
        }
    }

    [Fact]
    public void A_new_model_needs_only_its_hazard_and_cumulative_hazard()
    {
        // R(t) = 1/(0.2t + 1)². Its integral from t on, over R(t), is 5 + t; its second moment diverges.
        var life = new HazardOnly(t => t < 0 ? 0 : 0.4 / ((0.2 * t) + 1), t => 2 * Math.Log((0.2 * Math.Max(0, t)) + 1), 0);

        Close.To(5, life.Mean, 1e-9);
        Close.To(15, life.MeanResidualLife(10), 1e-9);
        Close.To(5 * (Math.Sqrt(2) - 1), life.Median, 1e-12);
        Assert.Equal((double.PositiveInfinity, null), (life.StandardDeviation, life.Skewness));
    }

    private static void AtEachQuantile(string name, Action<LifeDistribution, double, double> check)
    {
        var life = Lives[name];
        Assert.All(Fractions.Where(p => life is not Defective weak || p < weak.Fraction - 0.04), p => check(life, p, life.Quantile(p)));
    }

    private sealed class HazardOnly(Func<double, double> hazard, Func<double, double> cumulativeHazard, double minimum) : LifeDistribution
    {
        public override double Minimum => minimum;

        public override double Hazard(double age) => hazard(age);

        public override double CumulativeHazard(double age) => cumulativeHazard(age);
    }
}
