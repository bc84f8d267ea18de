using System.CommandLine;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>The numbers that an option accepts, and how to say so.</summary>
internal sealed record NumberRange(Func<double, bool> Holds, string Remedy)
{
    public static NumberRange Any { get; } = new(_ => true, "Give a number, such as 1250.5.");

    public static NumberRange Age { get; } = new(value => value is >= 0 and <= 1e15, "Give an age of zero or more, such as 300.");

    public static NumberRange Positive { get; } = new(value => value is > 0 and <= 1e15, "Give a number above zero, such as 300.");

    public static NumberRange Share { get; } = new(value => value is > 0 and < 1, "Give a share between 0 and 1, such as 0.9.");
}

/// <summary>An option whose value is a number. It may be given more than once where the command allows that.</summary>
internal sealed class NumberOption : Option<string[]>
{
    private readonly NumberRange range;

    public NumberOption(string name, string value, NumberRange range, string description)
        : base(name) => (HelpName, this.range, Description) = (value, range, description);

    /// <exception cref="SettingException">A value is out of range.</exception>
    public List<double> All(ParseResult parsed) =>
        [.. (parsed.GetValue(this) ?? []).Select(text => Phrase.ReadNumber(text) is { } n && range.Holds(n) ? n : throw Refuse(text, range.Remedy))];

    /// <exception cref="SettingException">The value is out of range, or there are several.</exception>
    public double? One(ParseResult parsed) => All(parsed) switch
    {
        [] => null,
        [var only] => only,
        _ => throw Refuse(string.Join(' ', parsed.GetValue(this)!), "Give it once."),
    };

    private SettingException Refuse(string text, string remedy) => new(Name.TrimStart('-'), text, remedy);
}
