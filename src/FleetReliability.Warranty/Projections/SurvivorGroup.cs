using System.Collections.Immutable;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Projections;

/// <summary>Whether units are in the reserve.</summary>
internal enum SalesStatus
{
    InService,

    /// <summary>Stock and future sales. They count in the months of the horizon, but not in the reserve.</summary>
    Unsold,
}

/// <summary>
/// Like parts that have not come back, as a projection sees them. Every age is their unit's, in days.
/// </summary>
/// <param name="Age">On the as-of date. Zero or less for units that have yet to start.</param>
/// <param name="InstallAge">When the parts were new.</param>
/// <param name="CensoringAge">Beyond this, a failure would not have come back.</param>
/// <param name="CoverEndAge">
/// Beyond this, a failure is no claim: the warranty has ended, or the unit has retired.
/// </param>
/// <param name="DailyUsage">Null if it is unknown, and so is any of the fleet's rates.</param>
internal readonly record struct SurvivorGroup(
    double Age,
    double InstallAge,
    double CensoringAge,
    double CoverEndAge,
    double Count,
    double? DailyUsage = null,
    SalesStatus Status = SalesStatus.InService)
{
    /// <summary>
    /// Those that may still give a claim under these terms, by a failure to come or one not yet reported.
    /// </summary>
    public static ImmutableArray<SurvivorGroup> UnderCover(
        IEnumerable<UnitGroup> parts, RiskSet riskSet, WarrantyTerms terms)
    {
        var groups = new List<SurvivorGroup>();
        foreach (var units in parts)
        {
            var group = new SurvivorGroup(
                Age: units.AgeAt(riskSet.AsOf),
                units.InstallAge,
                riskSet.CensoringAge(units),
                CoverEndAge: Math.Min(units.RetirementAge, units.WarrantyEndAge(terms)),
                units.Count,
                units.DailyUsage,
                units.Start > riskSet.AsOf ? SalesStatus.Unsold : SalesStatus.InService);
            var ageAtUsageLimit = (terms.UsageLimit / units.DailyUsage) ?? double.MaxValue;
            if (Math.Min(group.CoverEndAge, ageAtUsageLimit) > group.Age - riskSet.ReportingDelay.Longest)
            {
                groups.Add(group);
            }
        }

        return [.. groups];
    }
}

/// <summary>The parts in one socket, and the run of mechanisms that compete for them.</summary>
internal sealed record SocketSurvivors(ImmutableArray<SurvivorGroup> Groups, int FirstMechanism, int MechanismCount);
