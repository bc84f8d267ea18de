using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>A forecast from a past date, made with only what was known then, of the months that have since begun.</summary>
internal sealed record Replay(DateOnly Cut, IReadOnlyList<DateOnly> MonthEnds, Futures Futures)
{
    private const int MonthsApart = 3;

    /// <summary>Null for a cut-off with no failure before it, which has no forecast.</summary>
    public static Replay? At(int quartersBack, FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options)
    {
        var (now, back) = (Clock.Of(history).Settle(asOf), quartersBack * MonthsApart);
        var cut = now == now.MonthEnd() ? now.AddMonths(-back).MonthEnd() : now.AddMonths(-back);
        return history.Failures.Any(failure => failure.Known <= cut)
            ? From(new FleetModel(new FleetExposure(history with { Attributes = [] }, cut, warranty, options with { FutureSales = 0 })), now)
            : null;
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
