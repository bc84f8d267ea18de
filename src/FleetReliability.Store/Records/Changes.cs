using FleetReliability.Intake;

namespace FleetReliability.Store.Records;

internal enum Outcome
{
    Added,
    Updated,
    Unchanged,
}

/// <summary>What one write has done so far.</summary>
/// <param name="importId">Null for a record that is logged by itself.</param>
internal sealed class Changes(int? importId, Findings findings)
{
    /// <summary>How many units' records are in memory at a time.</summary>
    public const int BatchSize = 2000;

    private readonly Dictionary<Outcome, int> counts = [];
    private readonly List<Place> blanks = [];

    public int? ImportId => importId;

    public Findings Findings => findings;

    /// <summary>The products whose records were added to or changed.</summary>
    public HashSet<int> Products { get; } = [];

    /// <summary>The stored units that must be checked against their records at the end, each with the row to blame.</summary>
    public Dictionary<long, Place> ToCheck { get; } = [];

    public int this[Outcome outcome] => counts.GetValueOrDefault(outcome);

    public void Count(Outcome outcome, int productId)
    {
        counts[outcome] = this[outcome] + 1;
        if (outcome != Outcome.Unchanged)
        {
            Products.Add(productId);
        }
    }

    /// <summary>A blank cell never erases a stored value, since exports differ in the columns that they fill.</summary>
    public T Merge<T>(T given, T stored, Place place)
    {
        if (given is null && stored is not null && !(blanks is [.., var last] && last == place))
        {
            blanks.Add(place);
        }

        return given ?? stored;
    }

    public void NoteBlanks() => findings.Note("blank-cells", "Where the file gives no value, the stored one stays", blanks);
}
