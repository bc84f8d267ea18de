using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Settings;

/// <summary>An engineer's word that the units built from a date differ. The data say by how much.</summary>
/// <param name="Mechanism">Null for all.</param>
/// <param name="Description">Empty if none was given.</param>
internal sealed record DeclaredChange(DateOnly From, string? Mechanism, string Description)
{
    private const int MostChanges = 20;
    private const int LongestDescription = 200;

    /// <summary>Reads <c>2024-12-01:Seal=Viton lip; 2025-03-15</c>, and gives the earliest first.</summary>
    /// <exception cref="SettingException">The text is in another form.</exception>
    public static List<DeclaredChange> Parse(string text)
    {
        var items = text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        List<DeclaredChange> changes = [.. items.Select(One).OrderBy(change => change.From)];
        var alike = changes.GroupBy(change => (change.From, Label.Key(change.Mechanism ?? "")));
        if (alike.FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new SettingException("change", text, $"The change of {twice.Key.From.Iso()} is given twice. Keep one.");
        }

        return changes.Count <= MostChanges
            ? changes
            : throw new SettingException("change", text, $"Give at most {MostChanges} changes.");
    }

    public bool IsFor(string mechanism) => Mechanism is null || Label.Key(mechanism) == Label.Key(Mechanism);

    public override string ToString() =>
        From.Iso() + (Mechanism is null ? "" : $":{Mechanism}") + (Description == "" ? "" : $"={Description}");

    private static DeclaredChange One(string text)
    {
        var described = text.Split('=', count: 2, StringSplitOptions.TrimEntries);
        var dated = described[0].Split(':', count: 2, StringSplitOptions.TrimEntries);
        var description = described.ElementAtOrDefault(1) ?? "";
        if (Phrase.ReadIsoDate(dated[0]) is not { } from || dated is [_, ""])
        {
            throw new SettingException(
                "change",
                text,
                "Give the first build date as year-month-day, and the mechanism if it is only one, such as "
                    + "2025-03-01:Seal. A description may follow an equals sign, and cannot hold a semicolon.");
        }

        return description.Length <= LongestDescription
            ? new DeclaredChange(from, dated.ElementAtOrDefault(1), description)
            : throw new SettingException("change", text, $"Keep the description to {LongestDescription} characters.");
    }
}
