using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>A part whose life ended in a failure.</summary>
/// <param name="Previous">The failure at which the part was fitted, or null for an original.</param>
internal readonly record struct FailedPart(FailedUnit Unit, CountedFailure Failure, CountedFailure? Previous)
{
    public UnitGroup Part => Unit.Unit with { RenewalDay = Previous?.Day };

    /// <summary>The part's age as the day of its failure began.</summary>
    public double DaysSurvived => Failure.Day - Part.InstallAge;
}

/// <summary>A place that holds one part after another (Ascher and Feingold 1984), across the whole fleet.</summary>
/// <remarks>
/// As a rule the part is the whole unit, and all mechanisms compete for it. A repair renews only what failed, so a
/// repaired unit has a socket for each mechanism.
/// </remarks>
/// <param name="Survivors">The parts now in the socket.</param>
internal sealed record Socket(IReadOnlyList<UnitGroup> Survivors, IReadOnlyList<FailedPart> FailedParts)
{
    /// <summary>The one whose part it holds, or null for the whole unit.</summary>
    public string? Mechanism { get; private init; }

    /// <summary>In the alphabetical order of their mechanisms.</summary>
    public static IReadOnlyList<Socket> All(RiskSet riskSet)
    {
        if (riskSet.Options.AfterFailure != AfterFailure.Repaired || riskSet.Failures.Count == 0)
        {
            return [Of(riskSet, mechanism: null)];
        }

        var mechanisms = riskSet.Failures.Select(failure => failure.Mechanism).Distinct();
        return [.. mechanisms.Order(StringComparer.OrdinalIgnoreCase).Select(name => Of(riskSet, name))];
    }

    /// <param name="mechanism">Null for the whole unit.</param>
    public static Socket Of(RiskSet riskSet, string? mechanism)
    {
        var survivors = new List<UnitGroup>(riskSet.Survivors);
        var failedParts = new List<FailedPart>(mechanism is null ? riskSet.Failures.Count : 0);
        foreach (var unit in riskSet.FailedUnits)
        {
            CountedFailure? previous = null;
            for (var k = 0; k < unit.Failures.Count; k++)
            {
                var failure = unit.Failures[k];
                if (mechanism is null || failure.Mechanism == mechanism)
                {
                    failedParts.Add(new FailedPart(unit, failure, previous));
                    previous = failure;
                }
            }

            if (riskSet.Renews)
            {
                survivors.Add(unit.Unit with { RenewalDay = previous?.Day });
            }
        }

        return new Socket(survivors, failedParts) { Mechanism = mechanism };
    }
}
