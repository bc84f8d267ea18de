using System.CommandLine;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>An option whose value is one of a few words.</summary>
internal sealed class ChoiceOption<T> : Option<string>
{
    private readonly Dictionary<string, T> choices;

    public ChoiceOption(string name, string description, (string Word, T Value)[] choices)
        : base(name)
    {
        this.choices = choices.ToDictionary(choice => choice.Word, choice => choice.Value, StringComparer.OrdinalIgnoreCase);
        (Description, HelpName) = (description, string.Join('|', this.choices.Keys));
    }

    /// <summary>The default of <typeparamref name="T"/> where the option is not given.</summary>
    /// <exception cref="SettingException">The word is not among the choices.</exception>
    public T? Read(ParseResult parsed) => parsed.GetValue(this) is not { } word ? default
        : choices.TryGetValue(word, out var value) ? value
        : throw new SettingException(Name.TrimStart('-'), word, $"Give one of {string.Join(", ", choices.Keys)}.");
}
