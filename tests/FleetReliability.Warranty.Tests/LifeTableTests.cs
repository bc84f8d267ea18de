using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Statistics.LifeData.Observation;

namespace FleetReliability.Warranty.Tests;

public class LifeTableTests
{
    [Theory]
    [InlineData(0.6, 60, HazardPattern.InfantMortality)]
    [InlineData(1, 60, HazardPattern.Random)]
    [InlineData(3, 60, HazardPattern.WearOut)]
    [InlineData(1.3, 5, null)]
    public void A_mechanism_is_read_in_words_only_where_its_bounds_allow(double shape, int failures, HazardPattern? pattern) =>
        Assert.Equal(pattern, Run(Ideal(new Weibull(shape, 100), failures)).Mechanisms[0].Pattern);

    [Theory]
    [InlineData("auto", "second-mechanism")]
    [InlineData("weibull", "poor-fit", "second-mechanism")]
    public void A_bent_plot_is_warned_of(string model, params string[] codes)
    {
        var result = Run(Ideal(new CompetingRisks([new Weibull(0.5, 2000), new Weibull(6, 400)]), 100), new() { Model = model });

        Assert.Equal(codes, result.Warnings.Select(warning => warning.Code));
        Assert.Equal(model == "auto" ? 100 : null, result.Mechanisms[0].Memberships?.Count);
    }

    [Fact]
    public void With_no_failures_the_reliability_has_only_the_success_run_bound()
    {
        var result = Run([new(Suspension(500, 22))], new() { Shape = 2 }, new() { Ages = [500] });

        Assert.Equal((null, null), (result.At[0].Reliability.Estimate, result.At[0].Reliability.Upper));
        Assert.Equal(Math.Pow(0.1, 1 / 22.0), result.At[0].Reliability.Lower!.Value, 1e-12);
    }

    [Fact]
    public void Incidence_divides_the_failures_as_two_constant_hazards_do_and_far_ages_are_flagged()
    {
        // 1,000 hours at risk give rates of 0.001 and 0.003.
        LifeRow[] rows = [new(Failure(100), "a"), new(Failure(100, 3), "b"), new(Suspension(200, 3))];
        var result = Run(rows, new() { Model = "exponential" }, new() { Ages = [150, 900], Mission = 50 });
        var (near, far) = (result.At[0], result.At[1]);

        Assert.Equal(0.75 * (1 - Math.Exp(-0.6)), near.Incidence[1].Fitted!.Value, 1e-8);
        Assert.Equal(3 / 7.0, near.Incidence[1].Observed!.Value, 1e-12);
        Assert.Equal(Math.Exp(-0.2), far.ConditionalReliability!.Estimate!.Value, 1e-8);
        Assert.Null(far.ObservedReliability);
        Assert.Contains(result.Warnings, warning => warning.Code == "extrapolation");
    }

    [Fact]
    public void Ranks_are_refused_for_intervals() => Assert.Equal(
        "method",
        Assert.Throws<SettingException>(() => Run([new(Interval(1, 2)), new(Failure(5))], null, new() { Regression = RegressionAxis.X })).Setting);

    private static LifeTableAnalysis Run(LifeRow[] rows, AnalysisOptions? options = null, LifeTableQuestions? questions = null) =>
        LifeTableAnalysis.Run(rows, options ?? new AnalysisOptions(), questions);

    private static LifeRow[] Ideal(LifeDistribution life, int failures) =>
        [.. Enumerable.Range(0, failures).Select(k => new LifeRow(Failure(life.Quantile((k + 0.5) / failures))))];
}
