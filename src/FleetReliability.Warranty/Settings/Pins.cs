using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Settings;

/// <summary>Reads and changes the pins among the options.</summary>
internal static class Pins
{
    /// <summary>The model or Weibull shape that is pinned for this mechanism, or null.</summary>
    public static string? PinOf(this AnalysisOptions options, string mechanism) => Pin.Parse(options.Pin).Find(pin => pin.IsFor(mechanism))?.Choice;

    /// <summary>A copy with a model or a Weibull shape pinned for one mechanism. Null takes its pin out.</summary>
    /// <exception cref="SettingException">It is neither.</exception>
    public static AnalysisOptions WithPin(this AnalysisOptions options, string mechanism, string? choice) =>
        options.With("pin", string.Join("; ", Pin.Parse(options.Pin).Where(pin => !pin.IsFor(mechanism))) + (choice is null ? "" : $";{mechanism}={choice}"));

    /// <summary>
    /// A copy in which a mechanism's declared changes follow it to a new name. So does its pin, unless that name has a
    /// pin of its own.
    /// </summary>
    /// <exception cref="SettingException">The new name cannot stand in a pin.</exception>
    public static AnalysisOptions WithMechanismRenamed(this AnalysisOptions options, string from, string to)
    {
        var pins = Pin.Parse(options.Pin).OrderBy(pin => pin.IsFor(from)).Select(pin => pin.IsFor(from) ? pin with { Mechanism = to } : pin);
        var changes = DeclaredChange.Renamed(DeclaredChange.Parse(options.Change), from, to);
        return options
            .With("pin", string.Join("; ", pins.DistinctBy(pin => Label.Key(pin.Mechanism))))
            .With("change", DeclaredChange.Write(changes));
    }

    /// <summary>The options as they apply to one mechanism.</summary>
    public static AnalysisOptions For(this AnalysisOptions options, string mechanism) =>
        Pin.Parse(options.Pin).Find(pin => pin.IsFor(mechanism)) is { } pin ? options with { Model = pin.Model, Shape = pin.Shape } : options;
}
