using FleetReliability.Intake;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Testing;
using Hangfire;
using Hangfire.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Jobs.Tests;

public sealed class JobTests(Databases databases) : JobTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_result_and_its_report_never_change_even_if_the_jobs_run_again_on_new_records(string provider)
    {
        await SetUpAsync(provider);
        await Host.StartAsync();
        var first = await FinishedAsync(await Queue.RequestAsync(Pump));
        var report = await Store.FindReportAsync(first.Id);

        await Store.ImportAsync([Csv("r.csv", "serial,failed|LOT,2025-02-20")], new ImportOptions());
        var jobs = ActivatorUtilities.CreateInstance<AnalysisJobs>(Host.Services);
        await jobs.AnalyseAsync(first.Id);

        Assert.Equal((AnalysisStatus.Done, 2), (first.Status, (await Store.ResultAsync(first.Id))!.Failures));
        Assert.Equivalent(first, await Store.FindAnalysisAsync(first.Id));
        Assert.Equal(report, await Store.FindReportAsync(first.Id));
        Assert.True((await Store.StandingAsync(Pump))!.IsOutOfDate);

        var second = await FinishedAsync(await Queue.RequestAsync(Pump));
        Assert.Equal(3, (await Store.ResultAsync(second.Id))!.Failures);
        Assert.NotEqual(first.Fingerprint, second.Fingerprint);
        Assert.False((await Store.StandingAsync(Pump))!.IsOutOfDate);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Requests_that_were_stored_but_never_queued_run_at_the_next_start_and_a_look_back_is_not_current(string provider)
    {
        await SetUpAsync(provider);
        var current = await Store.AddAnalysisAsync(Pump, null, scheduled: false);
        var back = await Store.AddAnalysisAsync(Pump, new DateOnly(2025, 2, 28), scheduled: false);
        await Host.StartAsync();

        Assert.Contains((await ResultAsync(current.Id)).Warnings, warning => warning.Code == "stale-data");
        Assert.Equal(1, (await ResultAsync(back.Id)).Failures);
        Assert.Equal(current.Id, (await Store.StandingAsync(Pump))!.Current!.Id);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_failed_job_keeps_its_reason_and_shows_as_failed_in_Hangfire(string provider)
    {
        await SetUpAsync(provider);
        await Store.WriteAsync(db => db.Products.ExecuteUpdateAsync(set => set.SetProperty(p => p.Options, """{"model":"unheard-of"}""")));
        await Host.StartAsync();
        var failed = await FinishedAsync(await Queue.RequestAsync(Pump));

        Assert.Equal(AnalysisStatus.Failed, failed.Status);
        Assert.Contains("model cannot be 'unheard-of'", (await Store.StandingAsync(Pump))!.Failure, StringComparison.Ordinal);
        Assert.Equal(1, await EventuallyAsync(() =>
            Task.FromResult(Get<JobStorage>().GetMonitoringApi().FailedCount() is > 0 and var n ? n : (long?)null)));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task The_recurring_job_follows_the_products_settings_and_publishes_a_report(string provider)
    {
        await SetUpAsync(provider);
        await Host.StartAsync();
        await Schedules.SaveProductAsync("Pump", Fields("schedule=30 4 1 * *"));
        using var connection = Get<JobStorage>().GetConnection();
        var next = Assert.Single(connection.GetRecurringJobs()).NextExecution!.Value;
        Assert.Equal((1, 4, 30), (next.Day, next.Hour, next.Minute));

        Get<IRecurringJobManager>().Trigger(Schedules.JobId(Pump));
        var scheduled = await EventuallyAsync(async () => (await Store.StandingAsync(Pump))!.Current);
        Assert.True(scheduled.Scheduled);
        Assert.NotNull(await Store.FindReportAsync(scheduled.Id));

        await Schedules.SaveProductAsync("Pump", Fields("warranty="));
        Assert.Empty(connection.GetRecurringJobs());
        await Assert.ThrowsAsync<InputException>(() => Queue.RequestAsync(Pump));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_stored_forecast_is_scored_on_the_units_that_it_covered(string provider)
    {
        await SetUpAsync(provider);
        await Host.StartAsync();
        await FinishedAsync(await Queue.RequestAsync(Pump));

        // The second lot was in service all along, but was not on file for the first forecast.
        await Store.ImportAsync(
            [Csv("u.csv", "serial,in_service,quantity|LATE,2025-01-01,50"), Csv("r.csv", "serial,failed|LOT,2025-04-10|LATE,2025-04-11|LOT,2025-05-09")],
            new ImportOptions("Pump"));
        var result = await ResultAsync(await Queue.RequestAsync(Pump));

        var stored = Assert.Single(result.Backtest.Stored);
        Assert.Equal((new DateOnly(2025, 3, 1), new DateOnly(2025, 4, 30), 1), (stored.AsOf, stored.Through, stored.Actual));
        Assert.Contains("The units put in service have gone from 100 to 150.", result.Changes!.Items.Select(change => change.Message));
    }
}
