using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Bands of age from zero up. Each holds its upper edge, and not its lower.</summary>
/// <param name="edges">Rising from zero.</param>
internal sealed class AgeBands(double[] edges)
{
    private const int BandsByAge = 40;
    private const int BandsByFailures = 16;
    private const int AgesSampled = 2000;

    public int Count => edges.Length - 1;

    public double Oldest => edges[^1];

    /// <summary>Bands that are narrow at young ages, where hazards change fastest, and where failures crowd.</summary>
    /// <param name="oldestAtRisk">The greatest age at risk.</param>
    /// <param name="edgeOffset">
    /// If given, each edge lies at this plus a whole number, so that none cuts through the day of a failure.
    /// </param>
    public static AgeBands Of(ReadOnlySpan<DatedFailure> failures, double oldestAtRisk, double? edgeOffset)
    {
        var oldest = oldestAtRisk;
        foreach (var failure in failures)
        {
            oldest = Math.Max(oldest, failure.Age);
        }

        double RoundedUp(double edge) => edge > 0 && edgeOffset is { } offset
            ? offset + Math.Ceiling(edge - offset)
            : oldest * Math.Ceiling(edge / oldest * 1e6) / 1e6;

        var edges = new List<double>(BandsByAge + BandsByFailures);
        for (var k = 0; k <= BandsByAge; k++)
        {
            edges.Add(RoundedUp(oldest * Math.Pow((double)k / BandsByAge, 2)));
        }

        var failureAges = SortedSample(failures);
        for (var k = 1; k < BandsByFailures && failureAges.Length > 0; k++)
        {
            edges.Add(RoundedUp(failureAges[k * failureAges.Length / BandsByFailures]));
        }

        edges.Sort();
        return new AgeBands([.. edges.Where((edge, k) => k == 0 || edge > edges[k - 1])]);
    }

    public double LowerEdge(int band) => edges[band];

    public double UpperEdge(int band) => edges[band + 1];

    public double Width(int band) => edges[band + 1] - edges[band];

    /// <summary>An age outside the bands belongs to the nearest.</summary>
    public int IndexOf(double age) => Math.Clamp(edges.FirstAtLeast(age) - 1, 0, edges.Length - 2);

    private static double[] SortedSample(ReadOnlySpan<DatedFailure> failures)
    {
        var ages = new double[Math.Min(failures.Length, AgesSampled)];
        for (var k = 0; k < ages.Length; k++)
        {
            ages[k] = failures[(int)((long)k * failures.Length / ages.Length)].Age;
        }

        Array.Sort(ages);
        return ages;
    }
}
