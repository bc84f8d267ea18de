using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;

namespace FleetReliability.Reports.Content;

/// <summary>
/// The months on file against the forecast. It counts as a change only if their pace lies outside its range.
/// </summary>
internal sealed record Trend(string Word, string Detail)
{
    private const int RecentMonths = 6;

    /// <summary>Null where there is no forecast, or no whole month to compare it with.</summary>
    public static Trend? Of(ProductAnalysis analysis)
    {
        if (!analysis.HasForecast() || MonthsOnFile(analysis) is not [_, ..] past)
        {
            return null;
        }

        var isSeasonal = analysis.Effects().Exists(found => found.Effect.Kind == EffectKind.Season);
        return isSeasonal ? YearOnYear(analysis, past) : AgainstRecent(analysis, [.. past.TakeLast(RecentMonths)]);
    }

    /// <summary>The whole months of the last year in which returns were recorded, the oldest first.</summary>
    public static List<PastMonth> MonthsOnFile(ProductAnalysis analysis)
    {
        var start = analysis.Options.RecordsFrom ?? analysis.Options.SurvivorsFrom ?? DateOnly.MinValue;
        return
        [
            .. analysis.PastMonths.SkipLast(EndsMidMonth(analysis) ? 1 : 0)
                .Where(month => Figure.FirstDay(month.Month) >= start),
        ];
    }

    /// <summary>The first twelve whole months of the forecast.</summary>
    public static List<MonthForecast> MonthsAhead(ProductAnalysis analysis) =>
        [.. analysis.Forecast.Months.Skip(EndsMidMonth(analysis) ? 1 : 0).Take(12)];

    private static bool EndsMidMonth(ProductAnalysis analysis) => analysis.AsOf != analysis.AsOf.MonthEnd();

    // The forecast counts failures when they happen, so the recent months get those that are not reported yet.
    private static Trend AgainstRecent(ProductAnalysis analysis, List<PastMonth> recent)
    {
        var forecast = analysis.Forecast;
        var elapsed = EndsMidMonth(analysis) ? analysis.AsOf.Day / (double)analysis.AsOf.MonthEnd().Day : 0;
        var onFile = recent.Sum(month => month.Failures) + (elapsed > 0 ? analysis.PastMonths[^1].Failures : 0);
        var lately = (onFile + forecast.Unreported.Expected) / (recent.Count + elapsed);
        var ahead = forecast.Total.Expected / (forecast.Months.Count - elapsed);
        return new(
            Direction(lately, ahead, forecast.Total),
            $"{Figure.Expected(lately)} a month lately, {Figure.Expected(ahead)} ahead");
    }

    // A summer against the winter ahead would read as a trend, so each month is set beside the same one a year before.
    private static Trend YearOnYear(ProductAnalysis analysis, List<PastMonth> past)
    {
        var pairs = past.Join(
            MonthsAhead(analysis),
            before => Figure.FirstDay(before.Month).Month,
            coming => Figure.FirstDay(coming.Month).Month,
            (before, coming) => (Before: before.Failures, Ahead: coming.Expected)).ToList();
        if (pairs is [])
        {
            return new("Seasonal", "The months ahead were not on record a year before");
        }

        var before = pairs.Average(pair => pair.Before);
        var ahead = pairs.Average(pair => pair.Ahead);
        return new(
            $"{Direction(before, ahead, analysis.Forecast.Total)}, seasonal",
            $"{Figure.Expected(ahead)} a month ahead, {Figure.Expected(before)} in the same months a year before");
    }

    private static string Direction(double before, double ahead, ForecastCount total)
    {
        var atOldPace = ahead > 0 ? total.Expected * before / ahead : before;
        return atOldPace < total.Lower ? "Rising" : atOldPace > total.Upper ? "Falling" : "Steady";
    }
}
