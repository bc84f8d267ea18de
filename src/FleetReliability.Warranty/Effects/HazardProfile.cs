namespace FleetReliability.Warranty.Effects;

/// <summary>A mechanism's hazard as the forecast has it, averaged over the paths, to apply to single units.</summary>
/// <remarks>A unit's hazard is that of the curve, times each of the ratios that holds for it.</remarks>
public sealed record HazardProfile
{
    /// <summary>The last age of the curve, in the analysis's time unit.</summary>
    public double OldestAge { get; init; }

    /// <summary>
    /// The cumulative hazard of the fleet's average unit, at the drift's mean level over the next year. Value k of n,
    /// from 1, is that at the age (k / n)² · <see cref="OldestAge"/>.
    /// </summary>
    public IReadOnlyList<double> CumulativeHazards { get; init; } = [];

    /// <summary>The earliest first. Each holds until the next, and the first for all before it too.</summary>
    public IReadOnlyList<BuildRatio> Builds { get; init; } = [];

    /// <summary>For the attributes that the forecast tells apart.</summary>
    public IReadOnlyList<AttributeRatio> Attributes { get; init; } = [];

    /// <summary>From January to December, or empty.</summary>
    public IReadOnlyList<double> Seasons { get; init; } = [];

    /// <summary>The ratio in the last 30 days of cover.</summary>
    public double ExpiryRush { get; init; } = 1;
}

/// <summary>The hazard ratio of the units built from a day.</summary>
public sealed record BuildRatio
{
    /// <summary>By the analysis's <see cref="BuildBasis"/>.</summary>
    public DateOnly From { get; init; }

    /// <summary>Against the fleet's average unit.</summary>
    public double Ratio { get; init; }
}

/// <summary>The hazard ratio of the units with one value of an attribute.</summary>
public sealed record AttributeRatio
{
    /// <summary>The attribute.</summary>
    public string Name { get; init; } = "";

    /// <summary>Null for all the values that are not listed, and for units with none.</summary>
    public string? Value { get; init; }

    /// <summary>Against the fleet's average unit.</summary>
    public double Ratio { get; init; }
}
