using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Numerics;
using MathNet.Numerics.RootFinding;

namespace FleetReliability.Statistics.Nonparametric;

/// <summary>How the failure of rank i among n units is turned into a share failed.</summary>
public enum PlottingRule
{
    /// <summary>The median of Beta(i, n − i + 1).</summary>
    MedianRank,

    /// <summary>(i − 0.3) / (n + 0.4).</summary>
    Benard,

    /// <summary>i / (n + 1).</summary>
    Mean,

    /// <summary>(i − 0.5) / n.</summary>
    Midpoint,

    /// <summary>One less the product-limit estimate. A last failure with no survivor stands at 1, and is left out.</summary>
    KaplanMeier,
}

/// <summary>Which of several failures at one age get a point.</summary>
public enum TiedFailures
{
    /// <summary>Each, at its own rank.</summary>
    All,

    /// <summary>Only the one of highest rank, as Weibull++ treats a grouped row.</summary>
    Highest,
}

/// <summary>One failed unit on probability paper.</summary>
public readonly record struct PlottingPosition(double Age, double Rank, double Unreliability);

/// <summary>Ranks failures, with Johnson's adjustment for suspensions. A failure comes before a suspension of the same age.</summary>
public static class PlottingPositions
{
    /// <summary>The most failures that are ranked one by one.</summary>
    public const int MostFailures = 1_000_000;

    // From here on the median of a beta is (a − ⅓) / (a + b − ⅔) to nine digits (Kerman 2011).
    private const double LargeRank = 5000;

    /// <summary>Whether ranks are defined: every failure has an exact age, every unit is watched from new, and counts are whole.</summary>
    public static bool CanRank(LifeSample sample) => sample.Failures <= MostFailures
        && sample.Observations.All(row => row is { Kind: not ObservationKind.Interval, Entry: 0, Count: var n } && n % 1 == 0);

    /// <summary>A position for each failed unit, youngest first.</summary>
    /// <exception cref="ArgumentException">The sample does not meet <see cref="CanRank"/>.</exception>
    public static IReadOnlyList<PlottingPosition> Of(LifeSample sample, PlottingRule rule = PlottingRule.MedianRank, TiedFailures ties = TiedFailures.All)
    {
        if (!CanRank(sample))
        {
            throw new ArgumentException("Ranks need exact failures and suspensions, all watched from new.", nameof(sample));
        }

        var (n, left, rank, surviving, positions) = (sample.Units, sample.Units, 0.0, 1.0, new List<PlottingPosition>());
        foreach (var row in sample.Observations)
        {
            for (var unit = 0; row.IsFailure && unit < row.Count; unit++)
            {
                rank += (n + 1 - rank) / (left - unit + 1);
                surviving *= 1 - (1 / (left - unit));
                positions.Add(new PlottingPosition(row.Age, rank, rule switch
                {
                    PlottingRule.MedianRank => MedianRank(rank, n - rank + 1),
                    PlottingRule.Benard => (rank - 0.3) / (n + 0.4),
                    PlottingRule.Mean => rank / (n + 1),
                    PlottingRule.Midpoint => (rank - 0.5) / n,
                    _ => 1 - surviving,
                }));
            }

            left -= row.Count;
        }

        return
        [
            .. positions.Where((position, k) =>
                position.Unreliability < 1 && (ties == TiedFailures.All || k + 1 == positions.Count || positions[k + 1].Age > position.Age)),
        ];
    }

    private static double MedianRank(double a, double b)
    {
        if (a > b)
        {
            return 1 - MedianRank(b, a);
        }

        // The approximation is never off by as much as 4%.
        var guess = (a - (1.0 / 3)) / (a + b - (2.0 / 3));
        double Excess(double factor) => Incomplete.Beta(a, b, guess * factor, 1 - (guess * factor)).LogLower - Math.Log(0.5);

        return a >= LargeRank ? guess : guess * Brent.FindRoot(Excess, 1 - (0.1 / a), 1 + (0.1 / a), 1e-10);
    }
}
