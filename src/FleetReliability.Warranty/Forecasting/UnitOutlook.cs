using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The prospects of one unit that is working at the end of a given day.</summary>
/// <param name="Age">Its age in days; zero if it has not entered service yet.</param>
/// <param name="WarrantyEnd">The first day that is not covered, or null where the warranty has no end.</param>
/// <param name="Mission">Its chance of lasting the mission that was asked about.</param>
/// <param name="RestOfWarranty">Its chance of outlasting its cover, or null if that has ended or never does.</param>
internal sealed record UnitOutlook(
    int Age, DateOnly? WarrantyEnd, MissionReliability? Mission, MissionReliability? RestOfWarranty)
{
    /// <summary>Applies an analysis's models to a unit with its original parts.</summary>
    /// <remarks>The reliabilities are null where there is no model.</remarks>
    /// <param name="dailyUsage">The unit's own, if it is known. Otherwise the fleet's mean serves.</param>
    public static UnitOutlook Of(
        ProductAnalysis analysis,
        DateOnly inService,
        DateOnly workingOn,
        double missionDays,
        double? dailyUsage = null,
        OwnTerms ownTerms = default)
    {
        var fitted = new FittedMechanisms(analysis.Mechanisms);
        var age = Math.Max(0, workingOn.DayNumber - inService.DayNumber + 1);
        var ageingRate = analysis.AgeingPerDay(dailyUsage);
        MissionReliability? Lasting(double days)
        {
            var chance = fitted.ConditionalReliability(ageingRate * age, ageingRate * days);
            return chance is null ? null : chance with { Age = age, Mission = days };
        }

        var cover = ownTerms.Over(analysis.Warranty);
        var end = cover.Through(inService)?.AddDays(1);
        var daysCovered = DaysCovered(cover, inService, dailyUsage ?? analysis.DailyUsage);
        var restOfWarranty = end is not null && daysCovered > age ? Lasting(daysCovered - age) : null;
        return new UnitOutlook(age, end, Lasting(missionDays), restOfWarranty);
    }

    private static double DaysCovered(UnitCover cover, DateOnly inService, double? dailyUsage) =>
        Math.Min(cover.CoveredDays(inService), (cover.UsageLimit / dailyUsage) ?? int.MaxValue);
}
