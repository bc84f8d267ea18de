using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Statistics.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace FleetReliability.Statistics.Tests;

/// <summary>Each way of saving time, against the plain calculation that it stands for.</summary>
public class ShortcutTests
{
    public static TheoryData<string> Models { get; } = ["weibull", "lognormal", "normal", "gamma", "weibull-defective", "lognormal-defective"];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_fit_on_condensed_rows_is_at_the_top_of_the_likelihood_taken_row_by_row(string name)
    {
        var (rows, model) = (Mixed(20_000), LifeModel.Named(name)!);
        var fit = Assert.IsType<LifeFit>(model.Fit(new LifeSample(rows)));
        var estimates = fit.PointEstimates().ToDictionary(pair => pair.Key, pair => pair.Value!.Value);

        Assert.Equal(Plain(rows, fit.Distribution), fit.LogLikelihood, 1e-4);
        Assert.All(
            from key in estimates.Keys
            from factor in (double[])[0.9999, 1.0001]
            select new Dictionary<string, double>(estimates) { [key] = factor * estimates[key] },
            moved => Assert.True(Plain(rows, NamedDistribution.Find(name)!.Create(moved)) < Plain(rows, fit.Distribution)));
    }

    [Fact]
    public void The_defective_likelihoods_derivatives_match_its_differences()
    {
        var sample = new LifeSample(Mixed(100));
        var likelihood = new DefectiveLikelihood(StandardFamily.Normal, AgeAxis.Of(sample, logAges: true), sample.Terms.Whole);
        double[] point = [-0.4, 0.2, 0.7];
        double[] Moved(int along, double step) => [.. point.Select((value, k) => k == along ? value + step : value)];
        var (gradient, information) = likelihood.Derivatives(point);

        foreach (var i in (int[])[0, 1, 2])
        {
            Assert.Equal((likelihood.Value(Moved(i, 1e-5)) - likelihood.Value(Moved(i, -1e-5))) / 2e-5, gradient[i], 1e-6);
            var (up, down) = (likelihood.Derivatives(Moved(i, 1e-5)).Gradient, likelihood.Derivatives(Moved(i, -1e-5)).Gradient);
            Assert.All([0, 1, 2], j => Assert.Equal((down[j] - up[j]) / 2e-5, information[(3 * i) + j], 1e-6));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_gradient_of_two_Weibulls_matches_differences_of_their_distribution(bool isMixture)
    {
        var (rows, axis) = ((Observation[])[.. Mixed(100), Observation.LeftCensored(90)], new AgeAxis(true, Math.Log(300), 1));
        double[] point = isMixture ? [-0.4, 1.3, -2, 1.6, 0.3] : [-0.9, 1.6, -2, 1.9];
        double At(int along, double step)
        {
            double[] at = [.. point.Select((value, k) => k == along ? value + step : value)];
            Weibull Part(int k) => 15 * Math.Exp(-at[k + 1] * at[k + 1]) is var shape ? new(shape, 300 * Math.Exp(-at[k] / shape)) : null!;
            var weight = 1 / (1 + Math.Exp(-at[^1]));
            return Plain(rows, isMixture ? new Mixture([new(weight, Part(0)), new(1 - weight, Part(2))]) : new CompetingRisks([Part(0), Part(2)]));
        }

        var gradient = new TwoWeibullSlopes(new LifeSample(rows).Terms.Whole, axis, isMixture, 15).Derivatives(point).Gradient;

        Assert.All(gradient.Index(), slope => Assert.Equal((At(slope.Index, 1e-5) - At(slope.Index, -1e-5)) / 2e-5, slope.Item, 1e-4));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(150_000)]
    public void Rows_are_sorted_as_a_comparison_sorts_them(int count)
    {
        var rows = Mixed(count);
        Assert.True(rows.OrderBy(row => (row.Lower, row.Upper, row.Entry, row.Count)).SequenceEqual(ObservationSort.Sorted(rows)));
    }

    [Fact]
    public void Hazard_bands_in_one_pass_match_a_sum_over_the_rows()
    {
        var rows = Array.FindAll(Mixed(2000), row => row.Kind != ObservationKind.Interval);
        Assert.All(HazardBand.Between(new LifeSample(rows), [10, 50, 300, 900]), band =>
        {
            Assert.Equal(rows.Where(row => row.Upper > band.From && row.Upper <= band.To).Sum(row => row.Count), band.Failures);
            Close.To(rows.Sum(row => row.Count * Math.Max(0, Math.Min(row.Lower, band.To) - Math.Max(row.Entry, band.From))), band.Exposure, 1e-11);
        });
    }

    [Fact]
    public void Vectorised_kernels_match_scalar_arithmetic()
    {
        double[] logs = [.. Enumerable.Range(-20, 43).Select(k => k / 3.0)];
        var hazards = new double[logs.Length];
        foreach (var life in (LifeDistribution[])[new Weibull(2.5, 700), new Weibull(1.5, 700, 3), new Lognormal(6, 2)])
        {
            life.CumulativeHazards(logs, 40, hazards);
            Assert.All(logs.Zip(hazards), pair => Close.To(life.CumulativeHazard(40 * Math.Exp(pair.First)), pair.Second, 1e-12));
        }
    }

    [Fact]
    public void Eigenvalues_match_those_of_MathNet()
    {
        var root = Matrix<double>.Build.Random(5, 5, seed: 1);
        var matrix = root + root.Transpose();
        var (values, vectors) = SymmetricEigen.Of(matrix.ToRowMajorArray());

        Assert.All(matrix.Evd(Symmetricity.Symmetric).EigenValues.Zip(values), pair => Assert.Equal(pair.First.Real, pair.Second, 1e-12));
        Assert.All(vectors.Select(Vector<double>.Build.Dense).Zip(values), p => Assert.Equal(0, ((matrix * p.First) - (p.Second * p.First)).L2Norm(), 1e-12));
    }

    private static double Plain(Observation[] rows, LifeDistribution life) => rows.Sum(row => row.Count * Math.Log(
        (row.Kind == ObservationKind.Exact ? life.Density(row.Age)
            : (row.Lower > 0 ? life.Reliability(row.Lower) : 1) - (row.IsFailure ? life.Reliability(row.Upper) : 0))
        / (row.Entry > 0 ? life.Reliability(row.Entry) : 1)));

    // Every kind of row, with ties and late entry. Four units in ten cannot fail.
    private static Observation[] Mixed(int count)
    {
        var (random, rows) = (new Random(1), new List<Observation>());
        while (rows.Count < count)
        {
            var (life, watched) = (random.NextDouble() < 0.4 ? 1e9 : new Weibull(1.7, 400).Sample(random), 60 + (1500 * random.NextDouble()));
            var (entry, day) = (rows.Count % 7 == 3 ? 50 * random.NextDouble() : 0, Math.Floor(life));
            if (day >= entry)
            {
                rows.Add(life > watched ? Observation.Suspension(rows.Count % 2 == 0 ? Math.Ceiling(watched) : watched, 1, entry)
                    : rows.Count % 3 == 0 ? Observation.Interval(day, day + 1, 1, entry)
                    : Observation.Failure(life, 1, entry));
            }
        }

        return [.. rows];
    }
}
