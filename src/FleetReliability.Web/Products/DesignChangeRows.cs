using FleetReliability.Intake;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Web.Products;

/// <summary>One design change as it is being typed.</summary>
internal sealed class DesignChangeRow
{
    public string? From { get; set; }

    /// <summary>Empty for all.</summary>
    public string? Mechanism { get; set; } = "";

    public string? Description { get; set; }

    public string? Error { get; set; }

    public bool IsBlank => string.IsNullOrWhiteSpace(From + Mechanism + Description);

    public static DesignChangeRow Of(DeclaredChange change) =>
        new() { From = change.From.Iso(), Mechanism = change.Mechanism ?? "", Description = change.Description };

    /// <summary>Null where it has no date.</summary>
    public DeclaredChange? Read() => Phrase.ReadIsoDate(From?.Trim()) is { } from
        ? new DeclaredChange(from, string.IsNullOrEmpty(Mechanism) ? null : Mechanism, Description?.Trim() ?? "")
        : null;
}

/// <summary>
/// A product's design changes on its settings page. Public only so that a Razor component can take it.
/// </summary>
public sealed class DesignChangeRows
{
    private readonly List<DeclaredChange> loaded;

    /// <param name="setting">As it is stored.</param>
    internal DesignChangeRows(string setting)
    {
        loaded = DeclaredChange.Parse(setting);
        Rows = loaded.ConvertAll(DesignChangeRow.Of);
    }

    internal List<DesignChangeRow> Rows { get; }

    /// <summary>Adds a row for a step that was found, unless it is declared already.</summary>
    internal void Offer(DeclaredChange change)
    {
        if (!Rows.Exists(row => row.Read()?.Key == change.Key))
        {
            Rows.Add(DesignChangeRow.Of(change));
        }
    }

    /// <summary>
    /// The setting with this page's additions and removals made, so that another tab's are kept. Null if it has none.
    /// </summary>
    /// <param name="stored">The setting as it stands now.</param>
    /// <exception cref="InputException">A row is wrong. It then says why.</exception>
    internal string? AppliedTo(string stored)
    {
        var typed = Read();
        var added = typed.Except(loaded).ToList();
        var removed = loaded.Except(typed).ToList();
        var touched = added.Concat(removed).Select(change => change.Key).ToHashSet();
        var kept = DeclaredChange.Parse(stored).Where(change => !touched.Contains(change.Key));
        return touched.Count == 0 ? null : DeclaredChange.Write(kept.Concat(added));
    }

    private List<DeclaredChange> Read()
    {
        var changes = new List<DeclaredChange>();
        foreach (var row in Rows)
        {
            var change = row.Read();
            row.Error = row.IsBlank ? null
                : change is null ? "Give the first build date that has the change, or remove this row."
                : changes.Exists(other => other.Key == change.Key)
                    ? "A row above has this date and mechanism. Keep one."
                : null;
            changes.AddRange(change is null ? [] : [change]);
        }

        return Rows.TrueForAll(row => row.Error is null)
            ? changes
            : throw new InputException(default, AnalysisOptions.ChangeOption.Name, "Correct the design changes.");
    }
}
