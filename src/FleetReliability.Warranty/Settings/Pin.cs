using System.Globalization;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Settings;

/// <summary>An engineer's choice for one mechanism: a model by name, or a Weibull shape.</summary>
internal sealed record Pin(string Mechanism, string Model, double? Shape)
{
    /// <summary>The Weibull shapes that may be given, for one mechanism or for all.</summary>
    public static NumberKind Shapes { get; } = new("B", "a Weibull shape", least: 0.01, most: 100, example: "2.5");

    public string Choice => Shape?.ToString(CultureInfo.InvariantCulture) ?? Model;

    /// <summary>Reads <c>Seal=lognormal; Bearing=2.5</c>.</summary>
    /// <exception cref="SettingException">The text is in another form.</exception>
    public static List<Pin> Parse(string text)
    {
        List<Pin> pins = [.. text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(One)];
        return pins.GroupBy(pin => Label.Key(pin.Mechanism)).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new SettingException("pin", text, $"'{twice.First().Mechanism}' is pinned twice. Keep one.")
            : pins;
    }

    public bool IsFor(string mechanism) => Label.Key(mechanism) == Label.Key(Mechanism);

    public override string ToString() => $"{Mechanism}={Choice}";

    private static Pin One(string text)
    {
        var at = text.LastIndexOf('=');
        var name = text[..Math.Max(0, at)].Trim();
        var choice = text[(at + 1)..].Trim();
        if (name != "" && LifeModel.Named(choice) is { } model)
        {
            return new Pin(name, model.Name, null);
        }

        if (name != "" && Phrase.ReadNumber(choice) is { } shape && Shapes.Holds(shape))
        {
            return new Pin(name, LifeModel.Weibull.Name, shape);
        }

        throw new SettingException(
            "pin",
            text,
            $"Give a mechanism and its model, such as Seal=lognormal, or {Shapes.Description}, such as Bearing=2.5.");
    }
}
