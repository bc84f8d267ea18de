using System.Collections.Immutable;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;
using FleetReliability.Warranty.Strata;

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
    public Stratum Stratum { get; init; }

    /// <summary>Before this age, a failure would not be on record.</summary>
    public double EntryAge { get; init; }

    /// <summary>Beyond this usage, a failure would not have come back.</summary>
    public double CensoringUsage { get; init; } = double.PositiveInfinity;

    /// <summary>Beyond this usage, a failure is no claim.</summary>
    public double UsageLimit { get; init; } = double.PositiveInfinity;

    /// <summary>Those that may still give a claim, by a failure to come or one not yet reported.</summary>
    /// <param name="terms">For the units that have none of their own.</param>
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
                units.Start > riskSet.AsOf ? SalesStatus.Unsold : SalesStatus.InService)
            {
                EntryAge = riskSet.EntryAge(units),
                CensoringUsage = riskSet.CensoringUsage(units.OwnTerms),
                UsageLimit = units.UsageLimit(terms),
            };
            if (group.CoverEndAgeAt(units.DailyUsage ?? 0) > group.Age - riskSet.ReportingDelay.Longest)
            {
                groups.Add(group);
            }
        }

        return [.. groups];
    }

    /// <summary>The age at which the cover ends, by time, retirement or usage.</summary>
    public double CoverEndAgeAt(double dailyUsage) => Math.Min(CoverEndAge, UsageLimit / dailyUsage);

    /// <summary>The age beyond which a failure would not have come back, by time, retirement or usage.</summary>
    public double CensoringAgeAt(double dailyUsage) => Math.Min(CensoringAge, CensoringUsage / dailyUsage);
}

/// <summary>The parts in one socket, and the run of mechanisms that compete for them.</summary>
internal sealed record SocketSurvivors(ImmutableArray<SurvivorGroup> Groups, int FirstMechanism, int MechanismCount)
{
    /// <summary>The same parts divided by stratum, for the paths. Null where the groups serve as they are.</summary>
    public ImmutableArray<SurvivorGroup>? ByStratum { get; init; }
}
