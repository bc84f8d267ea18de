using System.Runtime.CompilerServices;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Effects;

/// <summary>The cells that differ only in their band of age.</summary>
/// <param name="Columns">One on each axis after that of age. The first is the month's.</param>
/// <param name="Exposure">From the first band on, in units of one part through the whole band.</param>
internal sealed record CellRun(int[] Columns, int FirstBand, double[] Exposure);

/// <summary>
/// One mechanism's time at risk by age, calendar month, season, nearness to expiry, attributes and build period.
/// </summary>
/// <remarks>
/// Only the cells that hold time at risk are kept. The failures are needed only as totals for each column, since the
/// log hazard is a sum over the axes.
/// </remarks>
/// <param name="Failures">By column.</param>
internal sealed record EffectTable(TableAxes Axes, AgeBands Bands, CellRun[] Runs, double[] Failures)
{
    public double FailureCount { get; } = Failures.Take(Axes.Age.Size).Sum();

    /// <summary>Each month's expected failures before drift, scaled to the total that ratios of 1 would give.</summary>
    /// <param name="rises">The rise of the cumulative hazard over each band.</param>
    /// <param name="ratios">By column. Those of age and month are not read.</param>
    /// <returns>The scale.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ExpectedByMonth(ReadOnlySpan<double> rises, ReadOnlySpan<double> ratios, Span<double> byMonth)
    {
        var firstMonth = Axes.Month.Start;
        var withoutEffects = 0.0;
        var withEffects = 0.0;
        foreach (var run in Runs)
        {
            var exposure = run.Exposure;
            var expected = 0.0;
            for (var k = 0; k < exposure.Length; k++)
            {
                expected += exposure[k] * rises[run.FirstBand + k];
            }

            withoutEffects += expected;
            var columns = run.Columns;
            for (var k = 1; k < columns.Length; k++)
            {
                expected *= ratios[columns[k]];
            }

            withEffects += expected;
            byMonth[columns[0] - firstMonth] += expected;
        }

        var scale = withoutEffects / withEffects;
        foreach (ref var expected in byMonth)
        {
            expected *= scale;
        }

        return scale;
    }

    /// <summary>The most that any cell's log hazard rises, when the columns change by this much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LargestRise(double[] changes)
    {
        var largest = 0.0;
        foreach (var run in Runs)
        {
            var shared = 0.0;
            foreach (var column in run.Columns)
            {
                shared += changes[column];
            }

            for (var k = 0; k < run.Exposure.Length; k++)
            {
                var rise = shared + changes[run.FirstBand + k];
                largest = rise > largest ? rise : largest;
            }
        }

        return largest;
    }
}
