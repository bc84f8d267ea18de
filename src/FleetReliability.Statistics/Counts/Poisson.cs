using FleetReliability.Statistics.Numerics;

namespace FleetReliability.Statistics.Counts;

/// <summary>The number of events that strike independently at a steady rate.</summary>
public sealed class Poisson(double mean) : CountDistribution
{
    /// <inheritdoc/>
    public override double Mean { get; } = Require.That(mean is >= 0 and <= Largest, mean, "from 0 to 1e12");

    /// <inheritdoc/>
    public override double StandardDeviation => Math.Sqrt(Mean);

    private protected override double LogProbability(long count) => SaddlePoint.LogPoisson(count, Mean);

    private protected override Tails Split(long count) => Incomplete.Gamma(count + 1.0, Mean).Swapped();
}
