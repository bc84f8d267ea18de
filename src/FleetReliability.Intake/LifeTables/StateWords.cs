using FleetReliability.Intake.Layouts;
using FleetReliability.Warranty;

namespace FleetReliability.Intake.LifeTables;

internal enum LifeState
{
    Failed,
    Suspended,
    Interval,
    Left,
}

/// <summary>What people and tools write for the state of a unit.</summary>
internal static class StateWords
{
    private static readonly Dictionary<string, LifeState> Words = new (LifeState State, string Words)[]
    {
        (LifeState.Failed, "f failed fail fails failure failures exact event complete uncensored notcensored observed dead died broken broke defective "
            + "returned ausfall ausgefallen"),
        (LifeState.Suspended, "s c r rc susp suspended suspend suspension suspensions cens censor censored right rightcensored running survived survivor "
            + "surviving unfailed notfailed nofailure nonfailed working operating ok good pass passed alive active inservice runout stillrunning intakt"),
        (LifeState.Interval, "i ic interval intervalcensored"),
        (LifeState.Left, "l lc left leftcensored"),
    }.SelectMany(entry => entry.Words.Split(' '), (entry, word) => KeyValuePair.Create(word, entry.State)).ToDictionary();

    public static LifeState? Read(string text) => Words.TryGetValue(Headings.Squash(text), out var state) ? state : null;

    /// <summary>1 or 0 with any decimals, yes or no, true or false.</summary>
    public static bool? Flag(string text) => text.ToLowerInvariant() switch
    {
        "1" or "yes" or "y" or "true" or "wahr" or "ja" or "x" => true,
        "0" or "no" or "n" or "false" or "falsch" or "nein" => false,
        ['0' or '1', '.' or ',', .. var decimals] when decimals.All(digit => digit == '0') => text[0] == '1',
        _ => null,
    };

    /// <summary>Whether a cell holds a code that the user gave, in any case or with any decimals.</summary>
    public static bool IsCode(string text, string code) =>
        code.Equals(text, StringComparison.OrdinalIgnoreCase) || (Phrase.ReadNumber(code) is { } number && number == Phrase.ReadNumber(text));

    /// <summary>Whether a label in a column of failure modes says that the unit did not fail. Short and everyday words could be modes.</summary>
    public static bool MarksSurvivor(string label) => Headings.Squash(label) is var key
        && (key == "none" || (key is not ({ Length: 1 } or "rc" or "right" or "operating" or "active" or "pass") && Read(key) == LifeState.Suspended));
}
