namespace FleetReliability.Warranty.Settings;

/// <summary>A setting was given a value that it cannot take.</summary>
public sealed class SettingException(string setting, string value, string remedy)
    : FormatException($"{setting} cannot be '{value}'. {remedy}")
{
    /// <summary>The setting's name, in camel case.</summary>
    public string Setting { get; } = setting;

    /// <summary>What was given.</summary>
    public string Value { get; } = value;

    /// <summary>What to give instead.</summary>
    public string Remedy { get; } = remedy;
}
