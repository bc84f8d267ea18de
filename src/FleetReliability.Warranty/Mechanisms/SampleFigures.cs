using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>What sets the level of a life against a sample's time at risk.</summary>
internal static class SampleFigures
{
    private const double ShareOlder = 1.0 / 3;

    /// <summary>The age that a third of the units have reached, of a sample that has some time at risk.</summary>
    /// <remarks>There the sample fixes a life's level, almost whatever its shape.</remarks>
    public static double PivotAge(this LifeSample sample)
    {
        var rows = sample.Observations.Where(row => row.Age > 0).OrderByDescending(row => row.Age).ToList();
        var left = ShareOlder * rows.Sum(row => row.Count);
        return rows.First(row => (left -= row.Count) <= 0).Age;
    }

    public static double FailuresUnder(this LifeSample sample, LifeDistribution life) =>
        sample.Observations.Sum(row => row.Count * (life.CumulativeHazard(row.Age) - life.CumulativeHazard(row.Entry)));
}
