using System.Text.Json;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>A mechanism's data and models.</summary>
/// <param name="Options">With its pin applied.</param>
internal sealed record MechanismFit(string Name, LifeSample Sample, AnalysisOptions Options)
{
    public FitStatus Status { get; init; } = FitStatus.NotEstimable;

    /// <summary>The model to use comes first. It is empty if there is none.</summary>
    public IReadOnlyList<WeightedFit> Ranked { get; init; } = [];

    public IReadOnlyList<AnalysisWarning> Warnings { get; init; } = [];

    /// <summary>Its share of all the failures that are forecast beside it.</summary>
    public double ShareOfFailures { get; private init; } = 1;

    public LifeFit? Fit => Ranked.Count > 0 ? Ranked[0].Fit : null;

    /// <summary>
    /// With no failures, the shortest life that the survivors allow, at the given shape or else at 1.
    /// </summary>
    public Weibull? LowerBound =>
        Sample.Failures == 0 && Options.Model is AnalysisOptions.AutomaticModel or "weibull" or "exponential"
            ? Weibayes.LowerBound(Sample, Options.Shape ?? 1, Options.Confidence)
            : null;

    /// <summary>As one of the given mechanisms, or as a pool of some of them.</summary>
    public MechanismFit Among(IEnumerable<MechanismFit> all) => Sample.Failures > 0
        ? this with { ShareOfFailures = Sample.Failures / all.Sum(fit => fit.Sample.Failures) }
        : this;
}

/// <summary>
/// Chooses each mechanism's model. One that cannot be fitted gets a warning, and never stops the rest.
/// </summary>
/// <param name="questions">Null for a fleet.</param>
internal sealed class MechanismFitting(AnalysisOptions options, LifeTableQuestions? questions = null)
{
    private const int FewestForAShape = 3;

    private static readonly LifeModel ConstantHazard = LifeModel.WeibullWithShape(1);

    /// <exception cref="SettingException">Ranks were asked for, and these data or this model have none.</exception>
    public MechanismFit Fit(LifeTable table, string mechanism)
    {
        RefuseRanksWithoutAges(table);
        return Fit(mechanism, table.For(mechanism));
    }

    /// <inheritdoc cref="Fit(LifeTable, string)"/>
    public MechanismFit Fit(string mechanism, LifeSample sample)
    {
        var data = new MechanismFit(mechanism, sample, options.For(mechanism));
        var named = data.Options.NamedModel();
        RefuseRegressionWithoutPaper(named);
        if (sample.Failures == 0)
        {
            return data with { Warnings = [FitWarnings.NoFailures(data.LowerBound, data.Options)] };
        }

        var areTooFew = named is null && Math.Round(sample.Failures) < FewestForAShape;
        if (areTooFew && Estimate(ConstantHazard, sample) is LifeFit assumed)
        {
            return WithModel(data, assumed) with { Warnings = [FitWarnings.TooFewForAShape(mechanism, sample)] };
        }

        var first = Estimate(named ?? LifeModel.Weibull, sample);
        var ranked = Rank(first, sample, isNamed: named is not null);
        if (ranked.Count == 0)
        {
            return WithoutEstimate(data, named ?? LifeModel.Weibull, ((NoEstimate)first).Obstacle);
        }

        return data with
        {
            Status = data.Options.Shape is null ? FitStatus.Fitted : FitStatus.AssumedShape,
            Ranked = ranked,
            Warnings = [.. FitWarnings.Doubts(mechanism, sample, ranked[0].Fit, wasChosen: named is null)],
        };
    }

    private static MechanismFit WithModel(MechanismFit data, LifeFit fit) => data with
    {
        Status = fit.Model == ConstantHazard ? FitStatus.AssumedShape : FitStatus.Fitted,
        Ranked = [new WeightedFit(fit, 1)],
    };

    private IReadOnlyList<WeightedFit> Rank(FitOutcome first, LifeSample sample, bool isNamed)
    {
        if (!isNamed && questions?.Regression is null)
        {
            return ModelChoice.Rank(sample);
        }

        FitOutcome[] outcomes = isNamed ? [first] : [first, Estimate(LifeModel.Lognormal, sample)];
        return ModelChoice.Weigh(outcomes.OfType<LifeFit>(), sample);
    }

    private MechanismFit WithoutEstimate(MechanismFit data, LifeModel model, FitObstacle obstacle)
    {
        // Where the data can show a shape, assuming one would be wrong. A fleet's forecast needs every mechanism, so
        // it takes the Weibull.
        var standIn = Estimate(LifeModel.Weibull, data.Sample) is LifeFit weibull
            ? questions is null ? weibull : null
            : Estimate(ConstantHazard, data.Sample) as LifeFit;
        var warned = data with { Warnings = [FitWarnings.NoEstimate(data.Name, model, obstacle, standIn)] };
        return standIn is null ? warned : WithModel(warned, standIn);
    }

    private FitOutcome Estimate(LifeModel model, LifeSample sample) => questions?.Regression is { } axis
        ? model.Regress(sample, axis, questions.Positions ?? PlottingRule.MedianRank, questions.Ties)
        : model.Fit(sample);

    private void RefuseRanksWithoutAges(LifeTable table)
    {
        const string Remedy = "Ranks need exact ages (states F and S) with no late entry, "
            + "and at most a million failures. Leave the option out.";
        if (questions is null or { Regression: null, Positions: null } || PlottingPositions.CanRank(table.Pooled))
        {
            return;
        }

        var positions = JsonNamingPolicy.KebabCaseLower.ConvertName($"{questions.Positions}");
        throw questions.Regression is { } axis
            ? new SettingException("method", axis == RegressionAxis.X ? "rrx" : "rry", Remedy)
            : new SettingException("positions", positions, Remedy);
    }

    private void RefuseRegressionWithoutPaper(LifeModel? named)
    {
        if (questions?.Regression is not null && named?.HasPaper == false)
        {
            var choices = string.Join(", ", LifeModel.All.Where(model => model.HasPaper).Select(model => model.Name));
            throw new SettingException(
                "model", named.Name, $"Rank regression needs a model with its own probability paper: {choices}.");
        }
    }
}
