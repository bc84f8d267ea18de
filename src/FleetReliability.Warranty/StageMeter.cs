namespace FleetReliability.Warranty;

/// <summary>
/// Counts a stage's steps. At each it stops the stage if that was asked for, or else reports progress.
/// </summary>
internal sealed class StageMeter
{
    private readonly AnalysisStage stage;
    private readonly int steps;
    private readonly IProgress<AnalysisProgress>? progress;
    private readonly CancellationToken cancellation;
    private readonly Lock turn = new();
    private int done;

    private StageMeter(
        AnalysisStage stage, int steps, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        this.stage = stage;
        this.steps = steps;
        this.progress = progress;
        this.cancellation = cancellation;
    }

    /// <exception cref="OperationCanceledException">The analysis has been cancelled.</exception>
    public static StageMeter Start(
        AnalysisStage stage, int steps, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        var meter = new StageMeter(stage, steps, progress, cancellation);
        meter.Advance(0);
        return meter;
    }

    /// <summary>One more step is done. Any thread may say so.</summary>
    /// <exception cref="OperationCanceledException">The analysis has been cancelled.</exception>
    public void Step() => Advance(1);

    private void Advance(int by)
    {
        cancellation.ThrowIfCancellationRequested();
        lock (turn)
        {
            done += by;
            progress?.Report(new AnalysisProgress { Stage = stage, Share = steps == 0 ? 1 : (double)done / steps });
        }
    }
}
