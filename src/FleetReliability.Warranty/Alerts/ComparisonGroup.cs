using System.Runtime.InteropServices;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Alerts;

/// <summary>Some of a fleet's units, or a part of its calendar, to be compared with the rest at equal ages.</summary>
/// <param name="Subject">How a sentence about it begins.</param>
/// <param name="AtRisk">By day of age.</param>
internal sealed record ComparisonGroup(string Name, string Value, string Subject, double[] AtRisk)
{
    private readonly Dictionary<string, double[]> byMechanism = [];
    private readonly double[] all = new double[AtRisk.Length];

    public long Units { get; init; }

    /// <summary>Those that have failures in it.</summary>
    public IEnumerable<string> Mechanisms => byMechanism.Keys;

    public static ComparisonGroup Of(
        string name, string value, string subject, double[] atRisk, IEnumerable<CountedFailure> failures)
    {
        var group = new ComparisonGroup(name, value, subject, atRisk);
        foreach (var failure in failures.Where(failure => failure.Day < atRisk.Length))
        {
            ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(group.byMechanism, failure.Mechanism, out _);
            own ??= new double[atRisk.Length];
            own[failure.Day] += failure.Quantity;
            group.all[failure.Day] += failure.Quantity;
        }

        return group;
    }

    /// <summary>By day of age. Null stands for every mechanism.</summary>
    public double[] FailuresByDay(string? mechanism) =>
        mechanism is null ? all : byMechanism.GetValueOrDefault(mechanism) ?? new double[all.Length];
}
