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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static HazardBand Of(LifeSample sample, double from, double to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(to, from);
        var (failures, exposure) = (0.0, 0.0);
        foreach (ref readonly var row in sample.Rows)
        {
            var (entry, lower, upper) = (Math.Clamp(row.Entry, from, to), Math.Clamp(row.Lower, from, to), Math.Clamp(row.Upper, from, to));
            exposure += row.Count * (lower - entry);
            if (row.Kind == ObservationKind.Interval)
            {
                var share = row.Count * (upper - lower) / (row.Upper - row.Lower);
                (failures, exposure) = (failures + share, exposure + (share * (row.Upper - ((lower + upper) / 2))));
            }
            else if (row.Upper > from && row.Upper <= to)
            {
                failures += row.Count;
            }
        }

        return new HazardBand(from, to, failures, exposure);
    }
}
