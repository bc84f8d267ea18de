using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Exposure;

/// <summary>The daily usage of new units, for those without a reading of their own. Each keeps a steady rate.</summary>
/// <param name="Classes">The rates in rising order, each with its share of the fleet.</param>
/// <param name="DrivesLife">Whether mechanisms age by usage, and not by time.</param>
internal sealed record UsageRates(IReadOnlyList<WeightedValue> Classes, bool DrivesLife)
{
    private const double NegligibleShare = 1e-12;

    /// <summary>No unit ever reaches a usage limit.</summary>
    public static UsageRates Unknown { get; } = new([new WeightedValue(0, 1)], DrivesLife: false);

    public bool AreKnown => this != Unknown;

    public double Mean { get; } = WeightedValue.Mean(Classes);

    /// <summary>Bayes's rule: the rates with new shares that add up to 1. Negligible ones are dropped.</summary>
    /// <param name="logWeight">Of a rate's share times the chance, at that rate, of what was seen.</param>
    public static IEnumerable<WeightedValue> Reweigh(
        IReadOnlyList<WeightedValue> rates, Func<WeightedValue, double> logWeight)
    {
        // Weights are taken from the largest, since the chances themselves may underflow.
        double[] logs = [.. rates.Select(logWeight)];
        var largest = logs.Max();
        double[] weights = [.. logs.Select(log => double.IsFinite(largest) ? Math.Exp(log - largest) : 1)];
        var total = weights.Sum();
        return rates
            .Select((rate, k) => rate with { Weight = weights[k] / total })
            .Where(rate => rate.Weight > NegligibleShare);
    }

    /// <summary>How much a part ages in a day, at this daily usage.</summary>
    public double AgeingRate(double dailyUsage) => DrivesLife ? dailyUsage : 1;
}
