using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Hazards;

/// <summary>The likelihood of an exposure table under a life and one kind of drift.</summary>
/// <remarks>
/// The hazard is taken as constant within a band of age. A cell's failures are then Poisson, with a mean of its
/// exposure times the band's rise in cumulative hazard times the month's level. The levels are integrated out.
/// </remarks>
internal sealed record LexisLikelihood(ExposureTable Table, Drift Drift)
{
    /// <summary>Up to a constant.</summary>
    public double Log(LifeDistribution life)
    {
        Span<double> rises = stackalloc double[Table.LogUpperEdges.Length];
        FillRises(life, rises);
        return VectorSums.WeightedLogs(rises, Table.FailuresByBand) + Filter(rises).LogEvidence;
    }

    /// <summary>Where the drift stands after the last month, if this is the life.</summary>
    public DriftState StateUnder(LifeDistribution life)
    {
        Span<double> rises = stackalloc double[Table.LogUpperEdges.Length];
        FillRises(life, rises);
        return Filter(rises).State;
    }

    /// <summary>The rise of the cumulative hazard over each band.</summary>
    public void FillRises(LifeDistribution life, Span<double> rises)
    {
        life.CumulativeHazards(Table.LogUpperEdges, unit: 1, rises);
        for (var band = rises.Length - 1; band > 0; band--)
        {
            rises[band] = Math.Max(0, rises[band] - rises[band - 1]);
        }
    }

    private FilteredDrift Filter(ReadOnlySpan<double> rises)
    {
        Span<double> expected = stackalloc double[Table.FailuresByMonth.Length];
        for (var month = 0; month < expected.Length; month++)
        {
            expected[month] = VectorSums.Dot(Table.ExposureIn(month), rises);
        }

        return DriftFilter.Run(Drift, Table.FailuresByMonth, expected);
    }
}
