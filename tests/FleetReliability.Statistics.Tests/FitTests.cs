using CsCheck;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using static FleetReliability.Statistics.LifeData.Observation;

namespace FleetReliability.Statistics.Tests;

/// <summary>The expected values come from R 4.2: survreg and survfit of the survival package, or optim and uniroot on R's own densities.</summary>
public class FitTests
{
    // Millions of revolutions to failure of 23 ball bearings (Lieblein and Zelen 1956).
    private static readonly double[] Bearings =
    [
        17.88, 28.92, 33, 41.52, 42.12, 45.6, 48.48, 51.84, 51.96, 54.12, 55.56, 67.8,
        68.64, 68.64, 68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.4,
    ];

    private static readonly LifeSample Mixed = new(
    [
        Failure(120), Failure(340, 2), Failure(410), Failure(700), LeftCensored(150, 2),
        Interval(200, 300, 3), Interval(500, 800, 4), Suspension(450, 10), Suspension(900, 25),
    ]);

    private static readonly LifeSample LateEntry = new(
    [
        Failure(30), Failure(42, 1, 20), Failure(55, 2, 20), Failure(61, 1, 40), Failure(70, 1, 50),
        Suspension(80, 6, 10), Suspension(80, 4, 60), Failure(95, 1, 70),
    ]);

    [Theory]
    [InlineData("weibull", 2.10205887519, 81.8783340516, -113.691290932)]
    [InlineData("lognormal", 4.15045449389, 0.521649334046, -113.128566737)]
    public void Complete_data_match_survreg(string model, double first, double second, double logLikelihood) =>
        AssertFit(Fit(model, new LifeSample(Bearings.Select(age => Failure(age)))), first, second, logLikelihood);

    [Theory]
    [InlineData("weibull", 1.08060170471, 2125.18862144, -75.7643780042)]
    [InlineData("lognormal", 7.49082251783, 1.50229075504, -75.5198112393)]
    public void Exact_suspended_interval_and_left_censored_counts_match_survreg(string model, double first, double second, double logLikelihood) =>
        AssertFit(Fit(model, Mixed), first, second, logLikelihood);

    [Theory]
    [InlineData("weibull", 2.25767803592, 95.2795507207, -38.0154213935)]
    [InlineData("lognormal", 4.39254028488, 0.593645199036, -37.8646351568)]
    public void Late_entry_matches_optim(string model, double first, double second, double logLikelihood) =>
        AssertFit(Fit(model, LateEntry), first, second, logLikelihood);

    [Theory]
    [InlineData("weibull", BoundsMethod.Fisher, "shape", 0.695520584477, 1.67888639141)]
    [InlineData("weibull", BoundsMethod.Fisher, "scale", 1147.58248567, 3935.60091155)]
    [InlineData("weibull", BoundsMethod.Fisher, "b10", 143.853400185, 487.558620077)]
    [InlineData("lognormal", BoundsMethod.Fisher, "mu", 6.83364337613, 8.14800165952)]
    [InlineData("lognormal", BoundsMethod.Fisher, "sigma", 1.00709958106, 2.24096758169)]
    [InlineData("lognormal", BoundsMethod.Fisher, "b10", 153.773355715, 443.917660256)]
    [InlineData("weibull", BoundsMethod.Likelihood, "shape", 0.667230937151, 1.62231718201)]
    [InlineData("weibull", BoundsMethod.Likelihood, "scale", 1329.92425045, 5070.0718734)]
    [InlineData("weibull", BoundsMethod.Likelihood, "b10", 117.710503078, 438.479615651)]
    public void Bounds_match_survreg_and_a_profile_by_uniroot(string model, BoundsMethod method, string quantity, double lower, double upper)
    {
        var fit = Fit(model, Mixed);
        var bounded = quantity == "b10" ? fit.Life(0.1, 0.9, method) : fit.Parameters(0.9, method)[quantity];

        Close.To(lower, bounded.Lower, 1e-5);
        Close.To(upper, bounded.Upper, 1e-5);
    }

