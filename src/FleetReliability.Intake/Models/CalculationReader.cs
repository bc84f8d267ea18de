using FleetReliability.Statistics.Counts;
using FleetReliability.Statistics.Demonstration;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Calculators;

namespace FleetReliability.Intake.Models;

/// <summary>Makes a calculation of written models, and checks that the questions suit their kind.</summary>
internal static class CalculationReader
{
    /// <summary>The parameter that makes a life model part of a mixture.</summary>
    public const string Weight = "weight";

    private const string Mtbf = "mtbf";
    private const string Redundancy = "k-out-of-n";

    public static IReadOnlyList<string> ModelNames { get; } =
    [
        .. NamedDistribution.All.Select(family => family.Name),
        .. CountFamily.All.Select(family => family.Name),
        Mtbf,
        Redundancy,
    ];

    /// <exception cref="InputException">A model or a question is bad.</exception>
    public static Calculation Read(IReadOnlyList<ModelText> models, Questions asked)
    {
        if (models.FirstOrDefault(model => !ModelNames.Contains(model.Name)) is { } unknown)
        {
            throw unknown.Refuse($"There is no such model. Choose from {string.Join(", ", ModelNames)}.");
        }

        if (models.FirstOrDefault(model => NamedDistribution.Find(model.Name) is null) is not { } other)
        {
            asked.Allow(models[0], "--at", "--mission", "--units", "--target", "--fraction");
            return new LifeCalculation(CombineLives(models), asked);
        }

        if (models.Count > 1)
        {
            throw other.Refuse("Only life models can be combined. Give this one by itself.");
        }

        return other.Name switch
        {
            Mtbf => new MtbfCalculation(other.Build(model => ReadLifeTest(model, asked)), asked),
            Redundancy => new RedundancyCalculation(other.Build(model => ReadSystem(model, asked)), asked),
            _ => new CountCalculation(ReadCount(other, asked), asked),
        };
    }

    private static LifeDistribution CombineLives(IReadOnlyList<ModelText> models)
    {
        var lives = models.Select(model => model.Build(ReadLife)).ToList();
        if (models.FirstOrDefault(model => !model.Has(Weight)) is not { } unweighted)
        {
            var parts = models.Zip(lives, (model, life) => new MixturePart(model.Number(Weight), life));
            return models[^1].Build(_ => new Mixture(parts));
        }

        if (models.Any(model => model.Has(Weight)))
        {
            throw unweighted.Refuse("Give every model a weight for a mixture, or none if they compete.");
        }

        return lives is [var only] ? only : new CompetingRisks(lives);
    }

    private static LifeDistribution ReadLife(ModelText model)
    {
        var family = NamedDistribution.Find(model.Name)!;
        model.Require(family.Parameters, [.. family.OptionalParameters, Weight]);
        return family.Create(model.Keys.ToDictionary(key => key, model.Number));
    }

    private static CountDistribution ReadCount(ModelText model, Questions asked)
    {
        asked.Allow(model, "--at", "--fraction");
        var count = CountFamily.Find(model.Name)!.Create(model);
        if (asked.At is { } at && !(double.IsInteger(at) && at is >= 0 and <= ModelText.LargestWhole))
        {
            throw model.Refuse($"--at cannot be '{at}'. Give a whole count.");
        }

        return count;
    }

    private static KOutOfN ReadSystem(ModelText model, Questions asked)
    {
        asked.Allow(model);
        if (model.Has("reliabilities"))
        {
            model.Require(["needed", "reliabilities"]);
            var needed = (int)Math.Clamp(model.Whole("needed"), 0, int.MaxValue);
            return KOutOfN.Of(needed, model.Numbers("reliabilities"));
        }

        model.Require(["needed", "components", "reliability"]);
        return KOutOfN.Of(model.Whole("needed"), model.Whole("components"), model.Number("reliability"));
    }

    private static LifeTest ReadLifeTest(ModelText model, Questions asked)
    {
        if (!model.Has("units"))
        {
            asked.Allow(model, "--confidence", "--ended-by");
            model.Require(["time", "failures"]);
            return new LifeTest(model.Number("time"), model.Whole("failures"), asked.EndedBy ?? TestEnd.Time);
        }

        asked.Allow(model, "--confidence", "--ended-by", "--replaced");
        model.Require(["units"], "failed-at", "duration");
        var isTimed = model.Has("duration");
        var hasEnd = asked.EndedBy == TestEnd.Failure ? model.Has("failed-at") && !isTimed : isTimed;
        if (!hasEnd)
        {
            throw model.Refuse("Give duration=T if the test ran for a set time. "
                + "If it was ended by a failure, say so, and give failed-at=T1/T2/... alone.");
        }

        return LifeTest.Of(
            model.Whole("units"),
            model.Numbers("failed-at"),
            isTimed ? model.Number("duration") : null,
            asked.Replaced);
    }
}
