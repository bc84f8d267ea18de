using System.Diagnostics;
using FleetReliability.Testing;

namespace FleetReliability.Benchmarks;

/// <summary>Times work, and prints it as rows of a Markdown table.</summary>
internal static class Timing
{
    /// <summary>Null where R is not installed.</summary>
    public static string? Rscript { get; } = Scratch.FindProgram("Rscript", "Rscript.exe");

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var watch = Stopwatch.StartNew();
        await work();
        return watch.Elapsed.TotalSeconds;
    }

    /// <summary>Takes the two in turn, so that a busy machine slows both, and prints their medians.</summary>
    /// <param name="theirs">Null where it cannot be run.</param>
    public static async Task CompareAsync(string work, Func<Task<double>> ours, string beside, Func<Task<double>>? theirs, int runs = 3, int warmUps = 0)
    {
        var times = new List<(double Ours, double Theirs)>();
        for (var run = -warmUps; run < runs; run++)
        {
            times.Add((await ours(), theirs is null ? double.NaN : await theirs()));
        }

        Print(work, Median(times.Skip(warmUps).Select(pair => pair.Ours)), beside, Median(times.Skip(warmUps).Select(pair => pair.Theirs)));
    }

    public static void Print(string work, double ours, string beside, double theirs) => Console.WriteLine(
        $"| {work} | {Spell(ours)} | {beside} | "
        + (double.IsNaN(theirs) ? "not installed | |"
            : $"{Spell(theirs)} | {(ours < theirs ? $"{theirs / ours:0.0} times as fast" : $"{ours / theirs:0.0} times as long")} |"));

    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    public static string[] Fleetrel(params string[] arguments) => ["dotnet", Server.Program, .. arguments];

    public static string[] R(string script, params string[] arguments) => [Rscript!, Path.Combine(AppContext.BaseDirectory, script), .. arguments];

    public static Task<double> ProcessAsync(string[] command) => SecondsAsync(() => Server.RunAsync(command));

    /// <summary>The seconds that a command takes, and the most memory that it holds, in megabytes.</summary>
    public static async Task<(double Seconds, long Megabytes)> WithMemoryAsync(string[] command)
    {
        var (watch, peak) = (Stopwatch.StartNew(), 0L);
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        for (var output = process.StandardOutput.ReadToEndAsync(); !output.IsCompleted; await Task.WhenAny(output, Task.Delay(50)))
        {
            process.Refresh();
            peak = Math.Max(peak, process.HasExited ? 0 : process.PeakWorkingSet64);
        }

        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        return (watch.Elapsed.TotalSeconds, peak >> 20);
    }

    private static string Spell(double seconds) => seconds < 0.01 ? $"{1000 * seconds:0.0} ms" : seconds < 1 ? $"{1000 * seconds:0} ms" : $"{seconds:0.0} s";
}
