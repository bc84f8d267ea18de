using System.Collections.Concurrent;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Counts the whole units at risk on each day of age, for comparisons that use no life model.</summary>
/// <remarks>
/// A unit counts by the chance that a failure on that day is on file by now, and not at all before the records
/// began. No usage limit is applied.
/// </remarks>
/// <param name="Days">The greatest age at risk in the whole fleet.</param>
internal sealed record UnitsAtRisk(RiskSet RiskSet, WeightedValue[] Delays, int Days)
{
    /// <summary>Of some unreturned units, the share that had not failed unseen before the records began.</summary>
    private Func<UnitGroup, double>? ShareWorking { get; init; }

    /// <summary>Without the units that the exposure's life expects to have failed before the records began.</summary>
    public static UnitsAtRisk Of(FleetExposure exposure)
    {
        var riskSet = exposure.RiskSet;
        if (riskSet.LateStart is not { HidesFailures: true })
        {
            return Of(riskSet);
        }

        var shares = new ConcurrentDictionary<UnitGroup, double>();
        double ShareOf(UnitGroup one) =>
            SurvivorAges.TimeAtRisk([one], riskSet, exposure.Usage, exposure.Sockets[0].Life).Sum(time => time.Count);

        return Of(riskSet) with { ShareWorking = units => shares.GetOrAdd(units with { Count = 1 }, ShareOf) };
    }

    /// <summary>Every unit that has not come back is taken to have been working as the records began.</summary>
    public static UnitsAtRisk Of(RiskSet riskSet)
    {
        var days = riskSet.Survivors
            .Concat(riskSet.FailedUnits.Select(failed => failed.Unit))
            .Select(units => (int)Math.Ceiling(Math.Min(units.AgeAt(riskSet.AsOf), riskSet.CensoringAge(units))))
            .Append(0)
            .Max();
        return new UnitsAtRisk(riskSet, riskSet.ReportingDelay.ClassesFor(riskSet.Survivors.Count), days);
    }

    /// <summary>Among some of the fleet's units. Element d is for the ages in (d, d + 1].</summary>
    /// <param name="from">Count only the time from this date on.</param>
    /// <param name="through">Count only the time up to the end of this date.</param>
    public double[] ByDay(
        IEnumerable<UnitGroup> survivors,
        IEnumerable<FailedUnit> failedUnits,
        DateOnly? from = null,
        DateOnly? through = null)
    {
        var changes = new double[Days + 1];
        void Add(UnitGroup units, int removalAge)
        {
            var firstDay = Math.Max(RiskSet.EntryAge(units), from is { } date ? units.AgeAt(date) - 1 : 0);
            var leavingAge = Math.Min(RiskSet.CensoringAge(units), removalAge);
            var lastAge = Math.Min(leavingAge, units.AgeAt(through ?? RiskSet.AsOf));
            foreach (var delay in Delays)
            {
                var endDay = Math.Min((int)Math.Ceiling(lastAge), units.AgeAt(RiskSet.AsOf) - (int)delay.Value);
                if (endDay > firstDay)
                {
                    changes[firstDay] += units.Count * delay.Weight;
                    changes[endDay] -= units.Count * delay.Weight;
                }
            }
        }

        foreach (var units in survivors)
        {
            Add(units with { Count = units.Count * (ShareWorking?.Invoke(units) ?? 1) }, removalAge: int.MaxValue);
        }

        foreach (var failed in failedUnits)
        {
            Add(failed.Unit, RiskSet.Renews ? int.MaxValue : failed.FirstFailure.Day + 1);
        }

        var atRisk = new double[Days];
        var running = 0.0;
        for (var day = 0; day < Days; day++)
        {
            running += changes[day];
            atRisk[day] = running > 1e-6 ? running : 0;
        }

        return atRisk;
    }
}
