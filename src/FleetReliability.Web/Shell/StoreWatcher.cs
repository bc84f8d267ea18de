using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using Microsoft.Extensions.Hosting;

namespace FleetReliability.Web.Shell;

/// <summary>Tells open pages when the store has changed. It asks the database, so that it also sees the work of other processes.</summary>
internal sealed class StoreWatcher(Unattended service) : BackgroundService
{
    public event Action? Changed;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(400));
        var last = "";
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                if (Changed is not null && await service.Store.ChangeMarkAsync() is var mark && mark != last)
                {
                    last = mark;
                    Changed?.Invoke();
                }
            }
            catch (StoreException)
            {
                // The dispatcher logs the outage. The pages load again when it is over.
                last = "";
            }
        }
    }
}
