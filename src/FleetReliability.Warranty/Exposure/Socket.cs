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

    /// <summary>Mechanisms that have not struck it yet, but are expected to.</summary>
    public IReadOnlyList<string> Unfailed { get; init; } = [];

    /// <summary>The mechanisms whose sockets it stands for, if it is several laid together.</summary>
    private IReadOnlyList<string>? Pooled { get; init; }

    /// <summary>In the alphabetical order of their mechanisms.</summary>
    /// <param name="unfailed">Mechanisms that only a predecessor has shown.</param>
    public static IReadOnlyList<Socket> All(RiskSet riskSet, IReadOnlyList<string> unfailed)
    {
        if (riskSet.Options.AfterFailure != AfterFailure.Repaired || riskSet.Failures.Count + unfailed.Count == 0)
        {
            return [Of(riskSet, mechanism: null) with { Unfailed = unfailed }];
        }

        var mechanisms = riskSet.Failures.Select(failure => failure.Mechanism).Union(unfailed);
        Socket SocketOf(string name) => Of(riskSet, name) with { Unfailed = unfailed.Contains(name) ? [name] : [] };
        return [.. mechanisms.Order(StringComparer.OrdinalIgnoreCase).Select(SocketOf)];
    }

    /// <summary>The sockets of several mechanisms, laid together as if they were of one kind.</summary>
    public static Socket Together(RiskSet riskSet, IReadOnlyList<string> mechanisms)
    {
        // Most parts are originals, which are alike in every socket.
        var sockets = mechanisms.Select(mechanism => Of(riskSet, mechanism)).ToList();
        var survivors = sockets.SelectMany(socket => socket.Survivors)
            .CountBy(parts => parts)
            .Select(alike => alike.Key with { Count = alike.Key.Count * alike.Value });
        var failedParts = sockets.SelectMany(socket => socket.FailedParts);
        return new Socket([.. survivors], [.. failedParts]) { Pooled = mechanisms };
    }

    /// <summary>The same socket in some of the fleet's units.</summary>
    public Socket Within(RiskSet units) => Pooled is null ? Of(units, Mechanism) : Together(units, Pooled);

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
