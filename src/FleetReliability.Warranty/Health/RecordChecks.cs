using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Health;

internal sealed record NamedLot(string Serial, UnitDates Dates, long Size);

/// <summary>What was seen of single records as they were read. A history holds most units only as counts.</summary>
internal sealed record RecordChecks
{
    /// <summary>Enough to hold the doubtful ones and the next.</summary>
    public const int LotsKept = FarValues.MostAtOnce + 1;

    public IReadOnlyList<DoubtfulValue> LoneDates { get; init; } = [];

    /// <summary>The largest first.</summary>
    public IReadOnlyList<NamedLot> LargestLots { get; init; } = [];

    /// <summary>How many records stand for several units.</summary>
    public long Lots { get; init; }

    public long SingleUnits { get; init; }

    /// <summary>The keys of what someone has looked at and found right.</summary>
    public IReadOnlySet<string> Confirmed { get; init; } = new HashSet<string>();
}
