using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;

namespace FleetReliability.Jobs;

/// <summary>The warnings that need a calendar and the date through which a product's returns are complete. The engine has neither.</summary>
internal static class DataAge
{
    // A monthly export is this old at worst, with two weeks' grace.
    public const int OldestCurrentDays = 45;

    public static IEnumerable<AnalysisWarning> Warnings(Analysis analysis, FleetHistory history)
    {
        var (asOf, through) = (analysis.AsOf, analysis.DataThrough);
        if (asOf > through)
        {
            yield return new AnalysisWarning(
                WarningCodes.StaleData,
                $"The returns are known to be complete only through {through.Iso()}, but the analysis is as of {asOf.Iso()}. "
                + "If failures in between are missing, the forecast runs low.");
        }

        if (asOf == through && DateOnly.FromDateTime(analysis.RequestedAt).DayNumber - asOf.DayNumber is > OldestCurrentDays and var days)
        {
            yield return new AnalysisWarning(
                WarningCodes.StaleData,
                $"The data stop at {asOf.Iso()}, {Phrase.Counted(days, "day")} before this analysis, and the forecast starts there. "
                + "Import newer units and returns.");
        }

        // With no return, the engine has no lull to tell by.
        var lastSale = history.Cohorts.Max(cohort => cohort.Dates.InService ?? cohort.Dates.BuildMonth);
        if (history.Failures.Count == 0 && lastSale?.AddDays(OldestCurrentDays) < asOf)
        {
            yield return new AnalysisWarning(
                WarningCodes.StaleData,
                $"No return is on file, and the last unit is dated {lastSale?.Iso()}. The units count as working through {asOf.Iso()}. "
                + "If they were watched only to an earlier date, make that the product's 'data through' setting.");
        }

        var returns = history.Failures.Where(failure => failure.Known > asOf).Sum(failure => (long)failure.Quantity);
        var units = history.Cohorts.Where(cohort => (cohort.Dates.InService ?? cohort.Dates.BuildMonth) > asOf).Sum(cohort => cohort.Count);
        if (asOf >= through && returns + units > 0)
        {
            var later = new[] { (Count: units, Noun: "unit"), (Count: returns, Noun: "return") }
                .Where(kind => kind.Count > 0).Select(kind => Phrase.Counted(kind.Count, kind.Noun));
            yield return new AnalysisWarning(
                WarningCodes.LaterRecords,
                $"Left out: {string.Join(" and ", later)} dated after {asOf.Iso()}. "
                + "Once the returns are complete to a later date, move the product's 'data through' setting.");
        }
    }
}
