using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>A forecast from a past date, made with only what was known then, of the months that have since begun.</summary>
internal sealed record Replay(DateOnly Cut, IReadOnlyList<DateOnly> MonthEnds, Futures Futures)
{
    private const int MonthsApart = 3;

    /// <summary>Oldest first. A cut-off with no failure before it has no forecast, and is passed over.</summary>
    public static List<Replay> All(FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options)
    {
        var (now, replays) = (Clock.Of(history).Settle(asOf), new Replay?[options.Backtests]);
        Parallel.For(0, replays.Length, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, k =>
        {
            var back = (k + 1) * MonthsApart;
            var cut = now == now.MonthEnd() ? now.AddMonths(-back).MonthEnd() : now.AddMonths(-back);
            replays[^(k + 1)] = history.Failures.Any(failure => failure.Known <= cut)
                ? From(new FleetModel(new FleetExposure(history with { Attributes = [] }, cut, warranty, options with { FutureSales = 0 })), now)
                : null;
        });
        return [.. replays.OfType<Replay>()];
    }

    private static Replay? From(FleetModel then, DateOnly now)
    {
        List<DateOnly> begun = [.. then.MonthEnds.TakeWhile(end => end.MonthStart() <= now)];
        var projection = then.Project(then.Fleet.Warranty) with { Through = begun.Count };
        return then.Simulation.Causes.Any(cause => cause.Fitted is not null)
            ? new(then.Fleet.AsOf, begun, new Futures(then.Simulation, projection, null, then.Fleet.Options.Confidence))
            : null;
    }
}
