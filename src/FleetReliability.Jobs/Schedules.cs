using FleetReliability.Store;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using Hangfire;

namespace FleetReliability.Jobs;

/// <summary>Keeps Hangfire's recurring jobs in step with the products' settings, which are the record.</summary>
internal sealed class Schedules(FleetStore store, IRecurringJobManager recurring)
{
    public static string JobId(int productId) => $"product-{productId}";

    /// <inheritdoc cref="ProductCatalogue.SaveProductAsync"/>
    public async Task<(Product Product, bool Created)> SaveProductAsync(string name, IReadOnlyDictionary<string, string?> settings)
    {
        var saved = await store.SaveProductAsync(name, settings);
        Apply(saved.Product);
        return saved;
    }

    /// <param name="onlyMissing">Leaves those that Hangfire has as they are. One may have been deleted in its dashboard.</param>
    public async Task ApplyAllAsync(JobStorage storage, bool onlyMissing)
    {
        using var connection = storage.GetConnection();
        var known = connection.GetAllItemsFromSet("recurring-jobs");
        var wanted = (await store.ProductsAsync()).FindAll(product => product is { Warranty: not null, Schedule: not null });
        known.Except(wanted.Select(product => JobId(product.Id))).ToList().ForEach(recurring.RemoveIfExists);
        wanted.FindAll(product => !onlyMissing || !known.Contains(JobId(product.Id))).ForEach(Apply);
    }

    private void Apply(Product product)
    {
        var id = product.Id;
        if (product is { Warranty: not null, Schedule: { } cron })
        {
            // Relaxed: the runs that were missed while nothing was running are made up for by one.
            var options = new RecurringJobOptions { TimeZone = product.Settings().Zone(), MisfireHandling = MisfireHandlingMode.Relaxed };
            recurring.AddOrUpdate<AnalysisJobs>(JobId(id), job => job.RequestScheduledAsync(id, null), cron, options);
        }
        else
        {
            recurring.RemoveIfExists(JobId(id));
        }
    }
}
