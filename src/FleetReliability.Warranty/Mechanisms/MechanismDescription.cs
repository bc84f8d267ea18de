using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>Works out a <see cref="MechanismResult"/> once the model is chosen.</summary>
/// <param name="questions">Null for a fleet.</param>
internal sealed class MechanismDescription(AnalysisOptions options, LifeTableQuestions? questions)
{
    private const int FewestForAPattern = 3;
    private const int BandSteps = 8;

    private IReadOnlyList<double> Fractions => questions?.Fractions ?? [0.01, 0.05, 0.5];

    public static MechanismResult Of(MechanismFit fit, LifeTableQuestions? questions) => fit.Sample.Failures == 0
        ? new MechanismDescription(fit.Options, questions).WithoutFailures(fit.Name, fit.LowerBound)
        : new MechanismDescription(fit.Options, questions).Describe(fit.Name, fit.Sample, fit.Status, fit.Ranked);

    private MechanismResult Describe(string name, LifeSample sample, FitStatus status, IReadOnlyList<WeightedFit> ranked)
    {
        var rule = questions?.Positions ?? (questions?.Regression is null ? null : PlottingRule.MedianRank);
        var result = new MechanismResult(name, (long)Math.Round(sample.Failures), status)
        {
            Plot = PlotPositions.Of(sample, rule, questions?.Ties ?? TiedFailures.All),
        };
        if (ranked is not [{ Fit: var fit }, ..])
        {
            return result;
        }

        result = result with
        {
            Model = fit.Model.Name,
            Parameters = fit.Parameters(options.Confidence, options.Bounds),
            LogLikelihood = Finite(fit.LogLikelihood),
            Candidates = [.. ranked.Select(c =>
                new Candidate(c.Fit.Model.Name, Finite(c.Fit.LogLikelihood), c.Weight) { Parameters = c.Fit.PointEstimates() })],
            Band = questions is null or { Band: true, Regression: null } && result.Plot.Count > 0 ? Band(fit, result.Plot, sample) : null,
            GoodnessOfFit = fit.GoodnessOfFit,
            Correlation = fit.Correlation,
            Pattern = fit.FreeParameters <= 2 && sample.Failures >= FewestForAPattern ? Pattern(sample) : null,
            Memberships = questions is null ? null : Memberships(fit.Distribution, sample),
        };
        return WithLives(result, fraction => fit.Life(fraction, options.Confidence, options.Bounds));
    }

    private MechanismResult WithoutFailures(string name, Weibull? bound)
    {
        var (result, model) = (new MechanismResult(name, 0, FitStatus.NotEstimable), LifeModel.Named(options.Model) ?? LifeModel.Weibull);
        if (bound is null)
        {
            return result;
        }

        Dictionary<string, Bounded> parameters = model == LifeModel.Exponential
            ? new() { ["rate"] = new(null, null, 1 / bound.Scale) }
            : new() { ["shape"] = new(bound.Shape, null, null), ["scale"] = new(null, bound.Scale, null) };
        result = result with { Model = model.Name, Parameters = parameters };
        return WithLives(result, fraction => new(null, Finite(bound.Quantile(fraction)), null));
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private static List<Membership>? Memberships(LifeDistribution life, LifeSample sample)
    {
        Func<Observation, double[]>? shares = life switch { CompetingRisks both => both.Membership, Mixture mixed => mixed.Membership, _ => null };
        return shares is null ? null : [.. sample.Observations.Where(row => row.IsFailure).Select(row => Membership.Of(row, shares(row)))];
    }

    private List<ReliabilityPoint> Band(LifeFit fit, IReadOnlyList<PlotPoint> plot, LifeSample sample)
    {
        var (first, last) = (0.7 * plot[0].Age, 1.4 * Math.Max(plot[^1].Age, sample.Rows[^1].Lower));
        return
        [
            .. Enumerable.Range(0, BandSteps + 1).Select(k => first * Math.Pow(last / first, (double)k / BandSteps))
                .Select(age => new ReliabilityPoint(age, fit.Reliability(age, options.Confidence, options.Bounds))),
        ];
    }

    private MechanismResult WithLives(MechanismResult result, Func<double, Bounded> life) =>
        result with { B10 = life(0.1), Lives = Fractions.Count == 0 ? null : [.. Fractions.Select(share => new BLife(share, life(share)))] };

    private HazardPattern? Pattern(LifeSample sample) =>
        HazardPatterns.Of((LifeModel.Weibull.Fit(sample) as LifeFit)?.Parameters(options.Confidence, options.Bounds)["shape"]);
}
