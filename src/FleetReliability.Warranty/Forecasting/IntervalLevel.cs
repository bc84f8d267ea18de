namespace FleetReliability.Warranty.Forecasting;

/// <summary>Reads a prediction interval from simulated outcomes. It is widened, where need be, to hold the expected value.</summary>
/// <param name="IsOneSided">With no failures there is no estimate, only an upper bound. The expected value and the lower end are then zero.</param>
internal sealed record IntervalLevel(double Confidence, bool IsOneSided)
{
    /// <summary>The least of the sorted values that is not exceeded with this chance.</summary>
    public static double Quantile(double[] sorted, double chance) => sorted[Math.Clamp((int)Math.Ceiling(chance * sorted.Length) - 1, 0, sorted.Length - 1)];

    public Prediction Counts(double expected, IEnumerable<double> outcomes) => Amounts(expected, outcomes) is var range
        ? range with { Lower = Math.Floor(range.Lower + 1e-9), Upper = Math.Abs(Math.Ceiling(range.Upper - 1e-9)) }
        : range;

    public Prediction Amounts(double expected, IEnumerable<double> outcomes)
    {
        double[] sorted = [.. outcomes];
        Array.Sort(sorted);
        return IsOneSided
            ? new Prediction(0, 0, Quantile(sorted, Confidence))
            : new Prediction(
                expected, Math.Min(expected, Quantile(sorted, (1 - Confidence) / 2)), Math.Max(expected, Quantile(sorted, (1 + Confidence) / 2)));
    }
}
