using System.Diagnostics;
using FleetReliability.Intake;

namespace FleetReliability.App;

/// <summary>One line on a terminal that shows how far a reading has come, and is wiped at the end.</summary>
internal sealed class ProgressLine(TextWriter terminal) : IDisposable
{
    private const int Width = 72;
    private const int Bar = 24;

    private readonly Stopwatch sinceLast = Stopwatch.StartNew();
    private bool isShown;

    /// <summary>Null where the errors go to a file or a pipe.</summary>
    public static ProgressLine? On(TextWriter errors) => errors == Console.Error && !Console.IsErrorRedirected ? new(errors) : null;

    public void Show(ReadProgress progress)
    {
        if (sinceLast.ElapsedMilliseconds >= 150)
        {
            var line = $"[{new string('#', (int)(Bar * Math.Min(1, progress.Share))),-Bar}] {progress.Share,4:0%} {Path.GetFileName(progress.Table)}";
            terminal.Write($"\r{line.PadRight(Width)[..Width]}");
            isShown = true;
            sinceLast.Restart();
        }
    }

    public void Dispose() => terminal.Write(isShown ? $"\r{"",Width}\r" : "");
}
