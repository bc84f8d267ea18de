using System.Linq.Expressions;
using FleetReliability.Jobs.Closes;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Closes;
using Hangfire;
using Microsoft.Extensions.Logging;

namespace FleetReliability.Jobs;

/// <summary>Asks for analyses and closes. The request is stored before it is queued, so that a crash between the two cannot lose it.</summary>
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
    public void Enqueue(int id) => TryEnqueue<AnalysisJobs>("Analysis", id, job => job.AnalyseAsync(id));

    /// <inheritdoc cref="Enqueue"/>
    public void EnqueueClose(int id) => TryEnqueue<CloseJobs>("Close", id, job => job.PrepareAsync(id));

    /// <inheritdoc cref="CloseRequests.AddCloseAsync"/>
    public async Task<int> RequestCloseAsync(DateOnly? through, DateOnly? from = null)
    {
        var close = await store.AddCloseAsync(through, from);
        EnqueueClose(close.Id);
        return close.Id;
    }

    /// <inheritdoc cref="Booking.ReopenAsync"/>
    public async Task<int> ReopenCloseAsync(int id, string? reason)
    {
        var draft = await store.ReopenAsync(id, reason);
        EnqueueClose(draft.Id);
        return draft.Id;
    }

    private void TryEnqueue<T>(string kind, int id, Expression<Func<T, Task>> job)
    {
        try
        {
            jobs.Enqueue(job);
        }
        catch (BackgroundJobClientException fault)
        {
            LogNotQueued(kind, id, fault.GetBaseException().Message);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Kind} {Id} is stored, and will be queued later: {Reason}")]
    private partial void LogNotQueued(string kind, int id, string reason);
}
