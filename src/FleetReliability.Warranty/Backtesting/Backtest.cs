using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>An analysis that was stored before.</summary>
/// <param name="LaterSerials">Failed units that were put on file after it ran. It did not cover them, whatever their dates.</param>
public sealed record EarlierAnalysis(ProductAnalysis Result, IReadOnlySet<string> LaterSerials)
{
    /// <summary>False for one that is given only to be compared with.</summary>
    public bool IsScored { get; init; } = true;
}

/// <summary>Scores forecasts from past dates against the failures now on file.</summary>
internal sealed class Backtest(FleetExposure now)
{
    // A stored forecast is scored only through months whose failures are this fully reported.
    private const double Complete = 0.95;

    /// <summary>A forecast made under other terms counted other failures, and is passed over.</summary>
    public List<ScoredForecast> Score(IEnumerable<EarlierAnalysis> earlier) =>
    [
        .. earlier.Where(past => past.Result is var then && then.Failures > 0 && then.Warranty == now.Warranty
                && (then.Options.AfterFailure == AfterFailure.Removed) != now.Renews)
            .Where(past => past.IsScored).Select(Score).OfType<ScoredForecast>().OrderBy(scored => scored.AsOf),
    ];

    /// <summary>The outcome lacks the failures that are still unreported, so the forecast is thinned to match.</summary>
    public ScoredForecast Score(Replay replay)
    {
        var (cut, ends) = (replay.Cut, replay.MonthEnds);
        var (expected, lower, upper) = replay.Futures.Seen([.. ends.Select(end => OnFile(cut, end))], new Random(now.Options.Seed));
        var through = ends[^1] < now.AsOf ? ends[^1] : now.AsOf;
        return new ScoredForecast(cut, through, expected, lower, upper, Actual(cut, through));
    }

    private ScoredForecast? Score(EarlierAnalysis past)
    {
        var (cut, months) = (past.Result.AsOf, past.Result.Forecast.Months);
        var (month, end) = months.Zip(Months.Ends(cut, now.AsOf)).LastOrDefault(m => m.Second <= now.AsOf && OnFile(cut, m.Second) >= Complete);
        return month?.SoFar is var (expected, lower, upper)
            ? new ScoredForecast(cut, end, expected, lower, upper, Actual(cut, end, past.LaterSerials))
            : null;
    }

    /// <summary>Of the failures after a cut-off in the month that ends on this day, the share that is on file by now.</summary>
    private double OnFile(DateOnly cut, DateOnly end) => Enumerable.Range(0, Math.Min(end.Day, end.DayNumber - cut.DayNumber))
        .Average(back => now.Delay.Within(now.AsOf.DayNumber - end.DayNumber + back));

    private long Actual(DateOnly cut, DateOnly through, IReadOnlySet<string>? uncovered = null)
    {
        var count = 0L;
        foreach (var failure in now.Failures)
        {
            var isScored = failure.UnderWarranty && failure.Start <= cut && failure.Record.Failed > cut && failure.Record.Failed <= through;
            count += isScored && uncovered?.Contains(failure.Record.Serial) != true ? failure.Quantity : 0;
        }

        return count;
    }
}
