using FleetReliability.Charts;
using FleetReliability.Reports.Content;
using FleetReliability.Statistics.Counts;
using FleetReliability.Statistics.Demonstration;
using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Web.Calculators;

/// <summary>Answers the questions that suit a model's kind.</summary>
internal static class Calculation
{
    private const string Mtbf = "mtbf";
    private const string Redundancy = "k-out-of-n";

    private static readonly Dictionary<string, Func<ModelText, CountDistribution>> Counts = new()
    {
        ["binomial"] = m => new Binomial(m.Takes(["trials", "probability"]).Whole("trials"), m.Number("probability")),
        ["poisson"] = m => new Poisson(m.Takes(["mean"]).Number("mean")),
        ["geometric"] = m => new Geometric(m.Takes(["probability"]).Number("probability")),
        ["negative-binomial"] = m => new NegativeBinomial(m.Takes(["successes", "probability"]).Whole("successes"), m.Number("probability")),
        ["hypergeometric"] = m =>
            new Hypergeometric(m.Takes(["population", "defective", "sample"]).Whole("population"), m.Whole("defective"), m.Whole("sample")),
    };

    public static IEnumerable<string> Names => [.. NamedDistribution.All.Select(kind => kind.Name), .. Counts.Keys, Mtbf, Redundancy];

    /// <exception cref="Intake.InputException">A model or a question is bad.</exception>
    public static List<Answer> Run(IReadOnlyList<ModelText> models, Questions asked)
    {
        if (models.FirstOrDefault(model => !Names.Contains(model.Name)) is { } unknown)
        {
            throw unknown.Refuse($"There is no such model. Choose from {string.Join(", ", Names)}.");
        }

        return models.FirstOrDefault(model => NamedDistribution.Find(model.Name) is null) switch
        {
            null => LifeCalculation.Run(models, asked),
            var other when models.Count > 1 => throw other.Refuse("Only life models can be combined. Give this one by itself."),
            { Name: Mtbf } test => Demonstrate(test, asked),
            { Name: Redundancy } system => Combine(system, asked),
            var count => Count(count, asked),
        };
    }

    public static TextTable Table(string name, List<Answer> answers) =>
        new(name, [new("Quantity", false), new("Value")], answers.Select(answer => new TableRow([answer.Label, answer.Text])))
        {
            Caption = answers.Exists(answer => answer.Value is null) ? $"{Figure.Missing} marks a quantity that is infinite or does not exist." : "",
        };

    private static List<Answer> Count(ModelText model, Questions asked)
    {
        asked.Allow(model, "--at", "--fraction");
        var count = model.Build(Counts[model.Name]);
        List<Answer> answers = [new("mean", "Mean", count.Mean), new("standardDeviation", "Standard deviation", count.StandardDeviation)];
        if (asked.At is { } at)
        {
            var k = double.IsInteger(at) && at is >= 0 and <= 1e15 ? (long)at : throw model.Refuse($"--at cannot be '{at}'. Give a whole count.");
            answers.Add(new("probability", $"Chance of exactly {k:N0}", count.Probability(k)));
            answers.Add(new("atMost", $"Chance of at most {k:N0}", count.AtMost(k)));
            answers.Add(new("atLeast", $"Chance of at least {k:N0}", count.AtLeast(k)));
        }

        if (asked.Fraction is { } chance)
        {
            answers.Add(new("quantile", $"Count (or spares) that suffices {Figure.Percent(chance)} of the time", count.Quantile(chance)));
        }

        return answers;
    }

    private static List<Answer> Combine(ModelText model, Questions asked)
    {
        asked.Allow(model);
        var system = model.Build(m => m.Has("reliabilities")
            ? KOutOfN.Of((int)Math.Clamp(m.Takes(["needed", "reliabilities"]).Whole("needed"), 0, int.MaxValue), m.Numbers("reliabilities"))
            : KOutOfN.Of(m.Takes(["needed", "components", "reliability"]).Whole("needed"), m.Whole("components"), m.Number("reliability")));
        return [new("reliability", "Reliability", system.Reliability), new("unreliability", "Unreliability", system.Unreliability)];
    }

    private static List<Answer> Demonstrate(ModelText model, Questions asked)
    {
        var (test, level) = (model.Build(m => Test(m, asked)), asked.Confidence ?? 0.9);
        var (mtbf, sides) = (test.Mtbf(level), $"{Figure.Percent(level)} {(test.Failures == 0 ? "one" : "two")}-sided");
        return
        [
            new("time", "Total time on test", test.Time),
            new("failures", "Failures", test.Failures),
            new("mtbf", "MTBF", mtbf.Estimate),
            new("lower", $"Lower bound, {sides}", mtbf.Lower),
            new("upper", "Upper bound", mtbf.Upper),
            new("rate", "Failure rate", 1 / mtbf.Estimate),
            .. Answer.Rates(1 / mtbf.Estimate),
            new("fitUpper", "Upper bound in FIT", 1e9 / mtbf.Lower),
        ];
    }

    private static LifeTest Test(ModelText model, Questions asked)
    {
        if (!model.Has("units"))
        {
            asked.Allow(model, "--confidence", "--ended-by");
            return new LifeTest(model.Takes(["time", "failures"]).Number("time"), model.Whole("failures"), asked.EndedBy ?? TestEnd.Time);
        }

        asked.Allow(model, "--confidence", "--ended-by", "--replaced");
        model.Takes(["units"], "failed-at", "duration");
        return (asked.EndedBy == TestEnd.Failure ? model.Has("failed-at") && !model.Has("duration") : model.Has("duration"))
            ? LifeTest.Of(model.Whole("units"), model.Numbers("failed-at"), model.Has("duration") ? model.Number("duration") : null, asked.Replaced)
            : throw model.Refuse("Give duration=T if the test ran for a set time. If it was ended by a failure, say so, and give failed-at=T1/T2/... alone.");
    }
}
