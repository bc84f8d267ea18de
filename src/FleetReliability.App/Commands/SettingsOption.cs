using System.CommandLine;
using FleetReliability.Intake;

namespace FleetReliability.App.Commands;

/// <summary>The settings of the service: those shipped beside the program, then a file of the operator's own, then the environment.</summary>
internal sealed class SettingsOption : Option<string>
{
    public SettingsOption()
        : base("--settings") => (HelpName, Description) = ("FILE", "A JSON file whose settings override appsettings.json, such as the mail server.");

    /// <exception cref="InputException">A file is missing, or is not JSON.</exception>
    public IConfiguration Read(ParseResult parsed)
    {
        var builder = new ConfigurationBuilder().AddJsonFile(Path.Combine(AppContext.BaseDirectory, "appsettings.json"));
        try
        {
            return (parsed.GetValue(this) is { } path ? builder.AddJsonFile(Path.GetFullPath(path)) : builder).AddEnvironmentVariables("FLEETREL_").Build();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or ArgumentException)
        {
            throw new InputException(new Place(parsed.GetValue(this)), null, $"The settings cannot be read. {fault.GetBaseException().Message}");
        }
    }
}
