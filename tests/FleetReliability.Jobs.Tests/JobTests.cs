using FleetReliability.Intake;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Testing;
using Hangfire;
using Hangfire.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Jobs.Tests;

/// <summary>Runs a real Hangfire server on each database. Hangfire has static state, so these tests share a class and take turns.</summary>
public sealed class JobTests(Databases databases) : IClassFixture<Databases>, IAsyncDisposable
{
    private FleetStore store = null!;
    private IHost? host;
    private int pump;

    public static TheoryData<string> Providers => [Databases.Sqlite, Databases.PostgreSql];

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_result_and_its_report_never_change_even_if_the_jobs_run_again_on_new_records(string provider)
    {
        await SetUpAsync(provider);
        await host!.StartAsync();
        var first = await FinishedAsync(await Get<AnalysisQueue>().RequestAsync(pump));
        var report = await store.FindReportAsync(first.Id);

        await store.ImportAsync([Csv("r.csv", "serial,failed|LOT,2025-02-20")], new ImportOptions());
        var jobs = ActivatorUtilities.CreateInstance<AnalysisJobs>(host.Services);
        await jobs.AnalyseAsync(first.Id);
        await jobs.PublishAsync(first.Id);

        Assert.Equal((AnalysisStatus.Done, 2), (first.Status, first.ReadResult()!.Failures));
        Assert.Equivalent(first, await store.FindAnalysisAsync(first.Id));
        Assert.Equal(report, await store.FindReportAsync(first.Id));
        Assert.True((await store.StandingAsync(pump))!.IsOutOfDate);

        var second = await FinishedAsync(await Get<AnalysisQueue>().RequestAsync(pump));
        Assert.Equal(3, second.ReadResult()!.Failures);
        Assert.NotEqual(first.Fingerprint, second.Fingerprint);
        Assert.False((await store.StandingAsync(pump))!.IsOutOfDate);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Requests_that_were_stored_but_never_queued_run_at_the_next_start_and_a_look_back_is_not_current(string provider)
    {
        await SetUpAsync(provider);
        var current = await store.AddAnalysisAsync(pump, null, scheduled: false);
        var back = await store.AddAnalysisAsync(pump, new DateOnly(2025, 2, 28), scheduled: false);
        await host!.StartAsync();

        Assert.Contains((await FinishedAsync(current.Id)).ReadResult()!.Warnings, warning => warning.Code == "stale-data");
        Assert.Equal(1, (await FinishedAsync(back.Id)).ReadResult()!.Failures);
        Assert.Equal(current.Id, (await store.StandingAsync(pump))!.Current!.Id);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_failed_job_keeps_its_reason_and_shows_as_failed_in_Hangfire(string provider)
    {
        await SetUpAsync(provider);
        await store.WriteAsync(db => db.Products.ExecuteUpdateAsync(set => set.SetProperty(p => p.Options, """{"model":"unheard-of"}""")));
        await host!.StartAsync();
        var failed = await FinishedAsync(await Get<AnalysisQueue>().RequestAsync(pump));

        Assert.Equal(AnalysisStatus.Failed, failed.Status);
        Assert.Contains("model cannot be 'unheard-of'", (await store.StandingAsync(pump))!.Failure, StringComparison.Ordinal);
        Assert.Equal(1, await EventuallyAsync(() =>
            Task.FromResult(Get<JobStorage>().GetMonitoringApi().FailedCount() is > 0 and var n ? n : (long?)null)));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task The_recurring_job_follows_the_products_settings_and_publishes_a_report(string provider)
    {
        await SetUpAsync(provider);
        await host!.StartAsync();
        await Get<Schedules>().SaveProductAsync("Pump", Fields("schedule=30 4 1 * *"));
        using var connection = Get<JobStorage>().GetConnection();
        var next = Assert.Single(connection.GetRecurringJobs()).NextExecution!.Value;
        Assert.Equal((1, 4, 30), (next.Day, next.Hour, next.Minute));

        Get<IRecurringJobManager>().Trigger(Schedules.JobId(pump));
        var scheduled = await EventuallyAsync(async () => (await store.StandingAsync(pump))!.Current);
        Assert.True(scheduled.Scheduled);
        Assert.NotNull(await store.FindReportAsync(scheduled.Id));

        await Get<Schedules>().SaveProductAsync("Pump", Fields("warranty="));
        Assert.Empty(connection.GetRecurringJobs());
        await Assert.ThrowsAsync<InputException>(() => Get<AnalysisQueue>().RequestAsync(pump));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_stored_forecast_is_scored_on_the_units_that_it_covered(string provider)
    {
        await SetUpAsync(provider);
        await host!.StartAsync();
        await FinishedAsync(await Get<AnalysisQueue>().RequestAsync(pump));

        // The second lot was in service all along, but was not on file for the first forecast.
        await store.ImportAsync(
            [Csv("u.csv", "serial,in_service,quantity|LATE,2025-01-01,50"), Csv("r.csv", "serial,failed|LOT,2025-04-10|LATE,2025-04-11|LOT,2025-05-09")],
            new ImportOptions("Pump"));
        var result = (await FinishedAsync(await Get<AnalysisQueue>().RequestAsync(pump))).ReadResult()!;

        var stored = Assert.Single(result.Backtest.Stored);
        Assert.Equal((new DateOnly(2025, 3, 1), new DateOnly(2025, 4, 30), 1), (stored.AsOf, stored.Through, stored.Actual));
        Assert.Contains("The units put in service have gone from 100 to 150.", result.Changes!.Items.Select(change => change.Message));
    }

    public async ValueTask DisposeAsync()
    {
        if (host is not null)
        {
            await host.StopAsync();
            host.Dispose();
        }
    }

    private T Get<T>()
        where T : notnull => host!.Services.GetRequiredService<T>();

    private async Task SetUpAsync(string provider)
    {
        store = await FleetStore.OpenAsync(databases.Create(provider), TimeProvider.System);
        await store.ImportAsync(
            [Csv("u.csv", "serial,in_service,quantity|LOT,2025-01-01,100"), Csv("r.csv", "serial,failed|LOT,2025-02-01|LOT,2025-03-01")],
            new ImportOptions("Pump"));
        host = new HostBuilder().ConfigureServices(services => services.AddFleetJobs(store)).Build();
        pump = (await Get<Schedules>().SaveProductAsync("Pump", Fields("warranty=24m"))).Product.Id;
    }

    private Task<Analysis> FinishedAsync(int id) =>
        EventuallyAsync(async () => await store.FindAnalysisAsync(id) is { FinishedAt: not null } found ? found : null);
}
