using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>Stage 8: replays past forecasts and scores them. Disposing it drops those that are not done.</summary>
/// <remarks>It needs only the risk set, so it works on the spare cores while the other stages run.</remarks>
internal sealed class Backtests : IDisposable
{
    private readonly CancellationTokenSource stop;

    // The latest cut-off first. Whichever thread asks for one first works it out.
    private readonly List<Lazy<ScoredForecast?>> scores;

    private Backtests(CancellationTokenSource stop, List<Lazy<ScoredForecast?>> scores)
    {
        this.stop = stop;
        this.scores = scores;
    }

    /// <param name="history">The whole of it. Each replay cuts it back to its own date.</param>
    /// <param name="now">What the forecasts are scored against.</param>
    public static Backtests Start(FleetHistory history, RiskSet now, CancellationToken cancellation = default)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var stopped = stop.Token;
        var scores = Enumerable.Range(1, now.Options.Backtests)
            .Select(quartersBack => new Lazy<ScoredForecast?>(() =>
                Replay.Of(history, now, quartersBack, stopped) is { } replay ? Scoring.Of(replay, now) : null))
            .ToList();

        var spareCores = Environment.ProcessorCount - 1;
        if (spareCores > 0 && scores.Count > 0)
        {
            // A fault is kept by its Lazy, and Finish throws it.
            void WorkAhead() => Parallelism.For(scores.Count, spareCores, k => _ = scores[k].Value, stopped);
            _ = Task.Factory.StartNew(WorkAhead, stopped, TaskCreationOptions.None, TaskScheduler.Current);
        }

        return new Backtests(stop, scores);
    }

    /// <summary>Takes up those that have not begun, waits for the others, and gives all scores, oldest first.</summary>
    public List<ScoredForecast> Finish(
        IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.Backtests, scores.Count, progress, cancellation);
        var scored = new List<ScoredForecast>();
        for (var k = scores.Count - 1; k >= 0; k--)
        {
            if (scores[k].Value is { } score)
            {
                scored.Add(score);
            }

            meter.Step();
        }

        return scored;
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }
}
