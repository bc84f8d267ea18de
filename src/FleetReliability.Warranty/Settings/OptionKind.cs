using System.Globalization;

namespace FleetReliability.Warranty.Settings;

/// <summary>The values that an option takes, as far as a flag, a form or a schema needs to know.</summary>
internal abstract class OptionKind(string placeholder)
{
    /// <summary>What stands for the value in the help, as in <c>--seed N</c>.</summary>
    public string Placeholder { get; } = placeholder;

    /// <summary>Empty unless the value is picked from a list.</summary>
    public virtual IReadOnlyList<Choice> Choices => [];

    /// <summary>Whether its flag may be given several times.</summary>
    public virtual bool Repeats => false;

    /// <summary>Whether a form offers a calendar for it.</summary>
    public virtual bool IsDate => false;

    /// <summary>The type of the value in the API's JSON.</summary>
    public abstract Type ApiType { get; }
}

/// <summary>How values of one kind are read from what a person types, and written back.</summary>
internal abstract class OptionKind<T>(string placeholder) : OptionKind(placeholder)
{
    public override Type ApiType => typeof(T);

    /// <param name="setting">The name that a refusal gives.</param>
    /// <exception cref="SettingException">The text is no value of this kind.</exception>
    public abstract T Read(string setting, string text);

    /// <summary>The form that <see cref="Read"/> reads.</summary>
    public virtual string Write(T value) =>
        (Convert.ToString(value, CultureInfo.InvariantCulture) ?? "").ToLowerInvariant();

    public virtual object? ApiValue(T value) => value;
}

/// <summary>A value of another kind, or none, which is written as a blank.</summary>
internal sealed class OptionalKind<T>(OptionKind<T> kind) : OptionKind<T?>(kind.Placeholder)
    where T : struct
{
    public override bool IsDate => kind.IsDate;

    public override T? Read(string setting, string text) =>
        string.IsNullOrWhiteSpace(text) ? null : kind.Read(setting, text);

    public override string Write(T? value) => value is { } given ? kind.Write(given) : "";
}

/// <summary>A day of the calendar.</summary>
internal sealed class DateKind() : OptionKind<DateOnly>("DATE")
{
    public override bool IsDate => true;

    public override DateOnly Read(string setting, string text) =>
        Phrase.ReadIsoDate(text.Trim())
        ?? throw new SettingException(setting, text, "Give a date as year-month-day, such as 2025-03-31.");

    public override string Write(DateOnly value) => value.Iso();
}

/// <summary>Text with a rule of its own.</summary>
/// <param name="isValid">Is given the text with no space around it.</param>
internal sealed class TextKind(string placeholder, Func<string, bool> isValid, string remedy)
    : OptionKind<string>(placeholder)
{
    public override string Read(string setting, string text) =>
        isValid(text.Trim()) ? text.Trim() : throw new SettingException(setting, text, remedy);

    public override string Write(string value) => value;
}

/// <summary>Any number of items, with semicolons between. On the command line each may have its own flag.</summary>
/// <remarks>The list is kept as text so that two sets of options still compare by value.</remarks>
/// <param name="parse">Reads the whole list, or throws. Each item's <c>ToString</c> gives the form to keep.</param>
internal sealed class ListKind(string placeholder, Func<string, IEnumerable<object>> parse)
    : OptionKind<string>(placeholder)
{
    public const string Separator = "; ";

    public override bool Repeats => true;

    public override string Read(string setting, string text) => string.Join(Separator, parse(text));

    public override string Write(string value) => value;
}
