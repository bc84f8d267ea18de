using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>Sets a forecast from a past date beside the failures that are now on file.</summary>
internal static class Scoring
{
    // A stored forecast is scored only through months whose failures are this fully reported.
    private const double Complete = 0.95;

    /// <summary>
    /// The actual count lacks the failures that are still unreported, so the forecast is cut down to match.
    /// </summary>
    public static ScoredForecast Of(Replay replay, RiskSet now)
    {
        var chances = replay.MonthEnds.Select(end => ShareOnFile(replay.CutOff, end, now)).ToList();
        var reader = new OutcomeReader(replay.Outcomes, now.Options.Confidence);
        var forecast = reader.Reported(chances, new Random(now.Options.Seed));
        var through = replay.MonthEnds[^1] < now.AsOf ? replay.MonthEnds[^1] : now.AsOf;
        return Score(forecast, replay.CutOff, through, now, leftOut: null);
    }

    /// <summary>Null until one of its months is over and all but fully reported.</summary>
    public static ScoredForecast? Of(EarlierAnalysis stored, RiskSet now)
    {
        var cutOff = stored.Result.AsOf;
        var months = stored.Result.Forecast.Months;
        var ends = Months.Ends(cutOff, now.AsOf).Take(months.Count).ToList();
        var last = ends.FindLastIndex(end =>
            end <= now.AsOf && end == now.TimeScale.LastWholeStep(end) && ShareOnFile(cutOff, end, now) >= Complete);
        return last >= 0 && months[last].SoFar is { } forecast
            ? Score(forecast, cutOff, ends[last], now, stored.LaterSerials)
            : null;
    }

    // Of the failures after the cut-off in the month that ends on this day.
    private static double ShareOnFile(DateOnly cutOff, DateOnly monthEnd, RiskSet now)
    {
        var days = Math.Min(monthEnd.Day, monthEnd.DayNumber - cutOff.DayNumber);
        var daysSinceEnd = now.AsOf.DayNumber - monthEnd.DayNumber;
        return now.ReportingDelay.MeanChanceWithin(daysSinceEnd, daysSinceEnd + days - 1);
    }

    private static ScoredForecast Score(
        Prediction forecast, DateOnly cutOff, DateOnly through, RiskSet now, IReadOnlySet<string>? leftOut)
    {
        var actual = 0L;
        foreach (var failure in now.Failures)
        {
            var wasForecast = failure.UnderWarranty && failure.Start <= cutOff;
            var isInPeriod = failure.Record.Failed > cutOff && failure.Record.Failed <= through;
            if (wasForecast && isInPeriod && leftOut?.Contains(failure.Record.Serial) != true)
            {
                actual += failure.Quantity;
            }
        }

        return new ScoredForecast(cutOff, through, forecast.Expected, forecast.Lower, forecast.Upper, actual);
    }
}
