using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>One product's history, while its files are being read.</summary>
internal sealed record HistoryDraft(string Name)
{
    public UnitTally Units { get; } = new();

    public UnitExtremes Extremes { get; } = new();

    public List<FailureRecord> Failures { get; } = [];

    public List<FailureRecord> ClaimsBeforeDelivery { get; } = [];

    public List<DoubtfulValue> LateDates { get; } = [];

    public List<UsageRecord> Readings { get; } = [];

    /// <summary>The units that an event retired after their own reading was noted.</summary>
    public Dictionary<string, DateOnly> Retirements { get; } = [];

    public void Read(UnitFacts unit, IReadOnlyList<UnitTrait> attributes, DateOnly date, double usage)
    {
        if (unit.InService is { } start)
        {
            Readings.Add(new UsageRecord(start, date, usage)
            {
                Serial = unit.Serial,
                Retired = unit.Retired,
                Count = unit.Quantity ?? 1,
                Built = unit.Built,
                Warranty = unit.Warranty,
                WarrantyEnd = unit.WarrantyEnd,
                Attributes = attributes.Count == 0 ? null : attributes,
            });
        }
    }

    public FleetHistory History(NevadaLayout? chart) => Units.History(Name) with
    {
        Failures = Failures,
        ClaimsBeforeDelivery = ClaimsBeforeDelivery,
        Checks = Extremes.Checks(LateDates),
        Readings = Readings.ConvertAll(reading =>
            Retirements.TryGetValue(reading.Serial!, out var end) ? reading with { Retired = end } : reading),
        Chart = chart,
    };
}
