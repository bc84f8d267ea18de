using System.Numerics;
using FleetReliability.Intake.Values;

namespace FleetReliability.Intake.Fleets;

/// <summary>The serials that returns and events name. Most units are not among them, and a small table of bits says so at once.</summary>
internal sealed class WantedSerials
{
    private readonly HashSet<ulong> hashes;
    private readonly ulong[] words;

    public WantedSerials(IReadOnlyCollection<UnitEvent> rows)
    {
        (hashes, words) = (new(rows.Count), new ulong[BitOperations.RoundUpToPowerOf2((uint)(rows.Count / 4) + 1)]);
        foreach (var row in rows)
        {
            var hash = SerialKey.Hash(row.Serial);
            hashes.Add(hash);
            Word(hash) |= Bits(hash);
        }
    }

    public bool Contains(ulong hash) => (Word(hash) & Bits(hash)) == Bits(hash) && hashes.Contains(hash);

    private static ulong Bits(ulong hash) => (1UL << (int)hash) | (1UL << (int)(hash >> 6));

    private ref ulong Word(ulong hash) => ref words[(int)(hash >> 32) & (words.Length - 1)];
}
