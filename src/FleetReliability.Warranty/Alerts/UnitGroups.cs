using System.Runtime.InteropServices;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Alerts;

/// <summary>Some of a fleet's units, or a part of its calendar.</summary>
/// <param name="AtRisk">By day of age.</param>
internal sealed record UnitGroup(string Name, string Value, string Subject, double[] AtRisk)
{
    private readonly Dictionary<string, double[]> byMechanism = [];
    private readonly double[] all = new double[AtRisk.Length];

    public long Units { get; init; }

    /// <summary>Those that have failures in it.</summary>
    public IEnumerable<string> Mechanisms => byMechanism.Keys;

    /// <summary>By day of age. Null stands for every mechanism.</summary>
    public double[] FailuresByDay(string? mechanism) => mechanism is null ? all : byMechanism.GetValueOrDefault(mechanism) ?? new double[all.Length];

    public UnitGroup With(IEnumerable<CountedFailure> failures)
    {
        foreach (var failure in failures.Where(failure => failure.Day < all.Length))
        {
            all[failure.Day] += failure.Quantity;
            (CollectionsMarshal.GetValueRefOrAddDefault(byMechanism, failure.Mechanism, out _) ??= new double[all.Length])[failure.Day] += failure.Quantity;
        }

        return this;
    }
}

/// <summary>A fleet divided by build month, by each attribute, and by its last calendar months.</summary>
internal sealed class UnitGroups
{
    private const int RecentMonths = 3;
    private readonly FleetExposure fleet;
    private readonly UnitsAtRisk atRisk;

    public UnitGroups(FleetExposure fleet)
    {
        (this.fleet, atRisk) = (fleet, new UnitsAtRisk(fleet));
        Whole = OfUnits(CohortCurve.WholeFleet, "", "", fleet.History.Cohorts, fleet.Failed);
        Parts = fleet.Failures.Count == 0 ? [] : [.. ByMonth().Concat(ByAttribute()).Concat(ByCalendar()).Where(group => group.AtRisk.Sum() > 0)];
    }

    public UnitGroup Whole { get; }

    public IReadOnlyList<UnitGroup> Parts { get; }

    private IEnumerable<UnitGroup> ByMonth()
    {
        var hasBuilds = fleet.History.Cohorts.Any(cohort => cohort.Dates.BuildMonth is not null);
        DateOnly? Month(UnitDates dates) => hasBuilds ? dates.BuildMonth : dates.InService?.MonthStart();
        var failed = fleet.Failed.ToLookup(unit => Month(unit.Failures[0].Record.Unit));
        return
            from month in fleet.History.Cohorts.GroupBy(cohort => Month(cohort.Dates))
            where month.Key is not null
            let value = month.Key!.Value.IsoMonth()
            let subject = $"Units {(hasBuilds ? "built" : "put in service")} in {value}"
            select OfUnits(hasBuilds ? Alert.Built : Alert.InService, value, subject, month, [.. failed[month.Key]]);
    }

    private IEnumerable<UnitGroup> ByAttribute()
    {
        var failed = (fleet.History.Attributes.Count == 0 ? [] : fleet.Failed)
            .SelectMany(unit => unit.Failures[0].Record.Attributes, (unit, trait) => (unit, trait))
            .GroupBy(pair => pair.trait, pair => pair.unit).ToLookup(spelling => (Label.Key(spelling.Key.Name), Label.Key(spelling.Key.Value)));
        return
            from attribute in fleet.History.Attributes.GroupBy(part => part.Name)
            where attribute.Count() <= AttributeGroup.MostValues
            from part in attribute
            let own = failed[(Label.Key(part.Name), Label.Key(part.Value))].SelectMany(units => units).ToList()
            select OfUnits(part.Name, part.Value, $"Units whose {part.Name} is '{part.Value}'", part.Cohorts, own);
    }

    private IEnumerable<UnitGroup> ByCalendar() => Enumerable.Range(0, RecentMonths).Select(back => fleet.AsOf.MonthStart().AddMonths(-back))
        .Select(first => new UnitGroup(
            Alert.Calendar,
            first.IsoMonth(),
            $"The month {first.IsoMonth()}",
            atRisk.Of(fleet.Unfailed, fleet.Failed, first, first.MonthEnd()))
            .With(fleet.Failures.Where(failure => failure.Record.Failed >= first && failure.Record.Failed.MonthStart() == first)));

    private UnitGroup OfUnits(string name, string value, string subject, IEnumerable<Cohort> cohorts, IReadOnlyList<FailedUnit> failed) =>
        new UnitGroup(name, value, subject, atRisk.Of(fleet.Without(cohorts, failed), failed)) { Units = cohorts.Sum(cohort => cohort.Count) }
            .With(failed.SelectMany(unit => unit.Failures));
}
