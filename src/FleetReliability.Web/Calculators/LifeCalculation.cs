using FleetReliability.Charts;
using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Web.Calculators;

/// <summary>The figures of one life model, or of several that compete or are mixed.</summary>
internal static class LifeCalculation
{
    private const string Weight = "weight";

    public static List<Answer> Run(IReadOnlyList<ModelText> models, Questions asked)
    {
        asked.Allow(models[0], "--at", "--mission", "--units", "--target", "--fraction");
        var life = Combine(models);
        List<Answer> answers =
        [
            new("mean", "Mean", life.Mean),
            new("median", "Median", life.Median),
            new("mode", "Mode", life.Mode),
            new("standardDeviation", "Standard deviation", life.StandardDeviation),
            new("skewness", "Skewness", life.Skewness),
        ];
        if (asked.Fraction is { } fraction)
        {
            answers.Add(new("life", $"Age by which {Figure.Percent(fraction)} fail", life.Quantile(fraction)));
        }

        return asked.At is { } age ? [.. answers, .. AtAge(life, age, asked)] : answers;
    }

    private static List<Answer> AtAge(LifeDistribution life, double age, Questions asked)
    {
        // Nothing can be said of a unit at an age that none reaches.
        double? IfReached(Func<double> value) => double.IsFinite(life.CumulativeHazard(age)) ? value() : null;

        var (at, hazard) = ($"at {Figure.Brief(age)}", IfReached(() => life.Hazard(age)));
        List<Answer> answers =
        [
            new("reliability", $"Reliability {at}", life.Reliability(age)),
            new("unreliability", $"Unreliability {at}", life.Unreliability(age)),
            new("density", $"Density {at}", life.Density(age)),
            new("hazard", $"Hazard {at}", hazard),
            .. Answer.Rates(hazard),
            new("cumulativeHazard", $"Cumulative hazard {at}", life.CumulativeHazard(age)),
            new("meanResidualLife", $"Mean residual life {at}", IfReached(() => life.MeanResidualLife(age))),
        ];
        if (asked.Mission is { } mission)
        {
            var label = $"Chance of lasting a further {Figure.Brief(mission)}";
            answers.Add(new("conditionalReliability", label, IfReached(() => life.ConditionalReliability(age, mission))));
            if (asked.Units is { } units)
            {
                var failures = IfReached(() => units * life.ConditionalUnreliability(age, mission));
                answers.Add(new("expectedFailures", $"Failures among {Figure.Brief(units)} working units", failures));
            }
        }

        if (asked.Target is { } target)
        {
            answers.Add(new("longestMission", $"Longest mission at {Figure.Percent(target)}", IfReached(() => life.LongestMission(age, target))));
        }

        return answers;
    }

    public static LifeDistribution Combine(IReadOnlyList<ModelText> models)
    {
        var lives = models.Select(model => model.Build(Create)).ToList();
        return models.FirstOrDefault(model => !model.Has(Weight)) switch
        {
            null => models[^1].Build(_ => new Mixture(models.Zip(lives, (model, life) => new MixturePart(model.Number(Weight), life)))),
            var plain when models.Any(model => model.Has(Weight)) => throw plain.Refuse("Give every model a weight for a mixture, or none if they compete."),
            _ => lives is [var only] ? only : new CompetingRisks(lives),
        };
    }

    private static LifeDistribution Create(ModelText model)
    {
        var kind = NamedDistribution.Find(model.Name)!;
        return kind.Create(model.Takes(kind.Parameters, [.. kind.OptionalParameters, Weight]).Keys.ToDictionary(key => key, model.Number));
    }
}
