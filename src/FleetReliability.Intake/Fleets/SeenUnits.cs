using System.Numerics;

namespace FleetReliability.Intake.Fleets;

/// <summary>The units read so far, in about 30 bytes each, to find one that is listed twice.</summary>
internal sealed class SeenUnits
{
    private const int BlockBits = 13;

    private readonly List<(string? File, long FirstNumber)> files = [];

    // The entries are kept in the order of reading. Only the slots are visited at random, and they are kept small.
    private readonly List<Entry[]> blocks = [];
    private Slot[] slots = new Slot[1 << 11];
    private int count;
    private int slotted;
    private long highestNumber;

    /// <summary>Null if the unit is new; else where it was first, and whether it had the same facts there.</summary>
    /// <param name="key">Stands for its product and serial.</param>
    /// <param name="isNewToFile">It is known to be no repeat of a unit in the same file.</param>
    public (Place Place, bool IsSame)? Add(ulong key, int facts, Place place, bool isNewToFile)
    {
        // A place is kept as one number, which runs on from file to file.
        if (files is not [.., var last] || !ReferenceEquals(last.File, place.File))
        {
            files.Add((place.File, highestNumber));
        }

        var number = files[^1].FirstNumber + place.Line!.Value;
        highestNumber = Math.Max(highestNumber, number);
        if ((!isNewToFile || files.Count > 1) && Find(key) is { } entry)
        {
            return (PlaceOf(entry.Number), entry.Facts == facts);
        }

        if (count >> BlockBits == blocks.Count)
        {
            blocks.Add(new Entry[1 << BlockBits]);
        }

        At(count++) = new Entry(key, facts, (uint)number);
        return null;
    }

    private int Home(ulong key) => (int)(key >> 32) & (slots.Length - 1);

    private ref Entry At(int index) => ref blocks[index >> BlockBits][index & ((1 << BlockBits) - 1)];

    private Place PlaceOf(uint number) => files.FindLast(file => file.FirstNumber < number) is var (name, first) ? new(name, number - first) : default;

    // Entries get their slots only when one is looked for, so a file in the order of its serials never needs any.
    private Entry? Find(ulong key)
    {
        if (count > slots.Length / 4 * 3)
        {
            (slots, slotted) = (new Slot[BitOperations.RoundUpToPowerOf2((uint)count) * 2], 0);
        }

        for (; slotted < count; slotted++)
        {
            var free = Home(At(slotted).Key);
            while (slots[free].Ordinal != 0)
            {
                free = (free + 1) & (slots.Length - 1);
            }

            slots[free] = new Slot((uint)At(slotted).Key, slotted + 1);
        }

        for (var index = Home(key); slots[index].Ordinal != 0; index = (index + 1) & (slots.Length - 1))
        {
            if (slots[index].Tag == (uint)key && At(slots[index].Ordinal - 1).Key == key)
            {
                return At(slots[index].Ordinal - 1);
            }
        }

        return null;
    }

    private readonly record struct Entry(ulong Key, int Facts, uint Number);

    /// <param name="Ordinal">Of its entry, from 1. Zero in an empty slot.</param>
    private readonly record struct Slot(uint Tag, int Ordinal);
}
