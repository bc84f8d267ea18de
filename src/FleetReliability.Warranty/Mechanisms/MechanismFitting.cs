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
/// <param name="Ranked">The model to use first; empty if there is none.</param>
internal sealed record MechanismFit(string Name, LifeSample Sample, AnalysisOptions Options, FitStatus Status, IReadOnlyList<WeightedFit> Ranked)
{
    public LifeFit? Fit => Ranked.Count > 0 ? Ranked[0].Fit : null;

    /// <summary>With no failures, the shortest life that the survivors allow, for a Weibull of the given shape or else a constant hazard.</summary>
    public Weibull? LowerBound => Sample.Failures == 0 && Options.Model is AnalysisOptions.AutomaticModel or "weibull" or "exponential"
        ? Weibayes.LowerBound(Sample, Options.Shape ?? 1, Options.Confidence)
        : null;
}

/// <summary>Chooses each mechanism's model. One that cannot be fitted yields a warning and never stops the rest.</summary>
/// <param name="questions">Null for a fleet.</param>
internal sealed class MechanismFitting(AnalysisOptions options, List<AnalysisWarning> warnings, LifeTableQuestions? questions = null)
{
    private const int FewestForAShape = 3;

    private static readonly LifeModel ConstantHazard = LifeModel.WeibullWithShape(1);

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

        warnings.AddRange(questions?.Regression is null ? [] : [FitWarnings.NoBounds]);
        return [.. table.Mechanisms.Select(name => Fit(new MechanismFit(name, table.For(name), options.For(name), FitStatus.NotEstimable, [])))];
    }

    private MechanismFit Fit(MechanismFit data)
    {
        var (name, sample, named) = (data.Name, data.Sample, data.Options.NamedModel());
        if (questions?.Regression is not null && named?.HasPaper == false)
        {
            var choices = string.Join(", ", LifeModel.All.Where(model => model.HasPaper).Select(model => model.Name));
            throw new SettingException("model", named.Name, $"Rank regression needs a model with its own probability paper: {choices}.");
        }

        if (sample.Failures == 0)
        {
            warnings.Add(FitWarnings.NoFailures(data.LowerBound, data.Options));
            return data;
        }

        if (named is null && Math.Round(sample.Failures) < FewestForAShape && Estimate(ConstantHazard, sample) is LifeFit assumed)
        {
            warnings.Add(FitWarnings.TooFewForAShape(name, sample));
            return data with { Status = FitStatus.AssumedShape, Ranked = [new(assumed, 1)] };
        }

        var first = Estimate(named ?? LifeModel.Weibull, sample);
        var ranked = named is not null ? ModelChoice.Weigh(new[] { first }.OfType<LifeFit>(), sample)
            : questions?.Regression is null ? ModelChoice.Rank(sample)
            : ModelChoice.Weigh(new[] { first, Estimate(LifeModel.Lognormal, sample) }.OfType<LifeFit>(), sample);
        if (ranked.Count == 0)
        {
            return WithoutEstimate(data, named ?? LifeModel.Weibull, ((NoEstimate)first).Obstacle);
        }

        warnings.AddRange(FitWarnings.Doubts(name, sample, ranked[0].Fit, wasChosen: named is null));
        return data with { Status = data.Options.Shape is null ? FitStatus.Fitted : FitStatus.AssumedShape, Ranked = ranked };
    }

    private MechanismFit WithoutEstimate(MechanismFit data, LifeModel model, FitObstacle obstacle)
    {
        // Where the data can show a shape, assuming one would be wrong. A fleet's forecast needs every mechanism, so it takes the Weibull.
        var standIn = Estimate(LifeModel.Weibull, data.Sample) is LifeFit weibull
            ? questions is null ? weibull : null
            : Estimate(ConstantHazard, data.Sample) as LifeFit;
        warnings.Add(FitWarnings.NoEstimate(data.Name, model, obstacle, standIn));
        var status = standIn is null ? FitStatus.NotEstimable : standIn.Model == ConstantHazard ? FitStatus.AssumedShape : FitStatus.Fitted;
        return data with { Status = status, Ranked = standIn is null ? [] : [new(standIn, 1)] };
    }

    private FitOutcome Estimate(LifeModel model, LifeSample sample) => questions?.Regression is { } axis
        ? model.Regress(sample, axis, questions.Positions ?? PlottingRule.MedianRank, questions.Ties)
        : model.Fit(sample);
}
