using System.Text.Json.Serialization;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>One mechanism's part of a forecast. The cost is null where its claims have no known cost.</summary>
public sealed record MechanismCount(string Name, double Expected, double PlugIn, double? Cost);

/// <summary>The failures to expect in some period.</summary>
public record ForecastCount
{
    /// <summary>The best forecast.</summary>
    public required double Expected { get; init; }

    /// <summary>The lower end of the prediction interval, or null where none was computed.</summary>
    public double? Lower { get; init; }

    /// <summary>The upper end of the prediction interval, or null where none was computed.</summary>
    public double? Upper { get; init; }

    /// <summary>The count under the fitted models taken as exact: what a desktop tool or a hand calculation gives.</summary>
    public required double PlugIn { get; init; }

    /// <summary>The expected cost of the claims, or null where no cost is known.</summary>
    public double? Cost { get; init; }

    /// <summary>The parts, which add up to the whole.</summary>
    public required IReadOnlyList<MechanismCount> ByMechanism { get; init; }

    internal static ForecastCount Of(IReadOnlyList<string> names, double[] counts, IReadOnlyDictionary<string, double>? claimCosts = null)
    {
        double? Cost(string name, double count) => claimCosts is not null && claimCosts.TryGetValue(name, out var each) ? each * count : null;

        MechanismCount[] parts = [.. names.Zip(counts, (name, count) => new MechanismCount(name, count, count, Cost(name, count)))];
        return new ForecastCount
        {
            Expected = counts.Sum(),
            PlugIn = counts.Sum(),
            Cost = parts.Length > 0 && parts.All(part => part.Cost is not null) ? parts.Sum(part => part.Cost) : null,
            ByMechanism = parts,
        };
    }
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
}

/// <summary>The warranty failures to expect from the units in service.</summary>
/// <param name="Months">The rest of the as-of month, if any, and each month of the horizon.</param>
/// <param name="Total">The sum of the months.</param>
/// <param name="RemainingWarranty">Until the last warranty has ended; null where warranties have no end.</param>
public sealed record WarrantyForecast(IReadOnlyList<MonthForecast> Months, ForecastCount Total, ForecastCount? RemainingWarranty);
