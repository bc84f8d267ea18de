namespace FleetReliability.Intake.Fleets;

/// <summary>The units read so far, in 16 bytes each, to find one that is listed twice.</summary>
internal sealed class SeenUnits
{
    private readonly List<(string? File, long FirstNumber)> files = [];
    private Entry[] entries = new Entry[1 << 10];
    private int count;
    private long lastNumber;

    /// <summary>Null if the unit is new; else where it was first, and whether it had the same facts there.</summary>
    /// <param name="key">Stands for its product and serial.</param>
    public (Place Place, bool IsSame)? Add(ulong key, int facts, Place place)
    {
        // A place is kept as one number, which runs on from file to file.
        if (files is not [.., var last] || !ReferenceEquals(last.File, place.File))
        {
            files.Add((place.File, lastNumber));
        }

        lastNumber = files[^1].FirstNumber + place.Line!.Value;
        ref var entry = ref Find(entries, key);
        if (entry.Number != 0)
        {
            var number = entry.Number;
            var (file, first) = files.FindLast(file => file.FirstNumber < number);
            return (new Place(file, number - first), entry.Facts == facts);
        }

        entry = new Entry(key, facts, (uint)lastNumber);
        if (++count > entries.Length / 4 * 3)
        {
            Grow();
        }

        return null;
    }

    // The top bits choose the slot, so that growing walks both tables in order.
    private static ref Entry Find(Entry[] table, ulong key)
    {
        var slot = (int)Math.BigMul(key, (ulong)table.Length, out _);
        while (table[slot].Number != 0 && table[slot].Key != key)
        {
            slot = (slot + 1) & (table.Length - 1);
        }

        return ref table[slot];
    }

    private void Grow()
    {
        var larger = new Entry[2 * entries.Length];
        foreach (var entry in entries)
        {
            if (entry.Number != 0)
            {
                Find(larger, entry.Key) = entry;
            }
        }

        entries = larger;
    }

    private readonly record struct Entry(ulong Key, int Facts, uint Number);
}
