using FleetReliability.Warranty.Numerics;
using MathNet.Numerics.Distributions;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Rates of use whose logarithm is normal, with this mean and standard deviation.</summary>
internal sealed record LognormalRates(double LogMean, double LogSpread)
{
    /// <summary>By the moments of the logarithms.</summary>
    public static LognormalRates Fit(IReadOnlyList<WeightedValue> logRates) =>
        new(WeightedValue.Mean(logRates), Math.Sqrt(WeightedValue.Variance(logRates)));

    public WeightedValue[] Classes(int count)
    {
        var logRates = LogGrid(spreads: 4, pointsPerSpread: 100);
        return WeightedValue.Classes(logRates.Select(point => point with { Value = Math.Exp(point.Value) }), count);
    }

    /// <summary>
    /// One step towards the fleet's rates under which the units that come back look like the returns.
    /// </summary>
    /// <param name="chanceOfReturn">For a daily usage.</param>
    public LognormalRates MovedToMatch(LognormalRates returns, Func<double, double> chanceOfReturn)
    {
        var comingBack = LogGrid(spreads: 6, pointsPerSpread: 10)
            .Select(point => point with { Weight = point.Weight * chanceOfReturn(Math.Exp(point.Value)) });
        var predicted = Fit([.. comingBack]);
        if (!(predicted.LogSpread > 0 && returns.LogSpread > 0))
        {
            return this;
        }

        // The step is bounded, since early rounds rest on rough lives.
        return new LognormalRates(
            LogMean + Math.Clamp(returns.LogMean - predicted.LogMean, -1, 1),
            Math.Min(2 * returns.LogSpread, LogSpread * returns.LogSpread / predicted.LogSpread));
    }

    // Log rates out to this many standard deviations on each side, weighted by their density.
    private IEnumerable<WeightedValue> LogGrid(int spreads, int pointsPerSpread) => Enumerable
        .Range(-spreads * pointsPerSpread, (2 * spreads * pointsPerSpread) + 1)
        .Select(k => new WeightedValue(
            LogMean + (LogSpread * k / pointsPerSpread), Normal.PDF(0, 1, (double)k / pointsPerSpread)));
}
