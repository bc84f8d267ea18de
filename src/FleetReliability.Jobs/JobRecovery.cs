using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using Hangfire;
using Hangfire.States;
using Microsoft.Extensions.Hosting;

namespace FleetReliability.Jobs;

/// <summary>Picks up what a crash or an outage left undone. The store is the record, and the queue is brought into line with it.</summary>
internal sealed class JobRecovery(Unattended service, JobStorage storage, IBackgroundJobClient jobs) : IHostedService
{
    private const int MostJobs = 100_000;

    private List<int> suspects = [];

    /// <summary>Runs before the job server starts.</summary>
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (service.Store.Location is SqliteFolder)
        {
            foreach (var (id, _) in storage.GetMonitoringApi().ProcessingJobs(0, MostJobs))
            {
                jobs.Requeue(id, ProcessingState.StateName);
            }
        }

        (await WithoutJobsAsync()).ForEach(service.Queue.Enqueue);
        await service.Schedules.ApplyAllAsync(storage, onlyMissing: false);
    }

    /// <summary>Queues the analyses that had no job at the last sweep either. One that was only between two states is left alone.</summary>
    public async Task SweepAsync()
    {
        var missing = await WithoutJobsAsync();
        missing.Intersect(suspects).ToList().ForEach(service.Queue.Enqueue);
        suspects = [.. missing.Except(suspects)];
        await service.Schedules.ApplyAllAsync(storage, onlyMissing: true);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private async Task<List<int>> WithoutJobsAsync()
    {
        if (await service.Store.UnfinishedAnalysesAsync() is not [_, ..] unfinished)
        {
            return [];
        }

        var monitor = storage.GetMonitoringApi();
        var live = monitor.EnqueuedJobs(EnqueuedState.DefaultQueue, 0, MostJobs).Select(job => job.Value?.Job)
            .Concat(monitor.ProcessingJobs(0, MostJobs).Select(job => job.Value?.Job));
        return [.. unfinished.Except(live.Where(job => job?.Method.Name == nameof(AnalysisJobs.AnalyseAsync)).Select(job => (int)job!.Args[0]))];
    }
}
