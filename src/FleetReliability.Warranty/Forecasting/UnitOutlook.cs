using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The prospects of one unit that is working at the end of a given day.</summary>
/// <param name="Age">Its age in days; zero if it has not entered service yet.</param>
/// <param name="WarrantyEnd">The first day that is not covered, or null where the warranty has no end.</param>
/// <param name="Mission">Its chance of lasting the mission that was asked about.</param>
/// <param name="RestOfWarranty">Its chance of lasting until its cover ends, or null if it has ended or never does.</param>
internal sealed record UnitOutlook(int Age, DateOnly? WarrantyEnd, MissionReliability? Mission, MissionReliability? RestOfWarranty)
{
    /// <summary>Applies an analysis's models to a unit with its original parts. The reliabilities are null where there is no model.</summary>
    /// <param name="dailyUsage">The unit's own, if it is known. Otherwise the fleet's mean serves.</param>
    public static UnitOutlook Of(ProductAnalysis analysis, DateOnly inService, DateOnly workingOn, double missionDays, double? dailyUsage = null)
    {
        var (fitted, rate) = (new FittedMechanisms(analysis.Mechanisms), dailyUsage ?? analysis.DailyUsage);
        var (age, end) = (Math.Max(0, workingOn.DayNumber - inService.DayNumber + 1), analysis.Warranty.End(inService));
        var daysLeft = end is null ? 0 : Math.Min(analysis.Warranty.CoveredDays(inService), (analysis.Warranty.UsageLimit / rate) ?? int.MaxValue) - age;
        var pace = analysis.AgeingPerDay(dailyUsage);
        MissionReliability? Lasting(double days) =>
            fitted.ConditionalReliability(pace * age, pace * days) is { } chance ? chance with { Age = age, Mission = days } : null;

        return new UnitOutlook(age, end, Lasting(missionDays), daysLeft > 0 ? Lasting(daysLeft) : null);
    }
}
