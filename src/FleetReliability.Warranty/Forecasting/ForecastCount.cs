using System.Text.Json.Serialization;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>
/// An expected value, and the interval that should hold the outcome at the analysis's confidence level.
/// </summary>
public sealed record Prediction(double Expected, double Lower, double Upper);

/// <summary>One mechanism's part of a forecast. The cost is null where its claims have no known cost.</summary>
public sealed record MechanismCount(string Name, double Expected, double PlugIn, double? Cost)
{
    /// <summary>The lower end of its prediction interval. Null within a single month.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end of its prediction interval. Null within a single month.</summary>
    public double? Upper { get; init; }
}

/// <summary>
/// The failures to expect in some period. With no failures so far there is only an upper bound, and the other figures
/// are zero.
/// </summary>
public record ForecastCount
{
    /// <summary>The best forecast: the mean over every model, parameter and drift that the data allow.</summary>
    public required double Expected { get; init; }

    /// <summary>The lower end of the prediction interval, or null where there is no forecast.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end of the prediction interval, or null where there is no forecast.</summary>
    public double? Upper { get; init; }

    /// <summary>
    /// The count under the fitted models taken as exact: what a desktop tool or a hand calculation gives.
    /// </summary>
    public required double PlugIn { get; init; }

    /// <summary>The expected cost of the claims, or null where no cost is known.</summary>
    public double? Cost { get; init; }

    /// <summary>The lower end of the cost's prediction interval.</summary>
    public double? CostLower { get; init; }

    /// <summary>The upper end of the cost's prediction interval.</summary>
    public double? CostUpper { get; init; }

    /// <summary>The parts, whose expected counts add up to the whole.</summary>
    public required IReadOnlyList<MechanismCount> ByMechanism { get; init; }
}

/// <summary>The failures to expect in one calendar month, or in the rest of the as-of month.</summary>
public sealed record MonthForecast : ForecastCount
{
    /// <summary>For the serializer and for object initializers.</summary>
    public MonthForecast()
    {
    }

    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    internal MonthForecast(DateOnly month, ForecastCount count)
        : base(count) => Month = month.IsoMonth();

    /// <summary>As in 2026-01.</summary>
    [JsonPropertyOrder(-1)]
    public required string Month { get; init; }

    /// <summary>
    /// From the as-of date to the end of this month, for the units in service. A stored forecast is scored on this.
    /// </summary>
    public Prediction? SoFar { get; init; }
}

/// <summary>The spares for one mechanism.</summary>
public sealed record MechanismSpares(string Name, long Count);

/// <summary>
/// The spares that suffice, with the chance <paramref name="ServiceLevel"/>, for the unreported failures and those of
/// the horizon.
/// </summary>
/// <param name="Total">For one stock that serves every mechanism. It is less than the sum of separate stocks.</param>
public sealed record SpareParts(double ServiceLevel, long Total, IReadOnlyList<MechanismSpares> ByMechanism);

/// <summary>The warranty failures to expect, counted when they happen and not when they are reported.</summary>
/// <param name="Months">
/// The rest of the as-of month, if any, and each month of the horizon. Units that have yet to start are included.
/// </param>
/// <param name="Total">The sum of the months.</param>
/// <param name="RemainingWarranty">
/// Of the units in service, until their last warranty has ended; null where warranties have no end.
/// </param>
/// <param name="Unreported">The failures that have happened, but are not on file yet.</param>
public sealed record WarrantyForecast(
    IReadOnlyList<MonthForecast> Months,
    ForecastCount Total,
    ForecastCount? RemainingWarranty,
    ForecastCount Unreported)
{
    /// <summary>The unreported and the remaining warranty together, which is what a reserve covers.</summary>
    public ForecastCount? Outstanding { get; init; }

    /// <summary>Null where there is no forecast.</summary>
    public SpareParts? Spares { get; init; }

    /// <summary>Whether units are taken to go on retiring as they have.</summary>
    public bool AllowsForRetirement { get; init; }
}
