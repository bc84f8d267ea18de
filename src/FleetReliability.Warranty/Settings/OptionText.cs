namespace FleetReliability.Warranty.Settings;

/// <summary>Options as a person writes them, on the command line, in a form or in a request.</summary>
internal static class OptionText
{
    /// <summary>Each option as <see cref="With"/> reads it.</summary>
    public static Dictionary<string, string> Texts(this AnalysisOptions options) =>
        AnalysisOptions.Declarations.ToDictionary(option => option.Name, option => option.TextOf(options));

    /// <summary>Holds options that were set in code to the rules for those that are typed.</summary>
    /// <exception cref="SettingException">One cannot take its value, or both kinds of late start are given.</exception>
    public static void Check(this AnalysisOptions options)
    {
        foreach (var option in AnalysisOptions.Declarations)
        {
            option.Check(option.TextOf(options));
        }

        options.CheckLateStart();
    }

    /// <summary>A copy with one option changed, given as a person writes it: <c>With("horizon", "6m")</c>.</summary>
    /// <exception cref="SettingException">The option cannot take this value.</exception>
    public static AnalysisOptions With(this AnalysisOptions options, string name, string text) =>
        Declaration(name).With(options, text);

    public static OptionDeclaration Declaration(string name) =>
        AnalysisOptions.Declarations.FirstOrDefault(option => option.Name == name)
        ?? throw new ArgumentOutOfRangeException(nameof(name), name, "No such option.");
}
