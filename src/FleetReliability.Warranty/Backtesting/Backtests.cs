using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>Stage 8, under way: replays past forecasts and scores them.</summary>
/// <remarks>It needs only the risk set, so it starts early and works beside the other stages.</remarks>
internal sealed class Backtests : IDisposable
{
    private readonly CancellationTokenSource stop;
    private readonly Task background;

    // The latest cut-off first. Whichever thread asks for one first works it out.
    private readonly List<Lazy<ScoredForecast?>> scores;

    private Backtests(CancellationTokenSource stop, Task background, List<Lazy<ScoredForecast?>> scores)
    {
        this.stop = stop;
        this.background = background;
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

        var otherCores = Environment.ProcessorCount - 1;
        void WorkAhead() => Parallelism.For(scores.Count, otherCores, k => _ = scores[k].Value, stopped);

        var background = otherCores > 0 && scores.Count > 0
            ? Task.Factory.StartNew(WorkAhead, stopped, TaskCreationOptions.None, TaskScheduler.Current)
            : Task.CompletedTask;
        return new Backtests(stop, background, scores);
    }

    /// <summary>Takes up those that have not begun, waits for the others, and gives all scores, oldest first.</summary>
    /// <param name="cancellation">The one that it was started with.</param>
    public IReadOnlyList<ScoredForecast> Finish(
        IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        var meter = StageMeter.Start(AnalysisStage.Backtests, scores.Count, progress, cancellation);
        var scored = new List<ScoredForecast>();
        for (var k = scores.Count - 1; k >= 0; k--)
        {
            if (Await(scores[k], cancellation) is { } score)
            {
                scored.Add(score);
            }

            meter.Step();
        }

        return scored;
    }

    /// <summary>Stops the replays that are not done, and waits until none is at work on the caller's history.</summary>
    public void Dispose()
    {
        stop.Cancel();

        // A replay's fault is for Finish to throw. Here it would hide the one that ended the analysis.
        background.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        stop.Dispose();
    }

    // A replay stops on a token of this class's own, and the caller expects to see the one that it gave.
    private static ScoredForecast? Await(Lazy<ScoredForecast?> score, CancellationToken cancellation)
    {
        try
        {
            return score.Value;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
    }
}
