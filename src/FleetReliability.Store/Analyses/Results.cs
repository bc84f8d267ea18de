using System.Linq.Expressions;
using System.Text.Json;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Alerts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace FleetReliability.Store.Analyses;

/// <summary>
/// Reads what analyses found, in any of the <see cref="ResultFormats"/>. A result never changes, so those in use are
/// kept in memory.
/// </summary>
internal static class Results
{
    public static AnalysisResult Of(int analysisId, ProductAnalysis result) => new()
    {
        AnalysisId = analysisId,
        Format = ResultFormats.Known.Current,
        Json = JsonSerializer.Serialize(result, AnalysisJson.Options),
        Cohorts = JsonSerializer.Serialize(result.Cohorts, AnalysisJson.Options),
    };

    /// <summary>Null until there is one.</summary>
    /// <exception cref="NewerResultException">A newer release stored it.</exception>
    public static async Task<ProductAnalysis?> ResultAsync(this FleetStore store, int? analysisId)
    {
        if (analysisId is not { } id)
        {
            return null;
        }

        if (store.Cache.Get<ProductAnalysis>(id) is { } cached)
        {
            return cached;
        }

        if (await store.StoredResultAsync(id) is not { } stored)
        {
            return null;
        }

        var result = ResultFormats.Known.ReadResult(stored);
        return store.Cache.Set(id, result, new MemoryCacheEntryOptions { Size = stored.Text.Length });
    }

    /// <summary>As it was stored, with no upgrade, so that it reads the same in every later release.</summary>
    /// <exception cref="NewerResultException">A newer release stored it.</exception>
    public static async Task<string?> ResultJsonAsync(this FleetStore store, int id)
    {
        if (await store.StoredResultAsync(id) is not { } stored)
        {
            return null;
        }

        ResultFormats.Known.RefuseNewer(stored);
        return stored.Text;
    }

    /// <summary>Empty until there is a result.</summary>
    /// <exception cref="NewerResultException">A newer release stored it.</exception>
    public static async Task<List<CohortCurve>> CohortsAsync(this FleetStore store, int id)
    {
        var stored = await store.StoredAsync(id, row => new StoredJson(row.AnalysisId, row.Format, row.Cohorts));
        return stored is null ? [] : ResultFormats.Known.ReadCohorts(stored);
    }

    private static Task<StoredJson?> StoredResultAsync(this FleetStore store, int id) =>
        store.StoredAsync(id, row => new StoredJson(row.AnalysisId, row.Format, row.Json));

    // Both columns are large, so only the one that is wanted is fetched.
    private static Task<StoredJson?> StoredAsync(
        this FleetStore store, int id, Expression<Func<AnalysisResult, StoredJson>> column) =>
        store.ReadAsync(db => db.AnalysisResults
            .Where(row => row.AnalysisId == id)
            .Select(column)
            .SingleOrDefaultAsync());
}
