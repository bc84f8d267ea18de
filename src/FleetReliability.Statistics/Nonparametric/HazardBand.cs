using System.Runtime.CompilerServices;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Nonparametric;

/// <summary>The observed hazard over the ages after <paramref name="From"/> and up to <paramref name="To"/>.</summary>
/// <param name="Failures">The failures in the band.</param>
/// <param name="Exposure">The total time that units spent in it, working and under watch.</param>
public sealed record HazardBand(double From, double To, double Failures, double Exposure)
{
    /// <summary>Failures over exposure, or null where there is no exposure.</summary>
    public double? Hazard => Exposure > 0 ? Failures / Exposure : null;

    /// <summary>Counts one band. A failure known only to an interval is spread evenly over it, which is rough if it spans many bands.</summary>
    public static HazardBand Of(LifeSample sample, double from, double to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(to, from);
        return Count(sample, [from, to])[0];
    }

    /// <summary>Counts the bands between some edges, in one pass.</summary>
    /// <param name="edges">At least one age, and each above the one before.</param>
    public static IReadOnlyList<HazardBand> Between(LifeSample sample, ReadOnlySpan<double> edges)
    {
        ArgumentOutOfRangeException.ThrowIfZero(edges.Length, nameof(edges));
        for (var k = 1; k < edges.Length; k++)
        {
            ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(edges[k], edges[k - 1], nameof(edges));
        }

        return Count(sample, edges.ToArray());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static HazardBand[] Count(LifeSample sample, double[] edges)
    {
        // Most rows are counted in their own band alone, and as having passed all those before it.
        var (failures, exposure, ending) = (new double[edges.Length], new double[edges.Length], new double[edges.Length]);
        var own = 0;
        foreach (ref readonly var row in sample.Rows)
        {
            while (own + 1 < edges.Length && edges[own + 1] < row.Lower)
            {
                own++;
            }

            if (row.Lower > edges[0])
            {
                (exposure[own], ending[own]) = (exposure[own] + (row.Count * (row.Lower - edges[own])), ending[own] + row.Count);
                failures[own] += row.Lower == row.Upper ? row.Count : 0;
            }

            for (var band = 0; band + 1 < edges.Length && edges[band] < row.Entry; band++)
            {
                exposure[band] -= row.Count * (Math.Min(row.Entry, edges[band + 1]) - edges[band]);
            }

            for (var band = own; row.Kind == ObservationKind.Interval && band + 1 < edges.Length && edges[band] < row.Upper; band++)
            {
                var (lower, upper) = (Math.Max(row.Lower, edges[band]), Math.Min(row.Upper, edges[band + 1]));
                var share = row.Count * (upper - lower) / (row.Upper - row.Lower);
                (failures[band], exposure[band]) = (failures[band] + share, exposure[band] + (share * (row.Upper - ((lower + upper) / 2))));
            }
        }

        var (bands, older) = (new HazardBand[edges.Length - 1], ending[^1]);
        for (var band = bands.Length - 1; band >= 0; older += ending[band--])
        {
            // Where no unit had entered yet, only rounding is left.
            var passed = older * (edges[band + 1] - edges[band]);
            var watched = exposure[band] + passed > 1e-12 * passed ? exposure[band] + passed : 0;
            bands[band] = new HazardBand(edges[band], edges[band + 1], failures[band], watched);
        }

        return bands;
    }
}
