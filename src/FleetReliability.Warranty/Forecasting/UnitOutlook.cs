using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The prospects of one unit that is working at the end of a given day.</summary>
/// <param name="Age">Its age in days; zero if it has not entered service yet.</param>
/// <param name="WarrantyEnd">The first day that is not covered, or null where the warranty has no end.</param>
/// <param name="Mission">Its chance of lasting the mission that was asked about.</param>
/// <param name="RestOfWarranty">Its chance of outlasting its cover, or null if that has ended or never does.</param>
internal sealed record UnitOutlook(
    int Age, DateOnly? WarrantyEnd, MissionReliability? Mission, MissionReliability? RestOfWarranty);
