using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using Hangfire;
using Microsoft.Extensions.Logging;

namespace FleetReliability.Jobs;

/// <summary>Asks for analyses. The request is stored before it is queued, so that a crash between the two cannot lose it.</summary>
internal sealed partial class AnalysisQueue(FleetStore store, IBackgroundJobClient jobs, ILogger<AnalysisQueue> log)
{
    /// <inheritdoc cref="AnalysisArchive.AddAnalysisAsync"/>
    public async Task<int> RequestAsync(int productId, DateOnly? asOf = null, bool scheduled = false)
    {
        var analysis = await store.AddAnalysisAsync(productId, asOf, scheduled);
        Enqueue(analysis.Id);
        return analysis.Id;
    }

    /// <summary>Brings products' figures up to date now, which the <see cref="Dispatcher"/> would do once their records had rested.</summary>
    public async Task RefreshAsync(params IEnumerable<int> productIds)
    {
        foreach (var productId in productIds)
        {
            if (await store.AddAnalysisIfStaleAsync(productId) is { } analysis)
            {
                Enqueue(analysis.Id);
            }
        }
    }

    /// <summary>Where the queue cannot be written, the request stands, and <see cref="JobRecovery"/> queues it later.</summary>
    public void Enqueue(int id)
    {
        try
        {
            jobs.Enqueue<AnalysisJobs>(job => job.AnalyseAsync(id));
        }
        catch (BackgroundJobClientException fault)
        {
            LogNotQueued(id, fault.GetBaseException().Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Analysis {Id} is stored, and will be queued later: {Reason}")]
    private partial void LogNotQueued(int id, string reason);
}
