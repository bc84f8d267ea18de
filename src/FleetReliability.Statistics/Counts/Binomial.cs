using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Counts;

/// <summary>The number of events in independent trials that each have the same probability.</summary>
public sealed class Binomial(long trials, double probability) : CountDistribution
{
    private readonly long n = Require.Between(trials, 0, Largest);
    private readonly double p = Require.Probability(probability);

    /// <inheritdoc/>
    public override double Mean => n * p;

    /// <inheritdoc/>
    public override double StandardDeviation => Math.Sqrt(n * p * (1 - p));

    private protected override double LogProbability(long count) =>
        count > n ? double.NegativeInfinity : SaddlePoint.LogBinomial(count, n - count, p, 1 - p);

    private protected override Tails Split(long count) => count >= n ? Tails.FromLower(0) : Incomplete.Beta(count + 1, n - count, p, 1 - p).Swapped();
}
