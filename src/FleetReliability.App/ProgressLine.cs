using System.Diagnostics;
using FleetReliability.Intake;
using FleetReliability.Warranty;

namespace FleetReliability.App;

/// <summary>One line on a terminal that shows how far the work has come, and is wiped at the end.</summary>
internal sealed class ProgressLine(TextWriter terminal) : IProgress<AnalysisProgress>, IDisposable
{
    private const int Width = 72;
    private const int Bar = 24;

    private readonly Stopwatch sinceLast = Stopwatch.StartNew();
    private bool isShown;

    /// <summary>Null where the errors go to a file or a pipe.</summary>
    public static ProgressLine? On(TextWriter errors) => errors == Console.Error && !Console.IsErrorRedirected ? new(errors) : null;

    public void Show(ReadProgress progress) => Draw(progress.Share, Path.GetFileName(progress.Table));

    public void Report(AnalysisProgress value) => Draw(value.Share, value.Stage switch
    {
        AnalysisStage.RiskSet or AnalysisStage.Exposure => "Counting the time at risk",
        AnalysisStage.HazardModel => "Fitting the mechanisms",
        AnalysisStage.Draws => "Weighing the models",
        AnalysisStage.Summary => "Finding bounds and alerts",
        AnalysisStage.Backtests => "Replaying past forecasts",
        _ => "Simulating the claims",
    });

    /// <summary>Any thread may call it.</summary>
    public void Draw(double share, string work)
    {
        lock (sinceLast)
        {
            if (sinceLast.ElapsedMilliseconds >= 150)
            {
                var line = $"[{new string('#', (int)(Bar * Math.Min(1, share))),-Bar}] {share,4:0%} {work}";
                terminal.Write($"\r{line.PadRight(Width)[..Width]}");
                isShown = true;
                sinceLast.Restart();
            }
        }
    }

    public void Dispose() => terminal.Write(isShown ? $"\r{"",Width}\r" : "");
}
