using System.Numerics;
using System.Runtime.CompilerServices;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.LifeData;

/// <summary>Sorts by the bits of the lower age, which rise with it, and compares only within small or tied buckets.</summary>
internal static class ObservationSort
{
    private const int Few = 24;
    private const int Many = 100_000;

    /// <summary>Each core deals a slice of the rows into shared buckets, and then sorts some of those.</summary>
    public static Observation[] Sorted(Observation[] rows)
    {
        var (sorted, threads) = (GC.AllocateUninitializedArray<Observation>(rows.Length), rows.Length < Many ? 1 : Environment.ProcessorCount);
        ReadOnlySpan<Observation> Slice(int k) => rows.AsSpan((int)((long)rows.Length * k / threads)..(int)((long)rows.Length * (k + 1) / threads));

        // The buckets' range is that of a sample. A row outside it goes to the first or the last.
        var (buckets, places) = (Buckets.For(rows, stride: 1 + (rows.Length / 4096)), new int[threads][]);
        Cores.For(threads, k => places[k] = buckets.Count(Slice(k)));
        for (var (bucket, start) = (0, 0); bucket < places[0].Length; bucket++)
        {
            foreach (var own in places)
            {
                (own[bucket], start) = (start, start + own[bucket]);
            }
        }

        Cores.For(threads, k => buckets.Deal(Slice(k), places[k], sorted));
        Cores.For(threads, k =>
        {
            var (ends, spare) = (places[^1], Array.Empty<Observation>());
            for (var bucket = k; bucket < ends.Length; bucket += threads)
            {
                Sort(sorted.AsSpan((bucket == 0 ? 0 : ends[bucket - 1])..ends[bucket]), ref spare);
            }
        });
        return sorted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<Observation> rows, ref Observation[] spare)
    {
        if (rows.Length > Few)
        {
            var buckets = Buckets.For(rows, stride: 1);
            var (places, start) = (buckets.Count(rows), 0);
            for (var (bucket, next) = (0, 0); bucket < places.Length; bucket++)
            {
                (places[bucket], next) = (next, next + places[bucket]);
            }

            spare = spare.Length < rows.Length ? new Observation[2 * rows.Length] : spare;
            rows.CopyTo(spare);
            buckets.Deal(spare.AsSpan(0, rows.Length), places, rows);
            foreach (var end in places)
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
            if (Precedes(rows[next], rows[next - 1]))
            {
                var (row, place) = (rows[next], next);
                do
                {
                    rows[place] = rows[place - 1];
                }
                while (--place > 0 && Precedes(row, rows[place - 1]));
                rows[place] = row;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Precedes(in Observation x, in Observation y) =>
        x.Lower != y.Lower ? x.Lower < y.Lower : x.Upper != y.Upper ? x.Upper < y.Upper : x.Entry != y.Entry ? x.Entry < y.Entry : x.Count < y.Count;

    /// <summary>Even steps in the bits of an age. Age zero has the first to itself, as its bits lie far from all others.</summary>
    private readonly record struct Buckets(long Least, int Shift, int Last)
    {
        private const int Bits = 11;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public static Buckets For(ReadOnlySpan<Observation> rows, int stride)
        {
            var (least, most) = (long.MaxValue, 0L);
            for (var k = 0; k < rows.Length; k += stride)
            {
                var key = BitConverter.DoubleToInt64Bits(rows[k].Lower);
                (least, most) = (key > 0 && key < least ? key : least, key > most ? key : most);
            }

            var range = (ulong)Math.Max(0, most - least);
            var shift = Math.Max(0, BitOperations.Log2(range) + 1 - Math.Min(Bits, BitOperations.Log2((uint)rows.Length) + 2));
            return new(least, shift, (int)(range >> shift) + 1);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int[] Count(ReadOnlySpan<Observation> rows)
        {
            var (counts, own) = (new int[Last + 1], this);
            foreach (ref readonly var row in rows)
            {
                counts[own.Of(row)]++;
            }

            return counts;
        }

        /// <summary>Moves each of the <paramref name="places"/> on to the end of what it is given.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Deal(ReadOnlySpan<Observation> rows, int[] places, Span<Observation> target)
        {
            var own = this;
            foreach (ref readonly var row in rows)
            {
                target[places[own.Of(row)]++] = row;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Of(in Observation row) =>
            row.Lower > 0 && BitConverter.DoubleToInt64Bits(row.Lower) - Least is >= 0 and var above ? (int)Math.Min(Last - 1, above >> Shift) + 1 : 0;
    }
}
