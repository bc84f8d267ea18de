using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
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
    private const int MonthsApart = 3;

    // A stored forecast is scored only through months whose failures are this fully reported.
    private const double Complete = 0.95;

    /// <summary>A cut-off with no failure before it has no forecast, and is passed over.</summary>
    public List<ScoredForecast> Replay()
    {
        DateOnly Cut(int back) => now.AsOf == now.AsOf.MonthEnd() ? now.AsOf.AddMonths(-back).MonthEnd() : now.AsOf.AddMonths(-back);

        List<DateOnly> cuts = [.. Enumerable.Range(1, now.Options.Backtests).Select(k => Cut(k * MonthsApart))];
        var scores = new ScoredForecast?[cuts.Count];
        Parallel.For(0, cuts.Count, k => scores[k] = now.Failures.Any(failure => failure.Record.Known <= cuts[k]) ? Replay(cuts[k]) : null);
        return [.. scores.OfType<ScoredForecast>().Reverse()];
    }

    /// <summary>A forecast made under other terms counted other failures, and is passed over.</summary>
    public List<ScoredForecast> Score(IEnumerable<EarlierAnalysis> earlier) =>
    [
        .. earlier.Where(past => past.Result is var then && then.Failures > 0 && then.Warranty == now.Warranty
                && (then.Options.AfterFailure == AfterFailure.Removed) != now.Renews)
            .Where(past => past.IsScored).Select(Score).OfType<ScoredForecast>().OrderBy(scored => scored.AsOf),
    ];

    private ScoredForecast? Replay(DateOnly cut)
    {
        var then = new FleetModel(now.History with { Attributes = [] }, cut, now.Warranty, now.Options with { FutureSales = 0 });
        if (!then.Simulation.Causes.Any(cause => cause.Fitted is not null))
        {
            return null;
        }

        // The outcome lacks the failures that are still unreported, so the forecast is thinned to match.
        var (expected, lower, upper) = then.Simulate(then.Project(now.Warranty))
            .Seen([.. then.MonthEnds.Select(end => OnFile(cut, end))], new Random(now.Options.Seed));
        var through = then.MonthEnds[^1] < now.AsOf ? then.MonthEnds[^1] : now.AsOf;
        return new ScoredForecast(cut, through, expected, lower, upper, Actual(cut, through, _ => true));
    }

    private ScoredForecast? Score(EarlierAnalysis past)
    {
        var (cut, months) = (past.Result.AsOf, past.Result.Forecast.Months);
        var (month, end) = months.Zip(Months.Ends(cut, now.AsOf)).LastOrDefault(m => m.Second <= now.AsOf && OnFile(cut, m.Second) >= Complete);
        return month?.SoFar is var (expected, lower, upper)
            ? new ScoredForecast(cut, end, expected, lower, upper, Actual(cut, end, serial => !past.LaterSerials.Contains(serial)))
            : null;
    }

    /// <summary>Of the failures after a cut-off in the month that ends on this day, the share that is on file by now.</summary>
    private double OnFile(DateOnly cut, DateOnly end) => Enumerable.Range(0, Math.Min(end.Day, end.DayNumber - cut.DayNumber))
        .Average(back => now.Delay.Within(now.AsOf.DayNumber - end.DayNumber + back));

    private long Actual(DateOnly cut, DateOnly through, Func<string, bool> wasCovered) => now.Failures
        .Where(f => f.UnderWarranty && f.Start <= cut && f.Record.Failed > cut && f.Record.Failed <= through && wasCovered(f.Record.Serial))
        .Sum(failure => (long)failure.Quantity);
}
