using FleetReliability.Intake;
using FleetReliability.Intake.Models;
using FleetReliability.Statistics.Demonstration;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Calculators;

namespace FleetReliability.Web.Calculators;

/// <param name="IsQuestion">It is an option of <c>fleetrel calc</c>, and no parameter of the model.</param>
internal sealed record CalculatorField(string Name, string Label, string Usual = "", string? Hint = null, bool IsQuestion = false)
{
    public IReadOnlyList<(string, string)>? Choices { get; init; }
}

/// <summary>The fields of each calculator page, and how they become a model and its questions.</summary>
internal sealed class CalculatorForm(string kind, Func<string, string?> asked)
{
    private const string Weight = CalculationReader.Weight;

    /// <summary>Empty where there is no such calculator.</summary>
    public IReadOnlyList<CalculatorField> Fields => kind switch
    {
        "life" when (NamedDistribution.Find(asked("model") ?? "") ?? NamedDistribution.Find("weibull")) is { } family =>
        [
            Family(NamedDistribution.All.Select(known => known.Name), "weibull"),
            .. family.Parameters.Select(name => new CalculatorField(name, Title(name), family.Name != "weibull" ? "" : name == "shape" ? "2" : "1000")),
            .. family.OptionalParameters.Append(Weight)
                .Select(name => new CalculatorField(name, Title(name), Hint: name == Weight ? "Only in a mixture." : "Optional.")),
            new("others", "Further models", Hint: "They compete, or with weights mix: exponential:rate=1e-4", IsQuestion: true),
            new("at", "Age", "500", IsQuestion: true), new("mission", "Further life", Hint: "From that age.", IsQuestion: true),
            new("units", "Units", Hint: "That set out on it.", IsQuestion: true), new("target", "Reliability wanted", Hint: "Such as 0.99.", IsQuestion: true),
            new("fraction", "Share failed", "0.1", "0.1 gives the B10 life.", IsQuestion: true),
        ],
        "counts" =>
        [
            Family(CountFamily.All.Select(known => known.Name), "poisson"),
            .. (CountFamily.Find(asked("model") ?? "") ?? CountFamily.Find("poisson")!).Parameters
                .Select(name => new CalculatorField(name, Title(name), name == "mean" ? "12.4" : "")),
            new("at", "Count", IsQuestion: true), new("fraction", "Service level", "0.95", "The chance that the spares suffice.", IsQuestion: true),
        ],
        "mtbf" =>
        [
            .. asked("given") == "units"
                ? [new("units", "Units on test", "12"), new("failed-at", "Failure ages", "200/500/625", "With / between."),
                    new("duration", "Length of the test", "1000", "Blank if a failure ended it."),
                    new("replaced", "Failed units", "no", IsQuestion: true) { Choices = [("no", "Were not replaced"), ("yes", "Were replaced")] }]
                : new CalculatorField[] { new("time", "Total time on test", "10000"), new("failures", "Failures", "3") },
            new("endedBy", "The test ended", "time", IsQuestion: true) { Choices = [("time", "At a set time"), ("failure", "At a failure")] },
            new("confidence", "Confidence", $"{Questions.UsualConfidence}", "Two-sided.", IsQuestion: true),
            new("given", "You have", "time", IsQuestion: true) { Choices = [("time", "The total time"), ("units", "Each failure's age")] },
        ],
        "k-out-of-n" =>
        [
            new("needed", "Needed (k)", "2"),
            .. asked("given") == "each"
                ? [new("reliabilities", "Reliabilities", "0.9/0.8/0.7", "With / between.")]
                : new CalculatorField[] { new("components", "Components (n)", "3"), new("reliability", "Reliability of each", "0.9") },
            new("given", "The components", "alike", IsQuestion: true) { Choices = [("alike", "Are alike"), ("each", "Differ")] },
        ],
        _ => [],
    };

    private IReadOnlyList<ModelText> Models =>
    [
        ModelText.Parse($"{(kind is "life" or "counts" ? Value(Fields[0]) : kind)}" + string.Concat(
            Fields.Where(given => !given.IsQuestion && Value(given) != "").Select((given, index) => $"{(index == 0 ? ':' : ',')}{given.Name}={Value(given)}"))),
        .. Question("others").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ModelText.Parse),
    ];

    /// <summary>A dash in the address stands for a field that was emptied.</summary>
    public string Value(CalculatorField given) => asked(given.Name) is "-" ? "" : asked(given.Name) ?? given.Usual;

    /// <exception cref="InputException">A field is missing or bad.</exception>
    public Calculation Read()
    {
        double? Number(string name, double least = 0, double most = 1e15) => Question(name) is not { Length: > 0 } text ? null
            : Phrase.ReadNumber(text) is { } number && number >= least && number <= most ? number
            : throw new InputException(default, name, most < 1 ? "Give a share between 0 and 1, such as 0.9." : "Give a number of zero or more.");
        double? Share(string name) => Number(name, double.Epsilon, Math.BitDecrement(1));

        var needs = Number("at") is null && (Number("mission") ?? Share("target")) is not null ? "at"
            : Number("mission") is null && Number("units") is not null ? "mission" : null;
        if (needs is not null)
        {
            throw new InputException(default, needs, "The fields after this one need it.");
        }

        return CalculationReader.Read(Models, new Questions
        {
            At = Number("at"),
            Mission = Number("mission"),
            Units = Number("units"),
            Target = Share("target"),
            Fraction = Share("fraction"),
            Confidence = Share("confidence"),
            EndedBy = Question("endedBy") switch { "failure" => TestEnd.Failure, "" => null, _ => TestEnd.Time },
            Replaced = Question("replaced") == "yes",
        });
    }

    private static string Title(string name) => $"{char.ToUpperInvariant(name[0])}{name[1..]}";

    private static CalculatorField Family(IEnumerable<string> names, string usual) =>
        new("model", "Distribution", usual, IsQuestion: true) { Choices = [.. names.Select(name => (name, name))] };

    private string Question(string name) => Fields.FirstOrDefault(given => given.Name == name && given.IsQuestion) is { } found ? Value(found) : "";
}
