using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Tests;

/// <summary>Values for the options, found from their kinds so that a new option seldom needs its own.</summary>
internal static class OptionSamples
{
    // An option that takes none of these needs one added.
    private static readonly string[] Candidates = ["3", "0.75", "3m", "2024-02-29", "CHF", "Seal=lognormal"];

    public static TheoryData<string> Names => [.. AnalysisOptions.Declarations.Select(option => option.Name)];

    /// <summary>Values other than the default: all of its other choices, or else one that it takes.</summary>
    public static List<string> OtherValues(this OptionDeclaration option)
    {
        var values = option.Kind.Choices is [_, ..] choices
            ? choices.Select(choice => choice.Word).Where(word => word != option.DefaultText).ToList()
            : [.. Candidates.Where(text => text != option.DefaultText && Takes(option, text)).Take(1)];
        Assert.NotEmpty(values);
        return values;
    }

    private static bool Takes(OptionDeclaration option, string text) =>
        Record.Exception(() => option.Check(text)) is null;
}
