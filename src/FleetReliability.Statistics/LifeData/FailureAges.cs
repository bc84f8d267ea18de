using System.Runtime.CompilerServices;

namespace FleetReliability.Statistics.LifeData;

/// <summary>The different ages by which a sample's units had failed, youngest first.</summary>
internal sealed class FailureAges
{
    private const int FewestPerBand = 5;
    private const int FewestBands = 3;
    private const int MostBands = 6;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FailureAges(LifeSample sample)
    {
        var (size, isSorted) = (0, true);
        var (ages, counts, inexact) = (new double[sample.FailureRows], new double[sample.FailureRows], new HashSet<double>());
        foreach (ref readonly var row in sample.Rows)
        {
            if (size == ages.Length)
            {
                break;
            }

            // Every row is written, and the next overwrites it unless it is a failure. That saves a branch that cannot be predicted.
            (ages[size], counts[size]) = (row.Upper, row.Count);
            size += row.IsFailure ? 1 : 0;
            if (row.IsFailure & (row.Lower < row.Upper))
            {
                inexact.Add(row.Upper);
                isSorted = false;
            }
        }

        if (!isSorted)
        {
            Array.Sort(ages, counts);
        }

        var (kept, passed) = (0, 0.0);
        for (var k = 0; k < size; k++)
        {
            kept += k > 0 && ages[k] == ages[kept - 1] ? 0 : 1;
            (ages[kept - 1], counts[kept - 1]) = (ages[k], passed += counts[k]);
        }

        (Ages, Passed) = kept == size ? (ages, counts) : (ages[..kept], counts[..kept]);
        var (edges, bands, last) = (new List<double>(), (int)Math.Min(MostBands, sample.Failures / FewestPerBand), 0);
        for (var k = 0; k + 1 < kept && bands >= FewestBands; k++)
        {
            if ((int)(Passed[k] * bands / sample.Failures) is var band && band > last)
            {
                last = band;
                edges.Add(inexact.Contains(Ages[k]) ? Ages[k] : (Ages[k] + Ages[k + 1]) / 2);
            }
        }

        BandEdges = [.. edges];
    }

    public double[] Ages { get; }

    /// <summary>The failures up to each age.</summary>
    public double[] Passed { get; }

    /// <summary>Between bands of about equally many failures. Empty where there are too few to test a fit.</summary>
    public double[] BandEdges { get; }
}
