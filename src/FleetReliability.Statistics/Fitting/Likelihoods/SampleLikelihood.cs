using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Fitting;

/// <summary>The log-likelihood of a sample under any distribution, on the data's own time scale with no constant dropped.</summary>
/// <param name="rows">As if watched from new.</param>
/// <param name="entries">Suspensions at the entry ages, whose chances divide.</param>
internal sealed class SampleLikelihood(Observation[] rows, Observation[] entries)
{
    private const int CoarseTerms = 48;

    // An interval narrower than this share of its age is taken as density times width: its two tail areas would cancel.
    private const double NarrowInterval = 1e-6;

    public Observation[] Rows => rows;

    public Observation[] Entries => entries;

    /// <summary>The log of a further factor, if there is one. No closed form for the derivatives holds it.</summary>
    public Func<LifeDistribution, double>? LogFactor { get; private init; }

    public SampleLikelihood WithFactor(Func<LifeDistribution, double> logFactor) =>
        new(rows, entries) { LogFactor = LogFactor is { } first ? life => first(life) + logFactor(life) : logFactor };

    /// <summary>A rough likeness with neighbouring rows pooled, for trying many starts.</summary>
    public SampleLikelihood Coarse()
    {
        var failures = Pool(Array.FindAll(rows, row => row.IsFailure));
        var suspensions = Pool(Array.FindAll(rows, row => !row.IsFailure));
        return new([.. failures, .. suspensions], Pool(entries)) { LogFactor = LogFactor };
    }

    /// <summary>Minus infinity for no distribution.</summary>
    public double Of(LifeDistribution? life) =>
        life is null ? double.NegativeInfinity : Sum(rows, life) - Sum(entries, life) + (LogFactor?.Invoke(life) ?? 0);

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
            : [.. rows.OrderBy(row => row.Age).GroupBy(row => (row.Kind, row.Lower == 0)).SelectMany(kind => kind.Chunk(rows.Length / CoarseTerms))
                .Select(Mean)];
    }
}
