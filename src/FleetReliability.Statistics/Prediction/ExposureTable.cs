using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Prediction;

/// <summary>Within one calendar month, this many units ran up to an age. A negative count marks the age from which they ran.</summary>
internal readonly record struct Reach(int Month, double Age, double Count);

/// <summary>Failures at one age, in one calendar month.</summary>
internal readonly record struct Failing(int Month, double Age, double Count);

/// <summary>
/// Failures and time at risk by age band and calendar month (a Lexis table), so that ageing and drift can be told apart.
/// The hazard is taken as constant within a band, which makes the likelihood Poisson and its cost independent of the fleet's size.
/// </summary>
internal sealed class ExposureTable
{
    private const int BandsByAge = 40;
    private const int BandsByFailures = 16;
    private const int AgesSampled = 2000;

    private readonly double[] edges;

    // Of each band's upper edge. This and the rows by band are padded to whole lanes.
    private readonly double[] logEdges;
    private readonly double[] byBand;
    private readonly double[] byMonth;
    private readonly double[][] exposure;

    /// <param name="phase">If given, edges lie at this plus a whole number, so that none cuts through a failure's interval.</param>
    /// <param name="running">Hands all the time at risk to its argument.</param>
    public ExposureTable(int months, double oldest, double? phase, ReadOnlySpan<Failing> failures, Action<Action<Reach>> running)
    {
        edges = Edges(oldest, phase, failures);
        (byBand, byMonth, logEdges) = (new double[Lanes.Padded(edges.Length - 1)], new double[months], new double[Lanes.Padded(edges.Length - 1)]);
        for (var band = 0; band < logEdges.Length; band++)
        {
            logEdges[band] = Math.Log(edges[Math.Min(band + 1, edges.Length - 1)]);
        }

        var (logAges, atRisk) = (0.0, 0.0);
        foreach (var failure in failures)
        {
            byBand[Band(failure.Age)] += failure.Count;
            byMonth[failure.Month] += failure.Count;
            logAges += failure.Count * Math.Log(failure.Age);
        }

        // Exposure is in whole bands. A run adds the part of the band in which it ends, and all of each band before that.
        (exposure, var passing) = (new double[months][], new double[months][]);
        for (var month = 0; month < months; month++)
        {
            (exposure[month], passing[month]) = (new double[byBand.Length], new double[byBand.Length]);
        }

        running(reach =>
        {
            var band = Band(reach.Age);
            exposure[reach.Month][band] += reach.Count * (reach.Age - edges[band]) / (edges[band + 1] - edges[band]);
            passing[reach.Month][band] += reach.Count;
        });
        for (var month = 0; month < months; month++)
        {
            var (row, ends) = (exposure[month], passing[month]);
            for (var (band, older) = (edges.Length - 2, 0.0); band >= 0; older += ends[band--])
            {
                row[band] = row[band] + older > 1e-7 ? row[band] + older : 0;
                atRisk += row[band] * (edges[band + 1] - edges[band]);
            }
        }

        Failures = byMonth.Sum();
        (Centre, Rate) = (Math.Exp(logAges / Failures), Failures / atRisk);
    }

    public double Failures { get; }

    public double Oldest => edges[^1];

    /// <summary>The geometric mean age of the failures.</summary>
    public double Centre { get; }

    /// <summary>Failures over time at risk.</summary>
    public double Rate { get; }

    /// <summary>The index of the first of these rising values that is no less than <paramref name="value"/>, or their number.</summary>
    public static int FirstFrom(double[] rising, double value)
    {
        var (first, length) = (0, rising.Length);
        for (; length > 1; length -= length / 2)
        {
            // No branch, since none could be predicted.
            first += (length / 2) & -(rising[first + (length / 2) - 1] < value ? 1 : 0);
        }

        return first + (rising[first] < value ? 1 : 0);
    }

    /// <summary>Up to a constant, with the monthly levels integrated out.</summary>
    public double LogLikelihood(LifeDistribution life, Drift drift, out DriftState state)
    {
        Span<double> rises = stackalloc double[byBand.Length];
        Span<double> expected = stackalloc double[byMonth.Length];
        life.CumulativeHazards(logEdges, 1, rises);
        for (var band = rises.Length - 1; band > 0; band--)
        {
            rises[band] = Math.Max(0, rises[band] - rises[band - 1]);
        }

        for (var month = 0; month < expected.Length; month++)
        {
            expected[month] = Lanes.Dot(exposure[month], rises);
        }

        return Lanes.WeightedLogs(rises, byBand) + drift.Filter(byMonth, expected, out state);
    }

    private static double[] Edges(double oldest, double? phase, ReadOnlySpan<Failing> failures)
    {
        var (ages, edges) = (new double[Math.Min(failures.Length, AgesSampled)], new double[BandsByAge + BandsByFailures]);
        for (var k = 0; k < ages.Length; k++)
        {
            ages[k] = failures[(int)((long)k * failures.Length / ages.Length)].Age;
        }

        Array.Sort(ages);
        for (var k = 0; k < edges.Length; k++)
        {
            var edge = k <= BandsByAge ? oldest * Math.Pow((double)k / BandsByAge, 2) : ages[(k - BandsByAge) * ages.Length / BandsByFailures];
            edges[k] = edge > 0 && phase is { } shift ? shift + Math.Ceiling(edge - shift) : oldest * Math.Ceiling(edge / oldest * 1e6) / 1e6;
        }

        Array.Sort(edges);
        var distinct = 1;
        for (var k = 1; k < edges.Length; k++)
        {
            if (edges[k] > edges[distinct - 1])
            {
                edges[distinct++] = edges[k];
            }
        }

        return edges[..distinct];
    }

    private int Band(double age) => Math.Clamp(FirstFrom(edges, age) - 1, 0, edges.Length - 2);
}
