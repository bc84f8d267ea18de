using System.Text.Json;

namespace FleetReliability.Warranty.Calculators;

/// <summary>What the calculator can work out.</summary>
/// <remarks>The names, in camel case, are the keys of <c>fleetrel calc --json</c>, so they never change.</remarks>
internal enum Quantity
{
    Mean,
    Median,
    Mode,
    StandardDeviation,
    Skewness,
    Life,
    Reliability,
    Unreliability,
    Density,
    Hazard,
    Fit,
    PercentPer1000Hours,
    CumulativeHazard,
    MeanResidualLife,
    ConditionalReliability,
    ExpectedFailures,
    LongestMission,
    Probability,
    AtMost,
    AtLeast,
    Quantile,
    Time,
    Failures,
    Mtbf,
    Lower,
    Upper,
    Rate,
    FitUpper,
}

/// <summary>One figure of a calculation.</summary>
internal sealed class Answer(Quantity quantity, double? value)
{
    /// <summary>A FIT is one failure in this many hours.</summary>
    public const double HoursPerFit = 1e9;

    public Quantity Quantity { get; } = quantity;

    /// <summary>Null where the quantity is infinite or does not exist.</summary>
    public double? Value { get; } = value is { } number && double.IsFinite(number) ? number : null;

    public string Key => JsonNamingPolicy.CamelCase.ConvertName(Quantity.ToString());

    /// <summary>A failure rate per hour in the two forms that data sheets use.</summary>
    public static Answer[] Rates(double? perHour) =>
        [new(Quantity.Fit, perHour * HoursPerFit), new(Quantity.PercentPer1000Hours, perHour * 1e5)];
}
