using System.Text.Json;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>A mechanism's result, with what further questions need.</summary>
/// <param name="LowerBound">With no failures, the shortest life that the survivors allow.</param>
internal sealed record MechanismFit(MechanismResult Result, LifeSample Sample, LifeFit? Fit = null, LifeDistribution? LowerBound = null);

/// <summary>Chooses each mechanism's model. One that cannot be fitted yields a warning and never stops the rest.</summary>
/// <param name="questions">Null for a fleet.</param>
internal sealed class MechanismFitting(AnalysisOptions options, List<AnalysisWarning> warnings, LifeTableQuestions? questions = null)
{
    private const int FewestForAShape = 3;

    private static readonly LifeModel ConstantHazard = LifeModel.WeibullWithShape(1);

    private readonly LifeModel? named = options.NamedModel();
    private readonly MechanismDescription describe = new(options, questions);

    /// <exception cref="SettingException">Ranks were asked for, and these data or this model have none.</exception>
    public IReadOnlyList<MechanismFit> FitAll(LifeTable table)
    {
        if ((questions?.Regression is not null || questions?.Positions is not null) && !PlottingPositions.CanRank(table.Pooled))
        {
            var (setting, value) = questions.Regression is { } axis
                ? ("method", axis == RegressionAxis.X ? "rrx" : "rry")
                : ("positions", JsonNamingPolicy.KebabCaseLower.ConvertName($"{questions.Positions}"));
            throw new SettingException(
                setting, value, "Ranks need exact ages (states F and S) with no late entry, and at most a million failures. Leave the option out.");
        }

        if (questions?.Regression is not null && named?.HasPaper == false)
        {
            var choices = string.Join(", ", LifeModel.All.Where(model => model.HasPaper).Select(model => model.Name));
            throw new SettingException("model", options.Model, $"Rank regression needs a model with its own probability paper: {choices}.");
        }

        warnings.AddRange(questions?.Regression is null ? [] : [FitWarnings.NoBounds]);
        return [.. table.Mechanisms.Select(name => Fit(name, table.For(name)))];
    }

    private MechanismFit Fit(string name, LifeSample sample)
    {
        if (sample.Failures == 0)
        {
            var unfailed = describe.WithoutFailures(name, sample);
            warnings.Add(FitWarnings.NoFailures(unfailed.LowerBound, options));
            return unfailed;
        }

        if (named is null && sample.Failures < FewestForAShape && Estimate(ConstantHazard, sample) is LifeFit assumed)
        {
            warnings.Add(FitWarnings.TooFewForAShape(name, sample));
            return describe.Of(name, sample, FitStatus.AssumedShape, [new(assumed, 1)]);
        }

        var first = Estimate(named ?? LifeModel.Weibull, sample);
        var ranked = named is not null ? ModelChoice.Weigh(new[] { first }.OfType<LifeFit>(), sample)
            : questions?.Regression is null ? ModelChoice.Rank(sample)
            : ModelChoice.Weigh(new[] { first, Estimate(LifeModel.Lognormal, sample) }.OfType<LifeFit>(), sample);
        if (ranked.Count == 0)
        {
            return WithoutEstimate(name, sample, ((NoEstimate)first).Obstacle);
        }

        warnings.AddRange(FitWarnings.Doubts(name, sample, ranked[0].Fit, wasChosen: named is null));
        return describe.Of(name, sample, options.Shape is null ? FitStatus.Fitted : FitStatus.AssumedShape, ranked);
    }

    private MechanismFit WithoutEstimate(string name, LifeSample sample, FitObstacle obstacle)
    {
        // Where the data can show a shape, assuming one would be wrong. A fleet's forecast needs every mechanism, so it takes the Weibull.
        var standIn = Estimate(LifeModel.Weibull, sample) is LifeFit weibull
            ? questions is null ? weibull : null
            : Estimate(ConstantHazard, sample) as LifeFit;
        warnings.Add(FitWarnings.NoEstimate(name, named ?? LifeModel.Weibull, obstacle, standIn));
        var status = standIn is null ? FitStatus.NotEstimable : standIn.Model == ConstantHazard ? FitStatus.AssumedShape : FitStatus.Fitted;
        return describe.Of(name, sample, status, standIn is null ? [] : [new(standIn, 1)]);
    }

    private FitOutcome Estimate(LifeModel model, LifeSample sample) => questions?.Regression is { } axis
        ? model.Regress(sample, axis, questions.Positions ?? PlottingRule.MedianRank, questions.Ties)
        : model.Fit(sample);
}
