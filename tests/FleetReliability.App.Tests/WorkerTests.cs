using System.Text.RegularExpressions;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Testing;
using Microsoft.EntityFrameworkCore;
using static System.Net.HttpStatusCode;

namespace FleetReliability.App.Tests;

public partial class WorkerTests(Databases databases)
{
    private const int Products = 50;

    [Fact]
    public async Task A_team_moves_up_to_two_workers_of_which_one_is_killed_and_each_analysis_ends_once_as_on_SQLite()
    {
        using var scratch = new Scratch();
        var (laptop, shared) = (await FleetStore.OpenAsync(databases.Create(Databases.Sqlite), TimeProvider.System), databases.Create(Databases.PostgreSql));
        var ids = Enumerable.Range(1, Products).ToList();
        await laptop.ImportAsync(
            [
                Scratch.Csv("u.csv", string.Join('|', ids.Select(id => $"L{id},P{id:00},2025-01-01,{100 + id}").Prepend("serial,product,in_service,quantity"))),
                Scratch.Csv(
                    "r.csv", string.Join('|', ids.SelectMany(id => new[] { $"L{id},2025-01-{1 + (id % 28):00}", $"L{id},2025-02-11", $"L{id},2025-03-01" })
                    .Prepend("serial,failed"))),
            ],
            new ImportOptions());
        foreach (var id in ids)
        {
            await laptop.AddAnalysisAsync(
                (await laptop.SaveProductAsync($"P{id:00}", Scratch.Fields("warranty=6m;backtests=0"))).Product.Id, null, scheduled: false);
        }

        Assert.Equal(0, (await CommandLineTests.RunAsync(["backup", scratch.PathOf("all"), .. Server.Flags(laptop.Location)])).Exit);
        Assert.Equal(0, (await CommandLineTests.RunAsync(["restore", scratch.PathOf("all"), .. Server.Flags(shared)])).Exit);
        using var pages = await Server.StartAsync(shared, "Workers=0");
        Assert.Equal(ServiceUnavailable, (await pages.Http.GetAsync("/healthz")).StatusCode);
        var workers = await Task.WhenAll(Server.StartWorkerAsync(shared), Server.StartWorkerAsync(shared));
        using var survivor = workers[1];
        using (workers[0])
        {
            await Scratch.EventuallyAsync(() => Task.FromResult(Done(workers[0]).Count >= 5 ? "midway" : null));
        }

        using var single = await Server.StartAsync(laptop.Location);
        foreach (var id in ids)
        {
            var (there, here) = (await pages.FinishedAsync(id), await single.FinishedAsync(id));
            Assert.Equal(("done", here["result"]!.ToJsonString()), ((string?)there["status"], there["result"]!.ToJsonString()));
        }

        var store = await FleetStore.OpenAsync(shared, TimeProvider.System);
        Assert.Equal(Products, await store.ReadAsync(db => db.AnalysisReports.CountAsync()));
        Assert.InRange(await store.ReadAsync(db => db.Analyses.CountAsync(analysis => analysis.Starts > 1 && analysis.Status == AnalysisStatus.Done)), 0, 4);
        Assert.Distinct(Done(workers[0]).Concat(Done(survivor)));
        Assert.InRange(Done(survivor).Count, 5, Products - 5);
        await pages.HealthIsAsync(OK);
    }

    private static List<string> Done(Server worker) => [.. DoneLine().Matches(worker.Log).Select(line => line.Value)];

    [GeneratedRegex(@"Analysis \d+ of \w+ is done")]
    private static partial Regex DoneLine();
}
