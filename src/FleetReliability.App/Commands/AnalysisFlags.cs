using System.CommandLine;
using System.Text.Json;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>The flags that stand for <see cref="AnalysisOptions"/>, one for each declaration.</summary>
internal sealed class AnalysisFlags
{
    private readonly List<DeclaredFlag> flags = [];

    /// <param name="forFleet">Adds those that need dates and a warranty.</param>
    public AnalysisFlags(Command command, bool forFleet)
    {
        foreach (var section in OptionSection.All)
        {
            foreach (var option in AnalysisOptions.Declarations)
            {
                if (option.Section == section && (forFleet || option.AppliesToFit))
                {
                    var flag = new DeclaredFlag(option);
                    flags.Add(flag);
                    command.Add(flag.Option);
                }
            }
        }
    }

    /// <summary>claimCost as --claim-cost.</summary>
    public static string Flag(string setting) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting)}";

    /// <exception cref="SettingException">A flag has a value that it cannot take.</exception>
    public AnalysisOptions Read(ParseResult parsed)
    {
        var options = new AnalysisOptions();
        foreach (var flag in flags)
        {
            if (flag.Read(parsed) is { } text)
            {
                options = flag.Declaration.With(options, text);
            }
        }

        return options;
    }
}
