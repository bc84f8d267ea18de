using FleetReliability.Jobs;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Demo;

/// <summary>Takes the simulated fleet down the road that a user's files take. Each step is skipped if an earlier start did it.</summary>
internal sealed class DemoLoader(Unattended service)
{
    public async Task LoadAsync(TextWriter output, CancellationToken stopping)
    {
        var (store, queue, schedules) = service;
        if (await store.FindProductAsync(DemoFleet.Products[0].Name) is null)
        {
            await output.WriteLineAsync($"Loading a simulated fleet of {Phrase.Counted(DemoFleet.Products.Sum(p => p.Units), "unit")}…");
            await store.ImportAsync(new FleetSimulation(DemoFleet.Products, store.Today).Files, new ImportOptions(DataThrough: store.Today.Iso()));
        }

        foreach (var simulated in DemoFleet.Products)
        {
            var product = (await store.FindProductAsync(simulated.Name))!;
            if (await store.AnalysesAsync(product.Id, 0, 1) is [])
            {
                var settings = new Dictionary<string, string?>
                {
                    ["warranty"] = simulated.Warranty,
                    ["currency"] = "€",
                    ["change"] = DeclaredChange.Write(simulated.Changes(product.DataThrough ?? store.Today)),
                };
                await schedules.SaveProductAsync(product.Name, settings);
                await queue.RequestAsync(product.Id);
            }
        }

        if (await store.UnfinishedAnalysesAsync() is not [])
        {
            await output.WriteLineAsync("Analysing it, and replaying its past forecasts…");
        }

        while (!stopping.IsCancellationRequested && await store.UnfinishedAnalysesAsync() is not [])
        {
            await Task.Delay(200, CancellationToken.None);
        }
    }
}
