using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;

namespace FleetReliability.App.Commands;

/// <summary>The as-of date of files, where the user gives none.</summary>
/// <param name="LastReturn">Null where the files state their own date, so that a lull before it is real.</param>
internal sealed record DefaultAsOf(DateOnly Date, DateOnly? LastReturn, IReadOnlyList<AnalysisWarning> Notes)
{
    private static int Tomorrow => DateOnly.FromDateTime(DateTime.UtcNow).DayNumber + 1;

    /// <summary>The date that an export states, or else the last date in the files that is not lone.</summary>
    /// <exception cref="InputException">It is in the future.</exception>
    public static DefaultAsOf Of(FileDates dates, IReadOnlyList<FleetHistory> histories)
    {
        var stated = histories.Select(history => dates.Through(history.Product)).OfType<DateOnly>().Distinct().Order().ToList();
        if ((stated is [var earliest, ..] ? earliest : dates.Last) is not { } date || date.DayNumber > Tomorrow)
        {
            var shown = stated is [] ? dates.Last : stated[0];
            throw new InputException(
                stated is [] ? dates.LastPlace : default,
                null,
                $"'{shown?.Iso()}' is in the future, so it cannot serve as the as-of date. Correct it, or give --as-of.");
        }

        if (stated is [])
        {
            return new(date, dates.LastReturn, []);
        }

        var later = histories.Sum(history => history.Failures.Count(failure => failure.Known > date));
        var message = $"The files say that the returns are complete through {date.Iso()}, so that is the as-of date."
            + (stated.Count > 1 ? $" Some products run later, up to {stated[^1].Iso()}: give --product to analyse one at its own date." : "")
            + (later > 0 ? $" Left out: {Phrase.Counted(later, "later return")}." : "");
        return new(date, null, [new AnalysisWarning(NoteCodes.DataThrough, message)]);
    }

    /// <summary>Sales are often exported later than returns. A small fleet's lull looks natural, so the engine's own test would pass it.</summary>
    public ProductAnalysis Cautioned(ProductAnalysis analysis)
    {
        if (LastReturn is not { } last || last.AddDays(ForecastWarnings.ShortestSilenceDays) > analysis.AsOf)
        {
            return analysis;
        }

        var caution = new AnalysisWarning(
            WarningCodes.StaleData,
            $"The last return is dated {last.Iso()}, but the analysis runs to the last date in the files, {analysis.AsOf.Iso()}. "
                + "If the returns are complete only to an earlier date, the forecast runs low: give that date as --as-of.");
        var warnings = analysis.Warnings.Where(warning => warning.Code != WarningCodes.StaleData).Prepend(caution);
        return analysis with { Warnings = [.. warnings.OrderBy(warning => warning.Code != WarningCodes.DoubtfulValue)] };
    }
}
