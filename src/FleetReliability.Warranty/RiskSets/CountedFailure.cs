using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>A return that the analysis uses.</summary>
/// <param name="Mechanism">Its label, in the one spelling that stands for all.</param>
/// <param name="Start">The day on which its unit entered service, as recorded or estimated.</param>
/// <param name="Day">Of the unit's age, from 0: the failure lies in (Day, Day + 1]. A chart counts months.</param>
internal sealed record CountedFailure(
    FailureRecord Record, string Mechanism, DateOnly Start, int Quantity, int Day, bool UnderWarranty)
{
    /// <summary>The unit's rate of use, where the return gives its usage.</summary>
    public double? DailyUsage => Record.Usage / (Day + 0.5);
}

/// <summary>A unit, or a part of a lot, with its failures in order.</summary>
internal sealed record FailedUnit(UnitGroup Unit, IReadOnlyList<CountedFailure> Failures)
{
    public CountedFailure FirstFailure => Failures[0];
}
