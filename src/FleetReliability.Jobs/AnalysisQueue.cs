using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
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

    /// <summary>Brings the figures up to date after a change, for those of the products that have a warranty.</summary>
    public async Task RefreshAsync(params IEnumerable<Product> products)
    {
        foreach (var product in products.Where(product => product.Warranty is not null))
        {
            await RequestAsync(product.Id);
        }
    }

    /// <summary>Queues again whatever was accepted and has not finished.</summary>
    public async Task ResumeAsync() => (await store.UnfinishedAnalysesAsync()).ForEach(Enqueue);

    private void Enqueue(int id) => jobs.Enqueue<AnalysisJobs>(job => job.AnalyseAsync(id));
}
