using FleetReliability.Jobs.Closes;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using Hangfire;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetReliability.Jobs;

/// <summary>Queues the work that the store shows to be owed, whichever process caused it: analyses of changed products, and deliveries.</summary>
internal sealed partial class Dispatcher(
    Unattended service, JobRecovery recovery, IBackgroundJobClient jobs, ServiceSettings settings, ILogger<Dispatcher> log) : BackgroundService
{
    // Records that never rest are analysed after this many quiet periods all the same.
    private const int MostWaits = 40;
    private const int SweepSeconds = 4;

    private readonly FleetStore store = service.Store;
    private Dictionary<int, (long Revision, DateTime First, DateTime Last)> changed = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        var isFailing = false;
        for (var tick = 1L; await timer.WaitForNextTickAsync(stoppingToken); tick++)
        {
            try
            {
                await RefreshAsync();
                await (tick % SweepSeconds == 0 ? recovery.SweepAsync() : Task.CompletedTask);
                (await store.ClaimDueAsync<Delivery>()).ForEach(due => jobs.Enqueue<DeliveryJobs>(job => job.DeliverAsync(due.Id, due.Attempts)));
                (await store.ClaimDueAsync<CloseMail>()).ForEach(due => jobs.Enqueue<CloseJobs>(job => job.MailAsync(due.Id, due.Attempts)));
                if (isFailing)
                {
                    LogBack();
                }

                isFailing = false;
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                if (!isFailing)
                {
                    LogWaiting(fault.GetBaseException().Message);
                }

                isFailing = true;
            }
        }
    }

    private async Task RefreshAsync()
    {
        var now = store.UtcNow;
        changed = (await store.StaleProductsAsync()).ToDictionary(
            product => product.Key,
            product => !changed.TryGetValue(product.Key, out var seen) ? (product.Value, now, now)
                : seen.Revision == product.Value ? seen
                : (product.Value, seen.First, now));
        foreach (var (id, _) in changed.Where(c => now - c.Value.Last >= settings.Quiet || now - c.Value.First >= MostWaits * settings.Quiet))
        {
            await service.Queue.RefreshAsync(id);
        }
    }

    [LoggerMessage(LogLevel.Warning, "New analyses and deliveries are waiting. {Reason}")]
    private partial void LogWaiting(string reason);

    [LoggerMessage(LogLevel.Information, "The store answers again.")]
    private partial void LogBack();
}
