using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Exposure;

/// <summary>One mechanism's failures and time at risk by band of age and calendar month: a Lexis table.</summary>
/// <remarks>
/// It lets ageing be told from drift, and its size does not depend on the fleet's. Whatever goes by band is padded to
/// whole vectors.
/// </remarks>
internal sealed class ExposureTable(AgeBands bands, int months)
{
    private readonly double[] logUpperEdges = new double[VectorSums.Padded(bands.Count)];
    private readonly double[] failuresByBand = new double[VectorSums.Padded(bands.Count)];
    private readonly double[] failuresByMonth = new double[months];
    private readonly double[][] exposure = new double[months][];

    public AgeBands Bands => bands;

    public ReadOnlySpan<double> LogUpperEdges => logUpperEdges;

    public ReadOnlySpan<double> FailuresByBand => failuresByBand;

    public ReadOnlySpan<double> FailuresByMonth => failuresByMonth;

    /// <summary>The geometric mean age of the failures.</summary>
    public double TypicalFailureAge { get; private set; }

    /// <summary>Failures over time at risk.</summary>
    public double FailureRate { get; private set; }

    public static ExposureTable Of(ExposureGrid grid, ReadOnlySpan<DatedFailure> failures)
    {
        var bands = grid.Bands;
        var table = new ExposureTable(bands, grid.Months);
        for (var band = 0; band < table.logUpperEdges.Length; band++)
        {
            table.logUpperEdges[band] = Math.Log(bands.UpperEdge(Math.Min(band, bands.Count - 1)));
        }

        var sumOfLogAges = 0.0;
        foreach (var failure in failures)
        {
            table.failuresByBand[bands.IndexOf(failure.Age)] += failure.Count;
            table.failuresByMonth[failure.Month] += failure.Count;
            sumOfLogAges += failure.Count * Math.Log(failure.Age);
        }

        var timeAtRisk = 0.0;
        for (var month = 0; month < grid.Months; month++)
        {
            table.exposure[month] = grid.Row(month);
            for (var band = bands.Count - 1; band >= 0; band--)
            {
                timeAtRisk += table.exposure[month][band] * bands.Width(band);
            }
        }

        var count = table.failuresByMonth.Sum();
        table.TypicalFailureAge = Math.Exp(sumOfLogAges / count);
        table.FailureRate = count / timeAtRisk;
        return table;
    }

    /// <summary>One month's time at risk in each band, in units of one part through the whole band.</summary>
    public ReadOnlySpan<double> ExposureIn(int month) => exposure[month];
}
