using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>Gives each mechanism of a life table a model. One that cannot be fitted yields a warning and never stops the rest.</summary>
internal static class MechanismFitting
{
    private const int FewestForAShape = 3;
    private const int FewestForComfort = 10;

    // A hazard counts as constant when the bounds on the shape hold 1 and stay within this factor of it.
    private const double NearlyConstant = 1.5;

    private static readonly LifeModel ConstantHazard = LifeModel.WeibullWithShape(1);

    // The two models fit most field data alike. The Weibull is the field's default, so the lognormal has to earn its place.
    private static readonly (LifeModel Model, double Prior)[] Automatic = [(LifeModel.Weibull, 2), (LifeModel.Lognormal, 1)];

    public static IReadOnlyList<MechanismResult> FitAll(LifeTable table, AnalysisOptions options, List<AnalysisWarning> warnings) =>
        [.. table.Mechanisms.Select(name => Fit(name, table.For(name), options, warnings))];

    private static MechanismResult Fit(string name, LifeSample sample, AnalysisOptions options, List<AnalysisWarning> warnings)
    {
        var failures = (long)Math.Round(sample.Failures);
        if (sample.Failures == 0)
        {
            warnings.Add(FitWarnings.NoFailures);
            return new MechanismResult(name, 0, FitStatus.NotEstimable);
        }

        var result = new MechanismResult(name, failures, FitStatus.Fitted) { Plot = PlotPositions.Of(sample) };
        var tried = Models(options).Select(entry => (Outcome: entry.Model.Fit(sample), entry.Prior)).ToList();
        var fits = tried.Where(entry => entry.Outcome is LifeFit).Select(entry => ((LifeFit)entry.Outcome, entry.Prior)).ToList();
        if (fits.Count > 0 && (failures >= FewestForAShape || options.Model != AnalysisOptions.AutomaticModel))
        {
            if (failures < FewestForComfort)
            {
                warnings.Add(FitWarnings.RoughFit(name, failures));
            }

            var weibull = fits.Select(entry => entry.Item1).FirstOrDefault(fit => fit.Model == LifeModel.Weibull);
            return Describe(result, fits, options) with { Pattern = Pattern(weibull, options) };
        }

        var assumed = ConstantHazard.Fit(sample) as LifeFit;
        if (fits.Count == 0)
        {
            warnings.Add(FitWarnings.NoEstimate(name, ((NoEstimate)tried[0].Outcome).Obstacle, assumed is not null));
        }

        if (assumed is null)
        {
            return result with { Status = FitStatus.NotEstimable };
        }

        if (failures < FewestForAShape)
        {
            warnings.Add(FitWarnings.TooFewForAShape(name, failures));
        }

        return Describe(result with { Status = FitStatus.AssumedShape }, [(assumed, 1)], options);
    }

    private static (LifeModel Model, double Prior)[] Models(AnalysisOptions options) => options.Model == AnalysisOptions.AutomaticModel
        ? Automatic
        : [(LifeModel.Named(options.Model) ?? throw new ArgumentException($"'{options.Model}' is not a life model.", nameof(options)), 1)];

    // The candidates have equally many parameters, so their BIC weights are prior times likelihood.
    private static MechanismResult Describe(MechanismResult result, List<(LifeFit Fit, double Prior)> fits, AnalysisOptions options)
    {
        var highest = fits.Max(entry => entry.Fit.LogLikelihood);
        var ranked = fits.Select(entry => (entry.Fit, Odds: entry.Prior * Math.Exp(entry.Fit.LogLikelihood - highest)))
            .OrderByDescending(entry => entry.Odds).ToList();
        var (best, total) = (ranked[0].Fit, ranked.Sum(entry => entry.Odds));
        return result with
        {
            Model = best.Model.Name,
            Parameters = best.Parameters(options.Confidence, options.Bounds),
            LogLikelihood = best.LogLikelihood,
            B10 = best.Life(0.1, options.Confidence, options.Bounds),
            Candidates = [.. ranked.Select(entry => new Candidate(entry.Fit.Model.Name, entry.Fit.LogLikelihood, entry.Odds / total))],
        };
    }

    private static HazardPattern? Pattern(LifeFit? weibull, AnalysisOptions options) =>
        weibull?.Parameters(options.Confidence, options.Bounds)["shape"] switch
        {
            { Upper: < 1 } => HazardPattern.InfantMortality,
            { Lower: > 1 } => HazardPattern.WearOut,
            { Lower: > 1 / NearlyConstant, Upper: < NearlyConstant } => HazardPattern.Random,
            _ => null,
        };
}
