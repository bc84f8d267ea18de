using System.Text.Json;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Alerts;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace FleetReliability.Store.Analyses;

/// <summary>Reads what analyses found. A result never changes, so those in use are kept in memory.</summary>
internal static class Results
{
    private const int Format = 1;

    public static AnalysisResult Of(int analysisId, ProductAnalysis result) => new()
    {
        AnalysisId = analysisId,
        Format = Format,
        Json = JsonSerializer.Serialize(result, AnalysisJson.Options),
        Cohorts = JsonSerializer.Serialize(result.Cohorts, AnalysisJson.Options),
    };

    /// <summary>Null until there is one.</summary>
    public static async Task<ProductAnalysis?> ResultAsync(this FleetStore store, int? analysisId)
    {
        var id = analysisId ?? 0;
        return store.Cache.Get<ProductAnalysis>(id) ?? (id == 0 || await store.ResultJsonAsync(id) is not { } json ? null
            : store.Cache.Set(id, JsonSerializer.Deserialize<ProductAnalysis>(json, AnalysisJson.Options), new MemoryCacheEntryOptions { Size = json.Length }));
    }

    /// <summary>As it was stored, so that it reads the same in every release.</summary>
    public static async Task<string?> ResultJsonAsync(this FleetStore store, int id) =>
        await store.ReadAsync(db => db.AnalysisResults.Where(r => r.AnalysisId == id).Select(r => new { r.Format, r.Json }).SingleOrDefaultAsync()) switch
        {
            null => null,
            { Format: Format } found => found.Json,
            _ => throw new InvalidOperationException($"Analysis {id} was stored by a newer release."),
        };

    public static async Task<List<CohortCurve>> CohortsAsync(this FleetStore store, int id) => JsonSerializer.Deserialize<List<CohortCurve>>(
        await store.ReadAsync(db => db.AnalysisResults.Where(r => r.AnalysisId == id).Select(r => r.Cohorts).SingleOrDefaultAsync()) ?? "[]",
        AnalysisJson.Options)!;
}
