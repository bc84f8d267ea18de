using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Counts;

/// <summary>The distribution of a number of events, exact in both tails.</summary>
public abstract class CountDistribution
{
    /// <summary>The most trials, units or expected events that a distribution may be given.</summary>
    public const long Largest = 1_000_000_000_000;

    private protected CountDistribution()
    {
    }

    /// <summary>The expected count.</summary>
    public abstract double Mean { get; }

    /// <summary>The spread of the count.</summary>
    public abstract double StandardDeviation { get; }

    /// <summary>P(N = count).</summary>
    public double Probability(long count) => count < 0 ? 0 : Math.Exp(LogProbability(count));

    /// <summary>P(N ≤ count).</summary>
    public double AtMost(long count) => count < 0 ? 0 : Math.Exp(Split(count).LogLower);

    /// <summary>P(N ≥ count).</summary>
    public double AtLeast(long count) => count <= 0 ? 1 : Math.Exp(Split(count - 1).LogUpper);

    /// <summary>The least count that is not exceeded with this chance. For a count of failures, the spares to hold.</summary>
    public long Quantile(double chance)
    {
        // The allowance keeps rounding from passing over a count whose chance is exactly the one asked for.
        var tail = Math.Log(Math.Min(Require.Fraction(chance), 1 - chance));
        bool Suffices(long count) => chance < 0.5 ? Split(count).LogLower >= tail - 1e-12 : Split(count).LogUpper <= tail + 1e-12;

        // By Cantelli's inequality the answer is no higher than this.
        return Bisection.First(Suffices, -1, (long)Math.Ceiling(Mean + (StandardDeviation * Math.Sqrt(chance / (1 - chance)))));
    }

    private protected abstract double LogProbability(long count);

    /// <summary>P(N ≤ count) and P(N > count).</summary>
    private protected abstract Tails Split(long count);
}
