using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using static FleetReliability.Testing.Scratch;

// Hangfire has static state, so the tests take turns.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]
[assembly: AssemblyFixture(typeof(Databases))]

namespace FleetReliability.Jobs.Tests;

/// <summary>Runs a real Hangfire server on each database.</summary>
public abstract class JobTest(Databases databases) : IAsyncDisposable
{
    public static TheoryData<string> Providers => [Databases.Sqlite, Databases.PostgreSql];

    private protected FleetStore Store { get; private set; } = null!;

    private protected IHost Host { get; private set; } = null!;

    private protected AnalysisQueue Queue => Get<Unattended>().Queue;

    private protected Schedules Schedules => Get<Unattended>().Schedules;

    private protected int Pump { get; private set; }

    /// <summary>By default, changed records wait for longer than a test lasts.</summary>
    private protected ServiceSettings Settings { get; set; } = new() { Quiet = TimeSpan.FromHours(1) };

    public async ValueTask DisposeAsync()
    {
        await (Host?.StopAsync() ?? Task.CompletedTask);
        Host?.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected T Get<T>()
        where T : notnull => Host.Services.GetRequiredService<T>();

    private protected async Task SetUpAsync(string provider)
    {
        Store = await FleetStore.OpenAsync(databases.Create(provider), TimeProvider.System);
        await Store.ImportAsync(
            [Csv("u.csv", "serial,in_service,quantity|LOT,2025-01-01,100"), Csv("r.csv", "serial,failed|LOT,2025-02-01|LOT,2025-03-01")],
            new ImportOptions("Pump"));
        Build();
        Pump = (await Schedules.SaveProductAsync("Pump", Fields("warranty=24m"))).Product.Id;
    }

    private protected void Build() => Host = new HostBuilder().ConfigureServices(services => services.AddFleetJobs(Store, Settings)).Build();

    private protected Task<Analysis> FinishedAsync(int id) =>
        EventuallyAsync(async () => await Store.FindAnalysisAsync(id) is { FinishedAt: not null } found ? found : null);

    private protected async Task<ProductAnalysis> ResultAsync(int id) => (await Store.ResultAsync((await FinishedAsync(id)).Id))!;
}
