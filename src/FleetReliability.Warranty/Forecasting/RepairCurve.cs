using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The mean number of repairs or replacements that a unit has had by an age in days, or for a Nevada chart in months.</summary>
/// <param name="Observed">Nelson's estimate. Null beyond the data.</param>
/// <param name="Fitted">By the fitted models.</param>
public sealed record MeanRepairs(double Age, double? Observed, double Fitted);

/// <summary>The mean cumulative function of a fleet whose units stay in service after a failure.</summary>
internal static class RepairCurve
{
    /// <summary>By month of service. Empty if failed units are removed, or none has failed.</summary>
    public static List<MeanRepairs> Of(FleetModel model)
    {
        var fleet = model.Fleet;
        if (!fleet.Renews || fleet.FailureCount == 0)
        {
            return [];
        }

        var atRisk = new UnitsAtRisk(fleet).Of(fleet.Unfailed, fleet.Failed);
        var terms = fleet.Options.Observed == ObservedPeriod.Always ? WarrantyTerms.None : fleet.Warranty;
        var projection = model.ProjectNewUnit(terms, terms.Months ?? (int)Math.Ceiling(atRisk.Length / fleet.Clock.TicksAMonth));
        var (claims, fitted) = (model.Simulation.PlugIn(projection), 0.0);
        double? Observed(double age) => age > atRisk.Length + (fleet.Clock.IsMonthly ? -1 : 1) ? null : fleet.Failures
            .Where(f => f.Day + 0.5 - fleet.Clock.Lead <= age && atRisk.ElementAtOrDefault(f.Day) > 0).Sum(f => f.Quantity / atRisk[f.Day]);

        return [new(0, 0, 0), .. projection.MonthEnds.Select((age, k) => new MeanRepairs(age, Observed(age), fitted += claims.Sum(true, k + 1)))];
    }
}
