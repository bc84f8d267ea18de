using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Retirements under warranty, tabulated as if they were one more mechanism's failures.</summary>
internal static class RetirementExposure
{
    private const int FewestRetirements = 5;
    private const string Retirement = "retirement";

    /// <summary>Null where too few units have retired to show a pattern.</summary>
    public static ExposureTable? Of(RiskSet riskSet)
    {
        if (riskSet.History.Cohorts.All(cohort => cohort.Dates.Retired is null))
        {
            return null;
        }

        var survivors = riskSet.Survivors
            .Where(units => units.Start <= riskSet.AsOf)
            .Select(units => InService(units, removalAge: int.MaxValue, riskSet));
        var failed = riskSet.FailedUnits
            .Select(unit => InService(unit.Unit, riskSet.Renews ? int.MaxValue : unit.FirstFailure.Day, riskSet));

        // A retirement is taken to be on file at once.
        var calendar = new CalendarExposure.Builder(riskSet, LagDistribution.None);
        var retirements = 0.0;
        foreach (var time in survivors.Concat(failed))
        {
            calendar.Add(time);
            var endsInRetirement = !time.EndsBeforeEntry && time.UntilUnitAge == time.Parts.RetirementAge;
            if (endsInRetirement && time.Parts.Retired is { } date)
            {
                calendar.AddFailure(Retirement, date, time.UntilUnitAge - 0.5, time.Count);
                retirements += time.Count;
            }
        }

        return retirements < FewestRetirements ? null : calendar.Build(edgeOffset: 0).TableOf([Retirement]);
    }

    // A retirement on the last day of cover takes no claim away, so the time at risk ends the day before.
    private static TimeAtRisk InService(UnitGroup units, int removalAge, RiskSet riskSet)
    {
        var lastAge = Math.Min(units.AgeAt(riskSet.AsOf), Math.Min(units.RetirementAge, removalAge));
        var fromFirstStep = units with { TimeScale = riskSet.TimeScale with { StartAge = 0 } };
        var until = Math.Min(lastAge, units.WarrantyEndAge(riskSet.Warranty) - 1);
        return new TimeAtRisk(fromFirstStep, riskSet.EntryAge(units), until, AgeingRate: 1, units.Count);
    }
}
