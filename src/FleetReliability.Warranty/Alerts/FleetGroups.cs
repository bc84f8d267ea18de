using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Alerts;

/// <summary>
/// A fleet as a whole, and divided by build month, by each attribute, and by its last calendar months.
/// </summary>
internal sealed record FleetGroups(ComparisonGroup Whole, IReadOnlyList<ComparisonGroup> Parts)
{
    private const int RecentMonths = 3;

    public static FleetGroups Of(UnitsAtRisk atRisk)
    {
        var riskSet = atRisk.RiskSet;
        var whole = OfUnits(CohortCurve.WholeFleet, "", "", riskSet.History.Cohorts, riskSet.FailedUnits, atRisk);
        var parts = riskSet.Failures.Count == 0
            ? []
            : ByMonth(riskSet, atRisk)
                .Concat(ByAttribute(riskSet, atRisk, AttributeGroup.MostValues))
                .Concat(riskSet.HasLongPeriods ? [] : ByCalendar(riskSet, atRisk));
        return new FleetGroups(whole, [.. parts.Where(group => group.AtRisk.Sum() > 0)]);
    }

    private static IEnumerable<ComparisonGroup> ByMonth(RiskSet riskSet, UnitsAtRisk atRisk)
    {
        var hasBuilds = riskSet.History.Cohorts.Any(cohort => cohort.Dates.BuildMonth is not null);
        DateOnly? Month(UnitDates dates) => hasBuilds ? dates.BuildMonth : dates.InService?.MonthStart();

        var name = hasBuilds ? Alert.Built : Alert.InService;
        var failed = riskSet.FailedUnits.ToLookup(unit => Month(unit.FirstFailure.Record.Unit));
        return
            from month in riskSet.History.Cohorts.GroupBy(cohort => Month(cohort.Dates))
            where month.Key is not null
            let value = month.Key!.Value.IsoMonth()
            let subject = $"Units {(hasBuilds ? "built" : "put in service")} in {value}"
            select OfUnits(name, value, subject, month, [.. failed[month.Key]], atRisk);
    }

    /// <summary>One group for each value of each attribute that has no more values than this.</summary>
    public static IEnumerable<ComparisonGroup> ByAttribute(RiskSet riskSet, UnitsAtRisk atRisk, int mostValues)
    {
        static UnitTrait KeyOf(string name, string value) => new(Label.Key(name), Label.Key(value));

        var failed = (riskSet.History.Attributes.Count == 0 ? [] : riskSet.FailedUnits)
            .SelectMany(unit => unit.FirstFailure.Record.Attributes, (unit, trait) => (unit, trait))
            .GroupBy(pair => pair.trait, pair => pair.unit)
            .ToLookup(spelling => KeyOf(spelling.Key.Name, spelling.Key.Value));
        return
            from attribute in riskSet.History.Attributes.GroupBy(part => part.Name)
            where attribute.Count() <= mostValues
            from part in attribute
            let own = failed[KeyOf(part.Name, part.Value)].SelectMany(units => units).ToList()
            let subject = $"Units whose {part.Name} is '{part.Value}'"
            select OfUnits(part.Name, part.Value, subject, part.Cohorts, own, atRisk);
    }

    private static IEnumerable<ComparisonGroup> ByCalendar(RiskSet riskSet, UnitsAtRisk atRisk)
    {
        for (var monthsBack = 0; monthsBack < RecentMonths; monthsBack++)
        {
            var first = riskSet.AsOf.MonthStart().AddMonths(-monthsBack);
            var last = first.MonthEnd();
            yield return ComparisonGroup.Of(
                Alert.Calendar,
                first.IsoMonth(),
                $"The month {first.IsoMonth()}",
                atRisk.ByDay(riskSet.Survivors, riskSet.FailedUnits, first, last),
                riskSet.Failures.Where(failure => failure.Record.Failed >= first && failure.Record.Failed <= last));
        }
    }

    private static ComparisonGroup OfUnits(
        string name,
        string value,
        string subject,
        IEnumerable<Cohort> cohorts,
        IReadOnlyList<FailedUnit> failed,
        UnitsAtRisk atRisk)
    {
        var survivors = UnreturnedUnits.Of(cohorts, failed, atRisk.RiskSet.ServiceStarts, atRisk.RiskSet.TimeScale);
        var failures = failed.SelectMany(unit => unit.Failures);
        var group = ComparisonGroup.Of(name, value, subject, atRisk.ByDay(survivors, failed), failures);
        return group with { Units = cohorts.Sum(cohort => cohort.Count) };
    }
}
