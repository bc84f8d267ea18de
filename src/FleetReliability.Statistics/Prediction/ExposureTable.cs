using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Statistics.Prediction;

/// <summary>Units that ran from one age to another within one calendar month.</summary>
internal readonly record struct Running(int Month, double From, double To, double Count);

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

    private readonly double[] edges;
    private readonly double[] byBand;
    private readonly double[] byMonth;
    private readonly double[][] exposure;

    /// <param name="phase">If given, edges lie at this plus a whole number, so that none cuts through a failure's interval.</param>
    public ExposureTable(int months, double oldest, double? phase, IReadOnlyList<Failing> failures, IEnumerable<Running> running)
    {
        double[] ages = [.. failures.Select(failure => failure.Age).Order()];
        edges =
        [
            .. Enumerable.Range(0, BandsByAge + 1).Select(k => oldest * Math.Pow((double)k / BandsByAge, 2))
                .Concat(Enumerable.Range(1, BandsByFailures - 1).Select(k => ages[k * ages.Length / BandsByFailures]))
                .Select(edge => edge > 0 && phase is { } shift ? shift + Math.Ceiling(edge - shift) : oldest * Math.Ceiling(edge / oldest * 1e6) / 1e6)
                .Distinct().Order(),
        ];
        (byBand, byMonth) = (new double[edges.Length - 1], new double[months]);
        foreach (var failure in failures)
        {
            byBand[Band(failure.Age)] += failure.Count;
            byMonth[failure.Month] += failure.Count;
        }

        // Exposure is in whole bands. A run adds the part of the band in which it ends, and all of each band before that.
        exposure = [.. byMonth.Select(_ => new double[byBand.Length])];
        double[][] passing = [.. byMonth.Select(_ => new double[byBand.Length])];
        void Reach(int month, double age, double count)
        {
            var band = Band(age);
            exposure[month][band] += count * (age - edges[band]) / (edges[band + 1] - edges[band]);
            passing[month][band] += count;
        }

        foreach (var run in running)
        {
            Reach(run.Month, run.To, run.Count);
            Reach(run.Month, run.From, -run.Count);
        }

        foreach (var (row, ends) in exposure.Zip(passing))
        {
            for (var (band, older) = (row.Length - 1, 0.0); band >= 0; older += ends[band--])
            {
                row[band] = row[band] + older > 1e-7 ? row[band] + older : 0;
            }
        }

        Failures = byMonth.Sum();
        Centre = Math.Exp(failures.Sum(failure => failure.Count * Math.Log(failure.Age)) / Failures);
        Rate = Failures / exposure.Sum(row => row.Select((bands, k) => bands * (edges[k + 1] - edges[k])).Sum());
    }

    public double Failures { get; }

    public double Oldest => edges[^1];

    /// <summary>The geometric mean age of the failures.</summary>
    public double Centre { get; }

    /// <summary>Failures over time at risk.</summary>
    public double Rate { get; }

    /// <summary>Up to a constant, with the monthly levels integrated out.</summary>
    public double LogLikelihood(LifeDistribution life, Drift drift, out DriftState state)
    {
        Span<double> rises = stackalloc double[byBand.Length];
        Span<double> expected = stackalloc double[byMonth.Length];
        var (sum, before) = (0.0, 0.0);
        for (var band = 0; band < rises.Length; band++)
        {
            var after = life.CumulativeHazard(edges[band + 1]);
            (rises[band], before) = (Math.Max(0, after - before), after);
            sum += byBand[band] > 0 ? byBand[band] * Math.Log(rises[band]) : 0;
        }

        for (var month = 0; month < expected.Length; month++)
        {
            expected[month] = Dot(exposure[month], rises);
        }

        return sum + drift.Filter(byMonth, expected, out state);
    }

    private static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var sum = 0.0;
        for (var k = 0; k < x.Length; k++)
        {
            sum += x[k] * y[k];
        }

        return sum;
    }

    private int Band(double age) => Math.Clamp((Array.BinarySearch(edges, age) is var index && index >= 0 ? index : ~index) - 1, 0, edges.Length - 2);
}
