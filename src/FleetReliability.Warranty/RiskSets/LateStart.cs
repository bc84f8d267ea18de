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
    /// <exception cref="SettingException">They would begin after the as-of date.</exception>
    public static LateStart? Of(AnalysisOptions options, TimeScale timeScale, DateOnly asOf)
    {
        if ((options.RecordsFrom ?? options.SurvivorsFrom) is not { } given)
        {
            return null;
        }

        if (given > asOf || timeScale.FirstWholeStep(given) > asOf)
        {
            var option = options.RecordsFrom is null
                ? AnalysisOptions.SurvivorsFromOption
                : AnalysisOptions.RecordsFromOption;
            var latest = timeScale.IsMonthly ? asOf.PeriodStart(timeScale.StepsPerCell) : asOf;
            throw new SettingException(
                option.Name,
                given.Iso(),
                $"As of {asOf.Iso()}, nothing would be on record yet. "
                    + $"Give a date up to {latest.Iso()}, or analyse as of a later date.");
        }

        var hidesFailures = options.RecordsFrom is not null && options.AfterFailure == AfterFailure.Removed;
        return new LateStart(timeScale.FirstWholeStep(given), hidesFailures);
    }

    /// <summary>Refuses beforehand what an analysis would refuse.</summary>
    /// <exception cref="SettingException">Both kinds of late start are given, or one after the as-of date.</exception>
    public static void Check(AnalysisOptions options, TimeScale timeScale, DateOnly asOf)
    {
        options.CheckLateStart();
        Of(options, timeScale, timeScale.LastWholeStep(asOf));
    }

    /// <summary>The units' age as the records begin. Zero for those that started then or later.</summary>
    public int EntryAge(in UnitGroup units) => Math.Max(0, units.AgeAt(Date) - 1);
}
