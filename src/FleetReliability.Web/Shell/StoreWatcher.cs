using System.Data.Common;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FleetReliability.Web.Shell;

/// <summary>Tells open pages when the store has changed. It asks the database, so that it also sees the work of other processes.</summary>
internal sealed partial class StoreWatcher(FleetStore store, ILogger<StoreWatcher> log) : BackgroundService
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
                if (Changed is not null && await store.ChangeMarkAsync() is var mark && mark != last)
                {
                    last = mark;
                    Changed?.Invoke();
                }
            }
            catch (Exception fault) when (fault is DbException || fault.InnerException is DbException)
            {
                LogUnreachable(fault.Message);
                await Task.Delay(TimeSpan.FromSeconds(10), stoppingToken);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Open pages are not updating, because the store does not answer: {Reason}")]
    private partial void LogUnreachable(string reason);
}
