using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Counts;

/// <summary>The number of trials up to and including the last of a given number of successes.</summary>
public class NegativeBinomial(long successes, double probability) : CountDistribution
{
    private readonly long r = Require.Between(successes, 1, Largest);
    private readonly double p = Require.That(probability <= 1 && probability * Largest >= successes, probability, "from successes / 1e12 to 1");

    /// <inheritdoc/>
    public override double Mean => r / p;

    /// <inheritdoc/>
    public override double StandardDeviation => Math.Sqrt(r * (1 - p)) / p;

    private protected override double LogProbability(long count) =>
        count < r ? double.NegativeInfinity : Math.Log(p) + SaddlePoint.LogBinomial(r - 1, count - r, p, 1 - p);

    private protected override Tails Split(long count) => count < r ? Tails.FromUpper(0) : Incomplete.Beta(r, count - r + 1, p, 1 - p);
}

/// <summary>The number of trials up to and including the first success.</summary>
public sealed class Geometric(double probability) : NegativeBinomial(1, probability);
