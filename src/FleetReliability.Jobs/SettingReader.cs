using System.Globalization;
using FleetReliability.Intake;
using Microsoft.Extensions.Configuration;

namespace FleetReliability.Jobs;

/// <summary>Reads settings one by one, and notes their names, so that any other can be refused.</summary>
internal sealed class SettingReader(IConfiguration configuration)
{
    // These are read by the web host.
    private readonly HashSet<string> known = new(["Urls", "Logging", "Kestrel"], StringComparer.OrdinalIgnoreCase);

    public static InputException Refuse(string name, string text, string remedy) =>
        new(default, null, $"The setting {name} cannot be {InputProblem.Quote(text)}. {remedy}");

    public string? Text(string name)
    {
        known.Add(name);
        return string.IsNullOrWhiteSpace(configuration[name]) ? null : configuration[name];
    }

    public T? Read<T>(string name, Func<string, T?> read, string remedy) =>
        Text(name) is not { } text ? default : read(text) ?? throw Refuse(name, text, remedy);

    public int? Whole(string name, int least, int most) => Read(
        name,
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number : (int?)null,
        $"Give a whole number from {least} to {most}.");

    public void RefuseOthers()
    {
        if (configuration.AsEnumerable()
            .FirstOrDefault(s => s.Value is not null && !known.Contains(s.Key) && !known.Contains(s.Key.Split(':')[0])).Key is { } odd)
        {
            var choices = known.Where(name => !name.StartsWith("Logging:", StringComparison.OrdinalIgnoreCase));
            throw new InputException(default, null, $"There is no setting {InputProblem.Quote(odd)}. Use {string.Join(", ", choices)}.");
        }
    }
}
