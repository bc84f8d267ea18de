namespace FleetReliability.Warranty.Forecasting;

/// <summary>Reads a prediction interval from outcomes. It is widened, if need be, to hold the expected value.</summary>
/// <param name="IsOneSided">
/// With no failures there is no estimate, only an upper bound. The expected value and the lower end are then zero.
/// </param>
internal sealed record IntervalLevel(double Confidence, bool IsOneSided)
{
    private const double Rounding = 1e-9;

    /// <summary>The least of the sorted values that is not exceeded with this chance.</summary>
    public static double Quantile(double[] sorted, double chance) =>
        sorted[Math.Clamp((int)Math.Ceiling(chance * sorted.Length) - 1, 0, sorted.Length - 1)];

    /// <summary>Its ends are whole numbers.</summary>
    public Prediction OfCounts(double expected, IEnumerable<double> outcomes)
    {
        var range = OfAmounts(expected, outcomes);

        // The ceiling of a hair below zero is −0, which would be printed with its sign.
        var upper = Math.Abs(Math.Ceiling(range.Upper - Rounding));
        return range with { Lower = Math.Floor(range.Lower + Rounding), Upper = upper };
    }

    public Prediction OfAmounts(double expected, IEnumerable<double> outcomes)
    {
        double[] sorted = [.. outcomes];
        Array.Sort(sorted);
        if (IsOneSided)
        {
            return new Prediction(0, 0, Quantile(sorted, Confidence));
        }

        var lower = Quantile(sorted, (1 - Confidence) / 2);
        var upper = Quantile(sorted, (1 + Confidence) / 2);
        return new Prediction(expected, Math.Min(expected, lower), Math.Max(expected, upper));
    }
}
