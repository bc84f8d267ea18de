using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Parts that were at risk from their installation until their unit reached an age in days.</summary>
/// <param name="AgeingRate">How much a part ages in a day: 1, or its daily usage.</param>
/// <param name="Count">How many of the group these are: all, or the share that has this rate of use.</param>
internal readonly record struct TimeAtRisk(UnitGroup Parts, double UntilUnitAge, double AgeingRate, double Count)
{
    /// <summary>The parts' age when their time at risk ends.</summary>
    public double LastPartAge => PartAgeAt(UntilUnitAge);

    /// <summary>The parts' age at an age of their unit, held within the time at risk.</summary>
    public double PartAgeAt(double unitAge) =>
        AgeingRate * Math.Max(0, Math.Min(unitAge, UntilUnitAge) - Parts.InstallAge);

    /// <summary>The same at the end of a date.</summary>
    public double PartAgeOn(DateOnly date) => PartAgeAt(Parts.AgeAt(date));
}
