using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>One product's amount, with the equally likely outcomes that its range came from.</summary>
internal sealed record SimulatedAmount(Prediction Amount, double Confidence, IReadOnlyList<double> Outcomes);

/// <summary>The sum of several products' amounts, whose range comes from whole futures of the company.</summary>
/// <param name="Amount">With the products independent of one another.</param>
/// <param name="Together">With all of them high or low at once, which is the widest that it could be.</param>
/// <param name="Confidence">The highest of the products' levels.</param>
internal sealed record SimulatedTotal(Prediction Amount, Prediction Together, double Confidence)
{
    private const int KeptOutcomes = 200;
    private const int Futures = 100 * KeptOutcomes;

    /// <summary>Few enough to store. Each is the mean of a run of the sorted outcomes, so the mean is kept.</summary>
    public static double[] Condense(IEnumerable<double> outcomes)
    {
        double[] sorted = [.. outcomes.Order()];
        return [.. sorted.Chunk(Math.Max(1, sorted.Length / KeptOutcomes)).Select(run => Math.Round(run.Average(), 2))];
    }

    /// <param name="parts">At least one. Their order has no bearing.</param>
    public static SimulatedTotal Of(IEnumerable<SimulatedAmount> parts)
    {
        var ordered = parts.OrderBy(part => part.Amount.Expected).ThenBy(part => part.Amount.Upper).ToList();
        if (ordered is [var only])
        {
            return new SimulatedTotal(only.Amount, only.Amount, only.Confidence);
        }

        var level = new IntervalLevel(ordered.Max(part => part.Confidence), IsOneSided: false);
        var independent = new double[Futures];
        var together = new double[Futures];
        var random = new SplitMix64(1);
        foreach (var outcomes in ordered.Select(part => part.Outcomes))
        {
            // Each outcome is used equally often, so that chance enters only through their pairing.
            double[] repeated = [.. Enumerable.Range(0, Futures).Select(k => outcomes[k * outcomes.Count / Futures])];
            VectorSums.AddScaled(1, repeated, together);
            random.Shuffle(repeated);
            VectorSums.AddScaled(1, repeated, independent);
        }

        var expected = ordered.Sum(part => part.Amount.Expected);
        return new SimulatedTotal(
            level.OfAmounts(expected, independent), level.OfAmounts(expected, together), level.Confidence);
    }
}
