using FleetReliability.Charts;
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

/// <summary>One figure, with its JSON key and its label for a person.</summary>
internal sealed record Answer(string Key, string Label, double? Raw)
{
    private const int Digits = 6;

    /// <summary>Null where the quantity is infinite or does not exist.</summary>
    public double? Value => double.IsFinite(Raw ?? double.NaN) ? Raw : null;

    /// <summary>A chance just short of 1 keeps enough digits to show by how much.</summary>
    public string Text => Value switch
    {
        { } whole when double.IsInteger(whole) && Math.Abs(whole) < 1e15 => Figure.Whole(whole),
        > 0.999 and < 1 => Figure.Precise(Value, Math.Min(16, 3 - (int)Math.Log10(1 - Value.Value))),
        _ => Figure.Precise(Value, Digits),
    };

    /// <summary>A failure rate per hour in the two forms that data sheets use.</summary>
    public static Answer[] Rates(double? perHour) =>
        [new("fit", "  in FIT, if ages are hours", perHour * 1e9), new("percentPer1000Hours", "  in % per 1,000 hours", perHour * 1e5)];
}
