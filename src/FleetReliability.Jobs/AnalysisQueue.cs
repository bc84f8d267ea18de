using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using Hangfire;

namespace FleetReliability.Jobs;

/// <summary>Asks for analyses. The request is stored before it is queued, so that a crash between the two cannot lose it.</summary>
internal sealed class AnalysisQueue(FleetStore store, IBackgroundJobClient jobs)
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

    /// <summary>Queues again whatever was accepted and has not finished.</summary>
    public async Task ResumeAsync() => (await store.UnfinishedAnalysesAsync()).ForEach(Enqueue);

    private void Enqueue(int id) => jobs.Enqueue<AnalysisJobs>(job => job.AnalyseAsync(id));
}