    [Fact]
    public void Kaplan_Meier_with_late_entry_matches_survfit() =>
        Assert.Equal([0.9, 0.81, 0.648, 0.594, 0.54, 0], new ProductLimit(LateEntry).Steps.Select(step => Math.Round(step.After, 9)));

    [Fact]
    public void Turnbull_shares_an_overlapping_interval_as_by_hand()
    {
        // The likelihood is p₁ · p₂³ · (p₁ + p₂)⁴ · p₃², whose maximum has p₁ + p₂ = 0.8, split 1 to 3.
        var curve = new ProductLimit(new LifeSample([Interval(0, 1), Interval(1, 2, 3), Interval(0, 2, 4), Suspension(2, 2)]));

        Close.To(0.8, curve.Reliability(1));
        Close.To(0.2, curve.Reliability(2));
    }

    [Fact]
    public void A_given_shape_has_the_closed_form_scale()
    {
        var fit = (LifeFit)LifeModel.WeibullWithShape(2).Fit(new LifeSample([Failure(30), Failure(40), Suspension(50, 7)]));

        Close.To(Math.Sqrt((900 + 1600 + (7 * 2500)) / 2.0), fit.Parameters()["scale"].Estimate);
    }

    [Fact]
    public void Data_without_a_finite_estimate_give_the_reason_and_no_fit()
    {
        static FitObstacle Obstacle(params Observation[] rows) => Assert.IsType<NoEstimate>(LifeModel.Weibull.Fit(new LifeSample(rows))).Obstacle;

        Assert.Equal(FitObstacle.NoFailures, Obstacle(Suspension(10, 5)));
        Assert.Equal(FitObstacle.NoSurvival, Obstacle(LeftCensored(10, 5)));
        Assert.Equal(FitObstacle.SingleAge, Obstacle(Failure(10, 5), Suspension(8, 20)));
        Assert.Equal(FitObstacle.NoRiseWithAge, Obstacle(LeftCensored(10, 5), Suspension(10, 5), LeftCensored(20), Suspension(20, 9)));
    }

    [Fact]
    public void A_fit_does_not_depend_on_the_time_unit_or_on_the_order_and_grouping_of_rows()
    {
        var rows = Gen.Select(Gen.Int[0, 2], Gen.Int[1, 1000], Gen.Int[1, 4]).List[0, 25];
        var random = new PCG(1, 2);
        for (var trial = 0; trial < 100; trial++)
        {
            var (data, unit, model) = Gen.Select(rows, Gen.Double[-20, 20].Select(Math.Exp), Gen.OneOf("weibull", "lognormal"))
                .Generate(random, null, out _);
            data.AddRange([(0, 100, 1), (0, 400, 1)]);
            static Observation Row(int kind, double age, int count) =>
                kind switch { 0 => Failure(age, count), 1 => Suspension(age, count), _ => Interval(age / 2, age, count) };

            var plain = Fit(model, new LifeSample(data.Select(row => Row(row.Item1, row.Item2, row.Item3))));
            var other = Fit(
                model, new LifeSample(data.SelectMany(row => Enumerable.Repeat(Row(row.Item1, row.Item2 * unit, 1), row.Item3)).Reverse()));

            Close.To(plain.Distribution.Quantile(0.5) * unit, other.Distribution.Quantile(0.5));
            Close.To(plain.Life(0.1).Lower!.Value * unit, other.Life(0.1).Lower, 1e-5);
        }
    }

    private static LifeFit Fit(string model, LifeSample sample) => Assert.IsType<LifeFit>(LifeModel.Named(model)!.Fit(sample));

    private static void AssertFit(LifeFit fit, double first, double second, double logLikelihood)
    {
        Close.To(first, fit.Parameters().Values.First().Estimate);
        Close.To(second, fit.Parameters().Values.Last().Estimate);
        Close.To(logLikelihood, fit.LogLikelihood, 1e-9);
    }
}
