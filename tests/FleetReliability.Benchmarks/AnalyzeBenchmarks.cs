using FleetReliability.Testing;
using FleetReliability.Warranty;

namespace FleetReliability.Benchmarks;

/// <summary>Whole <c>fleetrel analyze</c> processes, with the default intervals, back-tests and alerts.</summary>
internal static class AnalyzeBenchmarks
{
    public static async Task AgainstPeerAsync(SimulatedFleet million)
    {
        var (ours, theirs) = (million.Analyze, Timing.R("fleet.R", million.UnitsFile, million.ReturnsFile, SimulatedFleet.AsOf.Iso()));
        await Timing.CompareAsync(
            "`fleetrel analyze`, a million units",
            () => Timing.ProcessAsync(ours),
            "R joining and fitting them",
            Timing.Rscript is null ? null : () => Timing.ProcessAsync(theirs),
            runs: 7);

        var larger = million with { Folder = $"{million.Folder}-10", Units = 10 * million.Units };
        var (seconds, megabytes) = await Timing.WithMemoryAsync(larger.Analyze);
        Timing.Print($"The same, ten million, in {megabytes:N0} MB", seconds, "A million", await Timing.ProcessAsync(ours));
        Directory.Delete(larger.Folder, recursive: true);
    }

    /// <summary>Ten times the work of one kind should take no more than ten times as long.</summary>
    public static async Task GrowthAsync(Scratch scratch)
    {
        var (usual, each) = (new SimulatedFleet("") { Units = 100_000 }, new SimulatedFleet("") { Units = 2000, Backtests = 0 });
        foreach (var (work, larger, beside, smaller) in new[]
        {
            ("40 mechanisms", usual with { Mechanisms = 40 }, "4 mechanisms", usual with { Mechanisms = 4 }),
            ("20 years of sales", usual with { SalesDays = 7305 }, "2 years", usual with { SalesDays = 730 }),
            ("500 products of 2,000 units", each with { Products = 500 }, "50 products", each with { Products = 50 }),
        })
        {
            var (large, small) = ((larger with { Folder = scratch.PathOf(work) }).Analyze, (smaller with { Folder = scratch.PathOf(beside) }).Analyze);
            await Timing.CompareAsync($"`fleetrel analyze`, {work}", () => Timing.ProcessAsync(large), beside, () => Timing.ProcessAsync(small), runs: 1);
        }
    }
}
