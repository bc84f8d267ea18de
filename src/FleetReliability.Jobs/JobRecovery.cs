using FleetReliability.Jobs.Closes;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Closes;
using Hangfire;
using Hangfire.States;
using Microsoft.Extensions.Hosting;

namespace FleetReliability.Jobs;

/// <summary>Picks up what a crash or an outage left undone. The store is the record, and the queue is brought into line with it.</summary>
internal sealed class JobRecovery(Unattended service, JobStorage storage, IBackgroundJobClient jobs) : IHostedService
{
    private const int MostJobs = 100_000;

    private List<Work> suspects = [];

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

        (await WithoutJobsAsync()).ForEach(Enqueue);
        await service.Schedules.ApplyAllAsync(storage, onlyMissing: false);
    }

    /// <summary>Queues the analyses and closes that had no job at the last sweep either. One that was only between two states is left alone.</summary>
    public async Task SweepAsync()
    {
        var missing = await WithoutJobsAsync();
        missing.Intersect(suspects).ToList().ForEach(Enqueue);
        suspects = [.. missing.Except(suspects)];
        await service.Schedules.ApplyAllAsync(storage, onlyMissing: true);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private async Task<List<Work>> WithoutJobsAsync()
    {
        List<Work> unfinished =
        [
            .. (await service.Store.UnfinishedAnalysesAsync()).Select(id => new Work(nameof(AnalysisJobs.AnalyseAsync), id)),
            .. (await service.Store.UnfinishedClosesAsync()).Select(id => new Work(nameof(CloseJobs.PrepareAsync), id)),
        ];
        if (unfinished is [])
        {
            return [];
        }

        var monitor = storage.GetMonitoringApi();
        var live = monitor.EnqueuedJobs(EnqueuedState.DefaultQueue, 0, MostJobs).Select(job => job.Value?.Job)
            .Concat(monitor.ProcessingJobs(0, MostJobs).Select(job => job.Value?.Job));
        return [.. unfinished.Except(live.Where(job => job?.Args is [int]).Select(job => new Work(job!.Method.Name, (int)job.Args[0])))];
    }

    private void Enqueue(Work work)
    {
        if (work.Job == nameof(CloseJobs.PrepareAsync))
        {
            service.Queue.EnqueueClose(work.Id);
        }
        else
        {
            service.Queue.Enqueue(work.Id);
        }
    }

    /// <param name="Job">The name of the method that does it.</param>
    private sealed record Work(string Job, int Id);
}
