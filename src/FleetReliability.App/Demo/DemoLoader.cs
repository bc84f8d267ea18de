using FleetReliability.Intake;
using FleetReliability.Jobs;
using FleetReliability.Jobs.Closes;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Closes;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;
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

    /// <summary>Books two quarters and leaves the last as a draft, while people look at the products. Closes that are there stay as they are.</summary>
    public async Task CloseQuartersAsync(TextWriter output, CancellationToken stopping)
    {
        var store = service.Store;
        var product = await store.FindProductAsync(DemoFleet.Products[0].Name);
        var last = (product?.DataThrough ?? store.Today).AddDays(1).PeriodStart(3).AddDays(-1);
        try
        {
            foreach (var end in new[] { ClosePeriod.MonthsOn(last, -6), ClosePeriod.MonthsOn(last, -3), last })
            {
                var closes = await store.ClosesAsync();
                var id = closes.Find(close => close.Through == end)?.Id ?? (await store.AddCloseAsync(end, from: null)).Id;
                var wasDraft = closes.Exists(close => close.Id == id && close.Status > CloseStatus.Running);
                await Task.Run(() => store.PrepareCloseAsync(id, stopping), stopping);
                if (end < last && (await store.FindCloseAsync(id))?.Status == CloseStatus.Draft)
                {
                    await store.BookCloseAsync(id);
                }
                else if (!wasDraft)
                {
                    await store.AddAdjustmentAsync(id, DemoFleet.Adjustment);
                    await output.WriteLineAsync("Two simulated quarters are booked, and the third is a draft, under Close.");
                }
            }
        }
        catch (Exception fault) when (fault is OperationCanceledException or InputException or StoreException)
        {
            // The service is stopping, or someone has changed the demo's records or closes, which are then theirs to close.
        }
    }
}
