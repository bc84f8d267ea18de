using System.Text.RegularExpressions;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Settings;

/// <summary>An engineer's word that the units built from a date differ. The data say by how much.</summary>
/// <param name="Mechanism">Null for all.</param>
/// <param name="Description">Empty if none was given.</param>
internal sealed partial record DeclaredChange(DateOnly From, string? Mechanism, string Description)
{
    public const int LongestDescription = 200;
    private const int MostChanges = 20;

    /// <summary>What no two changes of a product may share.</summary>
    public (DateOnly From, string Mechanism) Key => (From, Label.Key(Mechanism ?? ""));

    /// <summary>Reads <c>2024-12-01:Seal=Viton lip; 2025-03-15</c>, and gives the earliest first.</summary>
    /// <remarks>A mechanism or a description may stand in double quotes, with any quote in it doubled.</remarks>
    /// <exception cref="SettingException">The text is in another form.</exception>
    public static List<DeclaredChange> Parse(string text)
    {
        var items = Item().Matches(text).Where(item => item.Value.TrimEnd(';').Trim() != "");
        List<DeclaredChange> changes = [.. items.Select(One).OrderBy(change => change.From)];
        if (changes.GroupBy(change => change.Key).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            var date = twice.Key.From.Iso();
            throw new SettingException("change", text, $"The change of {date} is given twice. Keep one.");
        }

        return changes.Count <= MostChanges
            ? changes
            : throw new SettingException("change", text, $"Give at most {MostChanges} changes.");
    }

    /// <summary>The form that <see cref="Parse"/> reads.</summary>
    public static string Write(IEnumerable<DeclaredChange> changes) => string.Join(ListKind.Separator, changes);

    /// <summary>
    /// The changes, with those of one mechanism under its new name. Two that then coincide become one.
    /// </summary>
    public static IEnumerable<DeclaredChange> Renamed(IEnumerable<DeclaredChange> changes, string from, string to)
    {
        bool Moves(DeclaredChange change) => change.Mechanism is not null && change.IsFor(from);

        return changes
            .OrderBy(change => change.Description == "")
            .ThenBy(Moves)
            .Select(change => Moves(change) ? change with { Mechanism = to } : change)
            .DistinctBy(change => change.Key);
    }

    public bool IsFor(string mechanism) => Mechanism is null || Label.Key(mechanism) == Label.Key(Mechanism);

    /// <summary>"Seal from 2024-12-01 (Viton lip)".</summary>
    public string InWords() =>
        $"{Mechanism ?? "all mechanisms"} from {From.Iso()}" + (Description == "" ? "" : $" ({Description})");

    public override string ToString() => From.Iso()
        + (Mechanism is null ? "" : $":{Quoted(Mechanism, ends: ";=")}")
        + (Description == "" ? "" : $"={Quoted(Description, ends: ";")}");

    private static DeclaredChange One(Match item)
    {
        var text = item.Value.TrimEnd(';').Trim();
        var mechanism = Unquoted(item, "mechanism");
        var description = Unquoted(item, "description") ?? "";
        if (Phrase.ReadIsoDate(item.Groups["date"].Value.Trim()) is not { } from || mechanism == "")
        {
            throw new SettingException(
                "change",
                text,
                "Give the first build date as year-month-day, and the mechanism if it is only one, such as "
                    + "2025-03-01:Seal. A description may follow an equals sign, in double quotes if it holds a "
                    + "semicolon.");
        }

        return description.Length <= LongestDescription && !description.Any(char.IsControl)
            ? new DeclaredChange(from, mechanism, description)
            : throw new SettingException(
                "change", text, $"Keep the description to one line of {LongestDescription} characters.");
    }

    private static string Quoted(string text, string ends) =>
        text.StartsWith('"') || text.AsSpan().ContainsAny(ends) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;

    private static string? Unquoted(Match item, string part) =>
        item.Groups[$"{part}InQuotes"] is { Success: true } quoted ? quoted.Value.Replace("\"\"", "\"").Trim()
        : item.Groups[part] is { Success: true } plain ? plain.Value.Trim()
        : null;

    // Any text matches, item after item. Quotes count only where they enclose a whole part.
    [GeneratedRegex(
        """"
        \G(?<date>[^:=;]*)
        (?: : (?: \s*"(?<mechanismInQuotes>(?:[^"]|"")*)"\s*(?=[=;]|\z) | (?<mechanism>[^=;]*) ) )?
        (?: = (?: \s*"(?<descriptionInQuotes>(?:[^"]|"")*)"\s*(?=;|\z) | (?<description>[^;]*) ) )?
        (?: ; | \z )
        """",
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Item();
}
