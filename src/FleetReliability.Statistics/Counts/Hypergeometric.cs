using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Counts;

/// <summary>The number of defective units in a sample drawn without replacement.</summary>
public sealed class Hypergeometric(long population, long defective, long sample) : CountDistribution
{
    private readonly long total = Require.Between(population, 1, Largest);
    private readonly long bad = Require.Between(defective, 0, population);
    private readonly long drawn = Require.Between(sample, 0, population);

    /// <inheritdoc/>
    public override double Mean => (double)drawn * bad / total;

    /// <inheritdoc/>
    public override double StandardDeviation => total == 1 ? 0 : Math.Sqrt(Mean * (total - bad) / total * (total - drawn) / (total - 1));

    // The ratio of three binomial terms, whatever their common probability. This choice keeps each near its peak.
    private protected override double LogProbability(long count)
    {
        var (p, q, good) = ((double)drawn / total, (double)(total - drawn) / total, drawn - count);
        return count < 0 || count > bad || good < 0 || good > total - bad
            ? double.NegativeInfinity
            : SaddlePoint.LogBinomial(count, bad - count, p, q) + SaddlePoint.LogBinomial(good, total - bad - good, p, q)
                - SaddlePoint.LogBinomial(drawn, total - drawn, p, q);
    }

    private protected override Tails Split(long count) =>
        count >= drawn ? Tails.FromLower(0) : count < Mean ? Tails.FromLower(LogTail(count, -1)) : Tails.FromUpper(LogTail(count + 1, 1));

    // Away from the mean the terms only fall.
    private double LogTail(long from, int step)
    {
        var sum = double.NegativeInfinity;
        for (var count = from; LogProbability(count) is var term && term > sum - 50; count += step)
        {
            sum = LogMath.LogSum(sum, term);
        }

        return sum;
    }
}
