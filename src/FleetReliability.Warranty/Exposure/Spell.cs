using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Exposure;

/// <summary>A failure that the fit uses. The unit's age lies in (Day, Day + 1].</summary>
internal sealed record CountedFailure(FailureRecord Record, DateOnly Start, int Quantity, int Day, bool UnderWarranty)
{
    /// <summary>It is set once all the labels that count are known.</summary>
    public string Mechanism { get; set; } = "";

    public double? Rate => Record.Usage / (Day + 0.5);
}

/// <summary>Like units that have not come back, or parts fitted to them.</summary>
/// <param name="Rate">Their usage a day, where it is known.</param>
internal readonly record struct Spell(DateOnly Start, DateOnly? Retired, double Count, double? Rate = null)
{
    public Clock Clock { get; init; }

    /// <summary>The day of the unit's age on which the part was fitted, or null for an original.</summary>
    public int? Fitted { get; init; }

    /// <summary>The unit's age when the part was new.</summary>
    public double Born => Fitted is { } day ? day + (Clock.IsMonthly ? 0.5 : 0) : Clock.Lead;

    /// <summary>The unit's age in days at the end of this date, had it not retired. Zero or less before it starts.</summary>
    public int AgeAt(DateOnly date) => Clock.Between(Start, date) + 1;

    public int RetiredAge => Retired is { } date ? AgeAt(date) : int.MaxValue;
}

/// <summary>A unit, or a part of a lot, with its failures in order.</summary>
internal sealed record FailedUnit(Spell Unit, CountedFailure[] Failures);
