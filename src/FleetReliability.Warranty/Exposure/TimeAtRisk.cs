using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Parts that were at risk, and on record, between two ages of their unit in days.</summary>
/// <param name="FromUnitAge">The entry age, as a rule zero. A part fitted later is at risk from then.</param>
/// <param name="AgeingRate">How much a part ages in a day: 1, or its daily usage.</param>
/// <param name="Count">
/// How many of the group these are: all, or the share that has this rate of use and was working at the entry age.
/// </param>
internal readonly record struct TimeAtRisk(
    UnitGroup Parts, double FromUnitAge, double UntilUnitAge, double AgeingRate, double Count)
{
    /// <summary>How many more had this rate of use, but are expected to have failed before the entry age.</summary>
    public double FailedUnseen { get; init; }

    /// <summary>The parts' age when their time at risk begins.</summary>
    public double FirstPartAge => PartAgeAt(FromUnitAge);

    /// <summary>The parts' age when their time at risk ends.</summary>
    public double LastPartAge => PartAgeAt(UntilUnitAge);

    /// <summary>Whether it was over before the records began.</summary>
    public bool EndsBeforeEntry => FromUnitAge > 0 && UntilUnitAge <= FromUnitAge;

    /// <summary>The parts' age at an age of their unit, held within the time at risk.</summary>
    public double PartAgeAt(double unitAge) =>
        AgeingRate * Math.Max(0, Math.Max(FromUnitAge, Math.Min(unitAge, UntilUnitAge)) - Parts.InstallAge);

    /// <summary>The same at the end of a date.</summary>
    public double PartAgeOn(DateOnly date) => PartAgeAt(Parts.AgeAt(date));
}
