using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using static FleetReliability.Statistics.LifeData.Observation;
using static FleetReliability.Statistics.Tests.Samples;

namespace FleetReliability.Statistics.Tests;

public class NonparametricTests
{
    [Fact]
    public void Kaplan_Meier_its_bounds_and_Nelson_Aalen_with_late_entry_match_survfit()
    {
        var curve = new ProductLimit(LateEntry);

        Assert.Equal([0.9, 0.81, 0.648, 0.594, 0.54, 0], curve.Steps.Select(step => Math.Round(step.After, 9)));
        Close.ToBounds(0.29823324838, 0.73064992377, curve.Reliability(70, 0.9), 1e-9);
        Close.To(0.57424242424, curve.CumulativeHazard(70), 1e-10);
    }

    [Fact]
    public void Aalen_Johansen_with_ties_matches_survfit()
    {
        Observation[] first = [Failure(1), Failure(2), Failure(4), Failure(6)], second = [Failure(2, 2), Failure(4)];
        var curve = new ProductLimit(new LifeSample([.. first, .. second, Suspension(2), Suspension(3), Suspension(5)]));
        double[] ages = [2, 4, 6];

        Close.To([0.2, 0.35, 0.65], ages.Select(age => curve.Incidence(first, age)), 1e-12);
        Close.To([0.2, 0.35, 0.35], ages.Select(age => curve.Incidence(second, age)), 1e-12);
    }

    [Fact]
    public void Turnbull_shares_an_overlapping_interval_as_by_hand()
    {
        // The likelihood is p₁ · p₂³ · (p₁ + p₂)⁴ · p₃², whose maximum has p₁ + p₂ = 0.8, split 1 to 3.
        var curve = new ProductLimit(new LifeSample([Interval(0, 1), Interval(1, 2, 3), Interval(0, 2, 4), Suspension(2, 2)]));

        Close.To([0.8, 0.2], [curve.Reliability(1), curve.Reliability(2)]);
        Assert.Null(curve.Reliability(1, 0.9).Lower);
    }

    [Fact]
    public void Turnbull_on_single_inspections_pools_adjacent_violators()
    {
        // Of ten units inspected at each age, 1, 4, 2 and 7 had failed. The share cannot fall, so the middle two pool to 6 of 20.
        int[] failed = [1, 4, 2, 7];
        var curve = new ProductLimit(new LifeSample(failed.SelectMany((n, k) => new[] { LeftCensored(k + 1, n), Suspension(k + 1, 10 - n) })));

        Close.To([0.9, 0.7, 0.7, 0.3], failed.Select((_, k) => curve.Reliability(k + 1)));
    }

    [Fact]
    public void The_hazard_in_a_band_is_failures_over_time_at_risk()
    {
        // In (10, 20]: 2 × 5 by the failures, 3 × 10 by those that pass through, and 4 by the late entrant.
        var band = HazardBand.Of(new LifeSample([Failure(10), Failure(15, 2), Suspension(30, 3), Failure(25, 1, entry: 16)]), 10, 20);

        Assert.Equal((2, 44, 2.0 / 44), (band.Failures, band.Exposure, band.Hazard));
    }

    // Johnson's ranks for F, S, F, S, F are 1, 2.25 and 4.125. The exact medians are from qbeta.
    [Theory]
    [InlineData(PlottingRule.MedianRank, 0.12944943670, 0.36030277787, 0.70940838948)]
    [InlineData(PlottingRule.Benard, 0.7 / 5.4, 1.95 / 5.4, 3.825 / 5.4)]
    [InlineData(PlottingRule.Mean, 1 / 6.0, 2.25 / 6, 4.125 / 6)]
    [InlineData(PlottingRule.Midpoint, 0.1, 0.35, 0.725)]
    [InlineData(PlottingRule.KaplanMeier, 0.2, 7 / 15.0)]
    public void Plotting_positions_allow_for_suspensions(PlottingRule rule, params double[] expected) => Close.To(
        expected, PlottingPositions.Of(Of([10, 30, 50], Suspension(10), Suspension(40)), rule).Select(position => position.Unreliability), 1e-9);

    [Theory]
    [InlineData("weibull", 2.0, 50.0)]
    [InlineData("lognormal", 4.0, 0.7)]
    [InlineData("normal", 100.0, 20.0)]
    [InlineData("exponential", 0.02)]
    public void Each_family_is_straight_on_its_own_paper(string name, params double[] values)
    {
        var (paper, kind) = (ProbabilityPaper.Named(name)!, NamedDistribution.Find(name)!);
        var life = kind.Create(kind.Parameters.Zip(values).ToDictionary());
        double Slope(double from, double to) =>
            (paper.Up(life.Unreliability(to)) - paper.Up(life.Unreliability(from))) / (paper.Across(to) - paper.Across(from));

        Close.To(Slope(5, 20), Slope(20, 150), 1e-9);
    }
}
