using FleetReliability.Jobs.Closes;
using FleetReliability.Store;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using Hangfire;

namespace FleetReliability.Jobs;

/// <summary>Keeps Hangfire's recurring jobs in step with the products' and the company's settings, which are the record.</summary>
internal sealed class Schedules(FleetStore store, IRecurringJobManager recurring)
{
    public const string CloseJobId = "close";

    public static string JobId(int productId) => $"product-{productId}";

    /// <inheritdoc cref="ProductCatalogue.SaveProductAsync"/>
    public async Task<(Product Product, bool Created)> SaveProductAsync(string name, IReadOnlyDictionary<string, string?> settings)
    {
        var saved = await store.SaveProductAsync(name, settings);
        Apply(saved.Product);
        return saved;
    }

    /// <inheritdoc cref="CompanySettings.SaveCloseScheduleAsync"/>
    public async Task<Company> SaveCloseScheduleAsync(IReadOnlyDictionary<string, string?> fields)
    {
        var company = await store.SaveCloseScheduleAsync(fields);
        Apply(company);
        return company;
    }

    /// <param name="onlyMissing">Leaves those that Hangfire has as they are. One may have been deleted in its dashboard.</param>
    public async Task ApplyAllAsync(JobStorage storage, bool onlyMissing)
    {
        using var connection = storage.GetConnection();
        var known = connection.GetAllItemsFromSet("recurring-jobs");
        var wanted = (await store.ProductsAsync()).FindAll(product => product is { Warranty: not null, Schedule: not null });
        known.Except([CloseJobId, .. wanted.Select(product => JobId(product.Id))]).ToList().ForEach(recurring.RemoveIfExists);
        wanted.FindAll(product => !onlyMissing || !known.Contains(JobId(product.Id))).ForEach(Apply);

        var company = await store.CompanyAsync();
        if (company.CloseSchedule is null ? known.Contains(CloseJobId) : !onlyMissing || !known.Contains(CloseJobId))
        {
            Apply(company);
        }
    }

    // Relaxed: the runs that were missed while nothing was running are made up for by one.
    private static RecurringJobOptions Options(ProductSettings settings) => new() { TimeZone = settings.Zone(), MisfireHandling = MisfireHandlingMode.Relaxed };

    private void Apply(Company company)
    {
        if (company.CloseSchedule is { } cron)
        {
            recurring.AddOrUpdate<CloseJobs>(CloseJobId, job => job.RequestScheduledAsync(null), cron, Options(company.CloseSettings()));
        }
        else
        {
            recurring.RemoveIfExists(CloseJobId);
        }
    }

    private void Apply(Product product)
    {
        var id = product.Id;
        if (product is { Warranty: not null, Schedule: { } cron })
        {
            recurring.AddOrUpdate<AnalysisJobs>(JobId(id), job => job.RequestScheduledAsync(id, null), cron, Options(product.Settings()));
        }
        else
        {
            recurring.RemoveIfExists(JobId(id));
        }
    }
}
