using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Fitting;

/// <summary>The log-likelihood of a sample under any distribution, on the data's own time scale with no constant dropped.</summary>
internal sealed class SampleLikelihood
{
    private const int CoarseTerms = 48;

    // An interval narrower than this share of its age is taken as density times width: its two tail areas would cancel.
    private const double NarrowInterval = 1e-6;

    private readonly Observation[] failures;
    private readonly Observation[] survivals;
    private readonly Observation[] entries;

    public SampleLikelihood(LifeSample sample)
    {
        var rows = sample.Observations.Where(row => row.IsFailure || row.Lower > row.Entry).ToList();
        failures = [.. new LifeSample(rows.Where(row => row.IsFailure).Select(row => row.FromBirth())).Observations];
        survivals = [.. new LifeSample(rows.Where(row => !row.IsFailure).Select(row => row.FromBirth())).Observations];
        entries = [.. new LifeSample(rows.Where(row => row.Entry > 0).Select(row => Observation.Suspension(row.Entry, row.Count))).Observations];
    }

    private SampleLikelihood(SampleLikelihood fine) =>
        (failures, survivals, entries) = (Pool(fine.failures), Pool(fine.survivals), Pool(fine.entries));

    /// <summary>A quick likeness with neighbouring rows pooled, for trying many starts.</summary>
    public SampleLikelihood Coarse() => new(this);

    /// <summary>Minus infinity for no distribution.</summary>
    public double Of(LifeDistribution? life) =>
        life is null ? double.NegativeInfinity : Sum(failures, life) + Sum(survivals, life) - Sum(entries, life);

    private static double Sum(Observation[] rows, LifeDistribution life)
    {
        var sum = 0.0;
        foreach (var row in rows)
        {
            var width = row.Upper - row.Lower;
            sum += row.Count * (width > 0 && width < NarrowInterval * row.Lower ? life.LogDensity(row.Age) + Math.Log(width) : row.LogChance(life));
        }

        return sum;
    }

    private static Observation[] Pool(Observation[] rows)
    {
        static Observation Mean(Observation[] group)
        {
            var count = group.Sum(row => row.Count);
            var (lower, upper) = (group.Sum(row => row.Count * row.Lower) / count, group.Sum(row => row.Count * row.Upper) / count);
            return !group[0].IsFailure ? Observation.Suspension(lower, count)
                : upper > lower ? Observation.Interval(lower, upper, count)
                : Observation.Failure(upper, count);
        }

        return rows.Length <= 2 * CoarseTerms
            ? rows
            : [.. rows.GroupBy(row => (row.Kind, row.Lower == 0)).SelectMany(kind => kind.Chunk(rows.Length / CoarseTerms)).Select(Mean)];
    }
}
