namespace FleetReliability.Warranty.Settings;

/// <summary>One of the values that an option offers.</summary>
/// <param name="Word">What is typed, in lower case.</param>
/// <param name="Label">What a page's list shows, and the help explains the word by.</param>
internal record Choice(string Word, string Label);

/// <summary>A choice, with the value that it gives to the option's property.</summary>
internal sealed record Choice<T>(T Value, string Word, string Label) : Choice(Word, Label);

/// <summary>One of a few words.</summary>
/// <param name="placeholder">By default the words, with bars between.</param>
internal sealed class ChoiceKind<T>(Choice<T>[] choices, string? placeholder = null)
    : OptionKind<T>(placeholder ?? string.Join('|', Words(choices)))
{
    public override IReadOnlyList<Choice> Choices => choices;

    public override T Read(string setting, string text)
    {
        foreach (var choice in choices)
        {
            if (choice.Word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return choice.Value;
            }
        }

        var words = Words(choices);
        throw new SettingException(setting, text, $"Give {string.Join(", ", words[..^1])} or {words[^1]}.");
    }

    /// <summary>A value that was set in code and is no choice is written as it is, for a refusal to name.</summary>
    public override string Write(T value)
    {
        foreach (var choice in choices)
        {
            if (Equals(choice.Value, value))
            {
                return choice.Word;
            }
        }

        return base.Write(value);
    }

    private static string[] Words(Choice[] choices) => Array.ConvertAll(choices, choice => choice.Word);
}

/// <summary>On or off. Its flag needs no value.</summary>
/// <param name="off">This and the next are labels for a page's list.</param>
internal sealed class SwitchKind(string off, string on) : OptionKind<bool>("")
{
    public override IReadOnlyList<Choice> Choices => [new(Write(false), off), new(Write(true), on)];

    public override bool Read(string setting, string text) =>
        bool.TryParse(text, out var isOn) ? isOn : throw new SettingException(setting, text, "Give true or false.");
}
