using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>One product's history, while its files are being read.</summary>
internal sealed record HistoryDraft(string Name)
{
    public UnitTally Units { get; } = new();

    public List<FailureRecord> Failures { get; } = [];

    public List<UsageRecord> Readings { get; } = [];

    /// <summary>The units that an event retired after their own reading was noted.</summary>
    public Dictionary<string, DateOnly> Retirements { get; } = [];

    public void Read(UnitFacts unit, DateOnly date, double usage) => Readings.AddRange(unit.InService is { } start
        ? [new UsageRecord(start, date, usage) { Serial = unit.Serial, Retired = unit.Retired, Count = unit.Quantity ?? 1 }]
        : []);

    public FleetHistory History(NevadaLayout? chart) => new(
        Name, Units.Cohorts, Failures, Readings.ConvertAll(r => Retirements.TryGetValue(r.Serial!, out var end) ? r with { Retired = end } : r))
    {
        Chart = chart,
        Attributes = Units.Groups,
    };
}
