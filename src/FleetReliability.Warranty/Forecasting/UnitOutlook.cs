using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The prospects of one unit that is working at the end of a given day.</summary>
/// <param name="Age">Its age in days; zero if it has not entered service yet.</param>
/// <param name="WarrantyEnd">The first day that is not covered, or null where the warranty has no end.</param>
/// <param name="Mission">Its chance of lasting the mission that was asked about.</param>
/// <param name="RestOfWarranty">Its chance of lasting to that day, or null if the day has passed or there is none.</param>
public sealed record UnitOutlook(int Age, DateOnly? WarrantyEnd, MissionReliability? Mission, MissionReliability? RestOfWarranty)
{
    /// <summary>Applies an analysis's models to a unit. The reliabilities are null where the analysis has no model.</summary>
    public static UnitOutlook Of(ProductAnalysis analysis, DateOnly inService, DateOnly workingOn, double missionDays)
    {
        var fitted = new FittedMechanisms(analysis.Mechanisms);
        var age = Math.Max(0, workingOn.DayNumber - inService.DayNumber + 1);
        var end = analysis.Warranty.End(inService);
        var daysLeft = end is null ? 0 : analysis.Warranty.CoveredDays(inService) - age;
        return new UnitOutlook(
            age, end, fitted.ConditionalReliability(age, missionDays), daysLeft > 0 ? fitted.ConditionalReliability(age, daysLeft) : null);
    }
}
