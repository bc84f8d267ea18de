using System.Globalization;
using System.Runtime;
using System.Text;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Intake.Sources;
using FleetReliability.Warranty;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>
/// While one core reads the command line and a large file, another analyses a small made-up file and throws the result away. The reader,
/// the engine and the JSON writer are then compiled by the time they are needed, which otherwise takes as long as their work.
/// </summary>
internal static class WarmUp
{
    private const int LargeFileBytes = 4 << 20;
    private const long RoomBytes = 300 << 20;

    // The ages are even quantiles of a constant hazard, so that no further model is tried.
    private static IEnumerable<double> Ages => Enumerable.Range(0, 200).Select(k => -100 * Math.Log(1 - ((k + 0.5) / 200)));

    /// <summary>Starts if the arguments are those of an analysis of large files. They have yet to be checked.</summary>
    public static void For(string[] args)
    {
        // A process that has done so before needs no warming up.
        if (args is [AnalyzeCommand.Word or FitCommand.Word, ..] && Environment.ProcessorCount > 1 && GCSettings.LatencyMode != GCLatencyMode.NoGCRegion
            && FileBytes(args) > LargeFileBytes)
        {
            // Nor is memory worth collecting until this much is used.
            GC.TryStartNoGCRegion(2 * RoomBytes, lohSize: RoomBytes);
            var oneCore = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
            _ = Task.Factory.StartNew(args[0] == FitCommand.Word ? Fit : Analyze, CancellationToken.None, TaskCreationOptions.None, oneCore);
        }
    }

    private static long FileBytes(string[] args)
    {
        var bytes = 0L;
        foreach (var path in args)
        {
            bytes += File.Exists(path) && new FileInfo(path) is { Exists: true } file ? file.Length : 0;
        }

        return bytes;
    }

    private static DataFile Csv(string heading, Func<double, string> row) =>
        new(heading, Encoding.UTF8.GetBytes(string.Join('\n', Ages.Select(row).Prepend(heading))));

    private static string Digits(double age) => age.ToString("F6", CultureInfo.InvariantCulture);

    private static void Fit()
    {
        using var table = Csv("time,state", age => age < 300 ? $"{Digits(age)},F" : "300,S");
        _ = ResultJson.Of(LifeTableAnalysis.Run(LifeTableFile.Read(table, new ReadOptions(), new Findings()), new() { Model = "weibull" }));
    }

    private static void Analyze()
    {
        var (start, findings) = (new DateOnly(2000, 1, 1), new Findings());
        using DataFiles files =
        [
            Csv("serial,built,in_service", age => $"W{Digits(age)},2000-01-01,2000-01-01"),
            Csv("serial,failed", age => $"W{Digits(age)},{start.AddDays((int)age).Iso()}"),
        ];
        var history = new FleetFiles(files, new ReadOptions(), null, "fleet", findings).Histories(findings)[0];
        var analysis = FleetAnalysis.Run(history, start.AddDays(300), WarrantyTerms.Parse("12m"), new() { HorizonMonths = 1, Backtests = 1 });
        _ = ResultJson.Of(new FleetResult(start, [analysis], [], null));
    }
}
