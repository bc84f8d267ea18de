using CsCheck;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using static FleetReliability.Statistics.LifeData.Observation;
using static FleetReliability.Statistics.Tests.Samples;

namespace FleetReliability.Statistics.Tests;

/// <summary>The expected values come from R 4.2: survreg of the survival package, or optim on R's own distribution functions.</summary>
public class FitTests
{
    public static TheoryData<string> Models => [.. LifeModel.All.Select(model => model.Name)];

    [Theory]
    [InlineData("weibull", -113.691290932, 2.10205887519, 81.8783340516)]
    [InlineData("lognormal", -113.128566737, 4.15045449389, 0.521649334046)]
    [InlineData("weibull3", -112.8501893, 1.594299, 63.88005, 14.87591)]
    public void Complete_data_match_R(string model, double logLikelihood, params double[] estimates) =>
        AssertFit(Of(Bearings).Fit(model), logLikelihood, estimates);

    [Theory]
    [InlineData("weibull", -75.7643780042, 1.08060170471, 2125.18862144)]
    [InlineData("lognormal", -75.5198112393, 7.49082251783, 1.50229075504)]
    public void Exact_suspended_interval_and_left_censored_counts_match_survreg(string model, double logLikelihood, params double[] estimates) =>
        AssertFit(Mixed.Fit(model), logLikelihood, estimates);

    [Theory]
    [InlineData("exponential", -95.342134, 0.0004774368)]
    [InlineData("weibull", -95.1334776, 1.178024, 1808.127)]
    [InlineData("lognormal", -95.030864, 7.323485, 1.367713)]
    [InlineData("normal", -96.78078, 1114.437, 643.6214)]
    [InlineData("gumbel", -97.6990073, 1237.929, 432.33)]
    [InlineData("loglogistic", -95.0583344, 7.255145, 0.7578603)]
    [InlineData("gamma", -95.1125028, 1.243811, 1433.651)]
    [InlineData("birnbaum-saunders", -95.2952013, 1.776964, 1744.634)]
    public void The_same_with_late_entry_match_optim(string model, double logLikelihood, params double[] estimates) =>
        AssertFit(EveryKindOfRow.Fit(model), logLikelihood, estimates);

    [Theory]
    [InlineData("weibull-defective", -100.2938081, 1.283206, 38.28764, 0.05253035)]
    [InlineData("lognormal-defective", -100.297637, 3.411429, 1.110288, 0.0580184)]
    public void Defective_subpopulations_match_optim(string model, double logLikelihood, params double[] estimates) =>
        AssertFit(Plateau.Fit(model), logLikelihood, estimates);

    [Fact]
    public void Two_hidden_Weibulls_and_their_memberships_match_optim()
    {
        var (competing, mixed) = (Bathtub.Fit("weibull-competing"), Bathtub.Fit("weibull-mixture"));

        AssertFit(competing, -135.8329257, [0.5343139, 760.2153, 6.491621, 356.1928]);
        AssertFit(mixed, -134.6016855, [0.9123528, 41.51918, 5.558701, 343.7733, 0.3680652]);
        Close.To([0.5959995, 0.4040005], ((CompetingRisks)competing.Distribution).Membership(Failure(205)), 1e-5);
        Close.To([0.0950782, 0.9049218], ((Mixture)mixed.Distribution).Membership(Failure(205)), 1e-5);
    }

    [Fact]
    public void The_inverse_Gaussian_has_its_closed_form() => Close.To(
        [Bearings.Average(), 1 / Bearings.Average(age => (1 / age) - (1 / Bearings.Average()))], Of(Bearings).Fit("inverse-gaussian").Estimates());

    [Fact]
    public void A_given_shape_has_the_closed_form_scale_down_to_no_failures()
    {
        var fit = (LifeFit)LifeModel.WeibullWithShape(2).Fit(Of([30, 40], Suspension(50, 7)));

        Close.To([2, Math.Sqrt((900 + 1600 + (7 * 2500)) / 2.0)], fit.Estimates());
        Close.To(Math.Sqrt(7 * (2500 - 100) / Math.Log(10)), Weibayes.LowerBound(Of([], Suspension(50, 7, entry: 10)), 2)!.Scale);
    }

    [Fact]
    public void Data_without_a_finite_estimate_give_the_reason_and_no_fit()
    {
        static FitObstacle Obstacle(LifeModel model, params IEnumerable<Observation> rows) =>
            Assert.IsType<NoEstimate>(model.Fit(new LifeSample(rows))).Obstacle;

        Assert.Equal(FitObstacle.NoFailures, Obstacle(LifeModel.Weibull, Suspension(10, 5)));
        Assert.Equal(FitObstacle.NoSurvival, Obstacle(LifeModel.Weibull, LeftCensored(10, 5)));
        Assert.Equal(FitObstacle.SingleAge, Obstacle(LifeModel.Weibull, Failure(10, 5), Suspension(8, 20)));
        Assert.Equal(
            FitObstacle.NoRiseWithAge, Obstacle(LifeModel.Weibull, LeftCensored(10, 5), Suspension(10, 5), LeftCensored(20), Suspension(20, 9)));
        Assert.Equal(FitObstacle.TooFewAges, Obstacle(LifeModel.WeibullMixture, Failure(10, 5), Failure(20, 5), Failure(30, 5)));

        // On these data optim takes the mean past 1e16.
        Assert.Equal(FitObstacle.NoMaximum, Obstacle(LifeModel.InverseGaussian, EveryKindOfRow.Observations));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_fit_does_not_depend_on_the_time_unit_or_on_the_order_and_grouping_of_rows(string name)
    {
        var rows = Gen.Select(Gen.Int[0, 4], Gen.Int[300, 1000], Gen.Int[1, 4], Gen.Int[0, 3]).List[8, 25];
        var (model, random, fitted) = (LifeModel.Named(name)!, new PCG(1, 2), 0);
        for (var trial = 0; trial < 15; trial++)
        {
            var (data, unit) = Gen.Select(rows, Gen.Double[-20, 20].Select(Math.Exp)).Generate(random, null, out _);
            var plain = model.Fit(new LifeSample(data.Select(row => Row(row.Item1, row.Item2, row.Item3, row.Item4))));
            var other = model.Fit(
                new LifeSample(data.SelectMany(row => Enumerable.Repeat(Row(row.Item1, row.Item2 * unit, 1, row.Item4), row.Item3)).Reverse()));

            Assert.Equal((plain as NoEstimate)?.Obstacle, (other as NoEstimate)?.Obstacle);
            if ((plain, other) is (LifeFit first, LifeFit second))
            {
                fitted++;
                Assert.True(name != "weibull3" || first.Estimates()[0] < 1e4, "A runaway towards the Gumbel was reported as a fit.");
                Close.To(first.Distribution.Quantile(0.3) * unit, second.Distribution.Quantile(0.3), 1e-5);
                Close.To(first.Reliability(600).Lower!.Value, second.Reliability(600 * unit).Lower, 1e-3);
            }
        }

        Assert.InRange(fitted, 5, 15);
    }

    private static Observation Row(int kind, double age, int count, int entryKind)
    {
        var entry = entryKind == 0 ? age / 3 : 0;
        return kind switch { 0 => Suspension(age, count, entry), 1 => Interval(age * 0.8, age, count, entry), _ => Failure(age, count, entry) };
    }

    private static void AssertFit(LifeFit fit, double logLikelihood, double[] estimates)
    {
        Close.To(estimates, fit.Estimates(), 2e-6);
        Close.To(logLikelihood, fit.LogLikelihood, 1e-9);
    }
}
