using System.Numerics;
using System.Runtime.CompilerServices;

namespace FleetReliability.Statistics.LifeData;

/// <summary>Sorts by the bits of the lower age, which rise with it, and compares only within small or tied buckets.</summary>
internal static class ObservationSort
{
    private const int Few = 24;
    private const int Many = 100_000;
    private const int Bits = 11;

    public static Observation[] Sorted(ReadOnlySpan<Observation> rows)
    {
        var sorted = GC.AllocateUninitializedArray<Observation>(rows.Length);
        var ends = Scatter(rows, sorted);
        void Finish(int first, int stride)
        {
            Observation[] spare = [];
            for (var bucket = first; bucket < ends.Length; bucket += stride)
            {
                Sort(sorted.AsSpan((bucket == 0 ? 0 : ends[bucket - 1])..ends[bucket]), ref spare);
            }
        }

        var threads = rows.Length < Many ? 1 : Environment.ProcessorCount;
        Parallel.For(0, threads, first => Finish(first, threads));
        return sorted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<Observation> rows, ref Observation[] spare)
    {
        if (rows.Length > Few)
        {
            spare = spare.Length < rows.Length ? new Observation[2 * rows.Length] : spare;
            rows.CopyTo(spare);
            var (start, ends) = (0, Scatter(spare.AsSpan(0, rows.Length), rows));
            foreach (var end in ends)
            {
                if (end - start == rows.Length)
                {
                    rows.Sort(static (x, y) => Precedes(x, y) ? -1 : Precedes(y, x) ? 1 : 0);
                }
                else if (end - start > Few)
                {
                    Sort(rows[start..end], ref spare);
                }

                start = end;
            }
        }

        for (var next = 1; next < rows.Length; next++)
        {
            var (row, place) = (rows[next], next);
            for (; place > 0 && Precedes(row, rows[place - 1]); place--)
            {
                rows[place] = rows[place - 1];
            }

            rows[place] = row;
        }
    }

    // Gives the end of each bucket. Age zero has the first to itself, as its bits lie far from all others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Scatter(ReadOnlySpan<Observation> rows, Span<Observation> target)
    {
        var (least, most) = (long.MaxValue, 0L);
        foreach (ref readonly var row in rows)
        {
            var key = BitConverter.DoubleToInt64Bits(row.Lower);
            (least, most) = (key > 0 && key < least ? key : least, key > most ? key : most);
        }

        var range = (ulong)Math.Max(0, most - least);
        var shift = Math.Max(0, BitOperations.Log2(range) + 1 - Math.Min(Bits, BitOperations.Log2((uint)rows.Length) + 1));
        var places = new int[(range >> shift) + 2];
        foreach (ref readonly var row in rows)
        {
            places[Bucket(row, least, shift)]++;
        }

        for (var (bucket, start) = (0, 0); bucket < places.Length; bucket++)
        {
            (places[bucket], start) = (start, start + places[bucket]);
        }

        foreach (ref readonly var row in rows)
        {
            target[places[Bucket(row, least, shift)]++] = row;
        }

        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bucket(in Observation row, long least, int shift) =>
        row.Lower > 0 ? 1 + (int)((BitConverter.DoubleToInt64Bits(row.Lower) - least) >> shift) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Precedes(in Observation x, in Observation y) =>
        x.Lower != y.Lower ? x.Lower < y.Lower : x.Upper != y.Upper ? x.Upper < y.Upper : x.Entry != y.Entry ? x.Entry < y.Entry : x.Count < y.Count;
}
