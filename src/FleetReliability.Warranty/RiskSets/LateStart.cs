using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>Records that begin after some of the units had entered service.</summary>
/// <param name="Date">Failures are on record from the start of this day. For a Nevada chart it begins a month.</param>
/// <param name="HidesFailures">
/// Whether a listed unit may have failed unseen, and left the fleet. If not, all were working as the records began.
/// </param>
internal sealed record LateStart(DateOnly Date, bool HidesFailures)
{
    /// <summary>Null where the records are whole.</summary>
    public static LateStart? Of(AnalysisOptions options, TimeScale timeScale)
    {
        if ((options.RecordsFrom ?? options.SurvivorsFrom) is not { } date)
        {
            return null;
        }

        var hidesFailures = options.RecordsFrom is not null && options.AfterFailure == AfterFailure.Removed;
        return new LateStart(timeScale.FirstWholeStep(date), hidesFailures);
    }

    /// <summary>The units' age as the records begin. Zero for those that started then or later.</summary>
    public int EntryAge(in UnitGroup units) => Math.Max(0, units.AgeAt(Date) - 1);
}
