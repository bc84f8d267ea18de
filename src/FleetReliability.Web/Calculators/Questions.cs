using FleetReliability.Intake;
using FleetReliability.Statistics.Demonstration;

namespace FleetReliability.Web.Calculators;

/// <summary>What is asked of a model. Each is an option of <c>fleetrel calc</c>.</summary>
internal sealed record Questions
{
    public double? At { get; init; }

    public double? Mission { get; init; }

    public double? Units { get; init; }

    public double? Target { get; init; }

    public double? Fraction { get; init; }

    public double? Confidence { get; init; }

    public TestEnd? EndedBy { get; init; }

    public bool Replaced { get; init; }

    /// <summary>Refuses any other option, which would otherwise be ignored without a word.</summary>
    public void Allow(ModelText model, params string[] options)
    {
        (string Name, bool IsGiven)[] all =
        [
            ("--at", At is not null), ("--mission", Mission is not null), ("--units", Units is not null), ("--target", Target is not null),
            ("--fraction", Fraction is not null), ("--confidence", Confidence is not null), ("--ended-by", EndedBy is not null), ("--replaced", Replaced),
        ];
        if (all.FirstOrDefault(option => option.IsGiven && !options.Contains(option.Name)).Name is { } stray)
        {
            throw model.Refuse($"{stray} has no meaning here. {(options.Length == 0 ? "Leave it out" : $"Use {string.Join(", ", options)}")}.");
        }

        if ((At is null && (Mission ?? Target) is not null) || (Mission is null && Units is not null))
        {
            throw new InputException(default, null, "--mission and --target need --at T, the age that they start from, and --units needs --mission.");
        }
    }
}
