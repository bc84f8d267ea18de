namespace FleetReliability.Warranty.History;

/// <summary>A number of units that are alike in all that is known of them, the failed ones included.</summary>
public readonly record struct UnitCount
{
    /// <summary>Those of the cohort that they belong to.</summary>
    public UnitDates Dates { get; init; }

    /// <summary>The day within the build month, where it is known.</summary>
    public DateOnly? Built { get; init; }

    /// <summary>
    /// Null stands for none. An analysis is quicker where units with the same attributes share one list.
    /// </summary>
    public IReadOnlyList<UnitTrait>? Attributes { get; init; }

    /// <summary>How many they are.</summary>
    public long Count { get; init; }
}
