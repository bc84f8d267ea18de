using FleetReliability.Store;
using Hangfire;
using Hangfire.States;
using Microsoft.Extensions.Hosting;

namespace FleetReliability.Jobs;

/// <summary>Runs before the job server starts, and picks up what the last process left undone.</summary>
internal sealed class JobRecovery(FleetStore store, JobStorage storage, IBackgroundJobClient jobs, AnalysisQueue queue, Schedules schedules)
    : IHostedService
{
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        if (store.Location is SqliteFolder)
        {
            foreach (var (id, _) in storage.GetMonitoringApi().ProcessingJobs(0, 1000))
            {
                jobs.Requeue(id, ProcessingState.StateName);
            }
        }

        await queue.ResumeAsync();
        await schedules.ApplyAllAsync();
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
