using System.Globalization;
using System.Runtime;
using System.Text;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

/// <summary>
/// While one core reads a large file, another runs a small made-up analysis and throws it away. The matching of returns, the engine and
/// the JSON writer are then compiled by the time they are needed, which otherwise takes as long as their work.
/// </summary>
internal static class WarmUp
{
    private const int LargeFileBytes = 4 << 20;
    private const long RoomBytes = 300 << 20;

    // The ages are even quantiles of a constant hazard, so that no further model is tried.
    private static IEnumerable<double> Ages => Enumerable.Range(0, 200).Select(k => -100 * Math.Log(1 - ((k + 0.5) / 200)));

    public static void ForLifeTable(DataFiles files) => Start(files, () => LifeTableAnalysis.Run(
        [.. Ages.Select(age => new LifeRow(age < 300 ? Observation.Failure(age) : Observation.Suspension(300)))], new() { Model = "weibull" }));

    public static void ForFleet(DataFiles files) => Start(files, () =>
    {
        var (start, findings) = (new DateOnly(2000, 1, 1), new Findings());
        var (units, returns) = (new StringBuilder("serial,built,in_service\n"), new StringBuilder("serial,failed\n"));
        foreach (var age in Ages)
        {
            var serial = units.Length.ToString(CultureInfo.InvariantCulture);
            units.AppendLine(string.Join(',', serial, start.Iso(), start.Iso()));
            returns.AppendLine(string.Join(',', serial, start.AddDays((int)age).Iso()));
        }

        using DataFiles small = [new("units", Encoding.UTF8.GetBytes($"{units}")), new("returns", Encoding.UTF8.GetBytes($"{returns}"))];
        var history = new FleetFiles(small, new ReadOptions(), null, "fleet", findings).Histories(findings)[0];
        var analysis = FleetAnalysis.Run(history, start.AddDays(300), WarrantyTerms.Parse("12m"), new() { HorizonMonths = 1, Backtests = 1 });
        return new FleetResult(start, [analysis], [], null);
    });

    private static void Start<T>(DataFiles files, Func<T> analyse)
    {
        if (Environment.ProcessorCount > 1 && files.Sum(file => file.Length) > LargeFileBytes)
        {
            // Nor is memory worth collecting until this much is used. A process that has done so before needs no warming up.
            if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            {
                return;
            }

            GC.TryStartNoGCRegion(2 * RoomBytes, lohSize: RoomBytes);
            var oneCore = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;
            _ = Task.Factory.StartNew(() => ResultJson.Of(analyse()), CancellationToken.None, TaskCreationOptions.None, oneCore);
        }
    }
}
