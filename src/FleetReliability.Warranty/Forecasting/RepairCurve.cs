using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The mean number of repairs or replacements that a unit has had by an age.</summary>
/// <param name="Age">In days, or for a Nevada chart in months.</param>
/// <param name="Observed">Nelson's estimate. Null beyond the data, and where no unit was watched from new.</param>
/// <param name="Fitted">By the fitted models.</param>
public sealed record MeanRepairs(double Age, double? Observed, double Fitted);

/// <summary>The mean cumulative function of a fleet whose units stay in service after a failure.</summary>
internal static class RepairCurve
{
    /// <summary>By month of service. Empty if failed units are removed, or none has failed.</summary>
    public static List<MeanRepairs> Of(FleetExposure exposure, HazardDraws draws, CancellationToken cancellation)
    {
        var riskSet = exposure.RiskSet;
        if (!riskSet.Renews || riskSet.FailureCount == 0)
        {
            return [];
        }

        var atRisk = UnitsAtRisk.Of(riskSet).ByDay(riskSet.Survivors, riskSet.FailedUnits);
        var monthsWatched = (int)Math.Ceiling(atRisk.Length / riskSet.TimeScale.StepsPerMonth);
        var terms = TermsSeen(riskSet, monthsWatched);
        var months = terms.Months ?? monthsWatched;
        var projection = FleetProjection.OfNewUnit(exposure, draws, terms, months);
        var claims = ExpectedClaims.PlugInOf(projection, draws, cancellation).Claims;

        List<MeanRepairs> curve = [new MeanRepairs(Age: 0, Observed: 0, Fitted: 0)];
        for (var month = 1; month <= months; month++)
        {
            var age = projection.MonthEnds[month - 1];
            var fitted = curve[^1].Fitted + claims.Of(SalesStatus.Unsold, month);
            curve.Add(new MeanRepairs(age, Observed(riskSet, atRisk, age), fitted));
        }

        return curve;
    }

    // Those under which repairs come back. Where units have terms of their own, the curve runs as far as any unit was
    // watched, under the usage limit that most of them have.
    private static WarrantyTerms TermsSeen(RiskSet riskSet, int monthsWatched)
    {
        if (riskSet.Options.Observed == ObservedPeriod.Always)
        {
            return WarrantyTerms.None;
        }

        if (riskSet.UnitsWithOwnTerms == 0)
        {
            return riskSet.Warranty;
        }

        var commonest = riskSet.History.Cohorts
            .GroupBy(cohort => OwnTerms.Of(cohort.Dates).Over(riskSet.Warranty).UsageLimit)
            .MaxBy(sameLimit => sameLimit.Sum(cohort => cohort.Count))!;
        var terms = OwnTerms.Of(commonest.First().Dates).Over(riskSet.Warranty).Terms;
        return terms.Lasting(Math.Max(monthsWatched, riskSet.Warranty.Months ?? 0));
    }

    // Each failure adds one over the number of units at risk at its age.
    private static double? Observed(RiskSet riskSet, double[] atRisk, double age)
    {
        // A chart's first step is its ship month, which is no month of service. In days, one is allowed for the
        // lengths of months.
        var oldestAge = atRisk.Length + (riskSet.TimeScale.IsMonthly ? -1 : 1);
        var isSeenFromNew = atRisk.ElementAtOrDefault((int)riskSet.TimeScale.StartAge) > 0;
        if (age > oldestAge || (riskSet.LateStart is not null && !isSeenFromNew))
        {
            return null;
        }

        return riskSet.Failures
            .Where(failure => failure.Day + 0.5 - riskSet.TimeScale.StartAge <= age)
            .Where(failure => atRisk.ElementAtOrDefault(failure.Day) > 0)
            .Sum(failure => failure.Quantity / atRisk[failure.Day]);
    }
}
