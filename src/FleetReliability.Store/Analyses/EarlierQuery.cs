using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Backtesting;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Analyses;

/// <summary>What a new analysis needs of the stored ones, to score them and to say what has changed.</summary>
internal static class EarlierQuery
{
    private const int MostMonths = 24;

    public static Task<long> LastUnitIdAsync(this FleetStore store) => store.ReadAsync(async db => await db.Units.MaxAsync(unit => (long?)unit.Id) ?? 0);

    /// <summary>The last one of each as-of month, oldest first. One that looked back to an earlier date was no forecast, and is left out.</summary>
    public static Task<List<EarlierAnalysis>> EarlierAsync(this FleetStore store, Analysis analysis) => store.ReadAsync(async db =>
    {
        var finished = await db.Analyses
            .Where(a => a.ProductId == analysis.ProductId && a.Id < analysis.Id && a.Result != null && a.AsOf >= a.DataThrough && a.AsOf <= analysis.AsOf)
            .OrderBy(a => a.Id).Select(a => new { a.Id, a.AsOf, a.RequestedAt, a.FinishedAt }).ToListAsync();

        // One that saw an import which was then undone was made on records that were withdrawn.
        var undone = (await db.Imports.Where(import => import.UndoneAt != null).ToListAsync())
            .FindAll(import => import.Added + import.Updated > 0 && import.ReadProducts().Exists(product => product.Id == analysis.ProductId));
        finished.RemoveAll(a => undone.Exists(import => !(a.FinishedAt < import.ImportedAt) && a.RequestedAt < import.UndoneAt));
        List<int> chosen = [.. finished.GroupBy(a => (a.AsOf.Year, a.AsOf.Month), a => a.Id).Select(month => month.Max()).Order().TakeLast(MostMonths)];
        var stored = await db.Analyses.Where(a => chosen.Contains(a.Id)).OrderBy(a => a.Id).ToListAsync();
        var first = stored.Min(a => a.LastUnitId) ?? long.MaxValue;
        var later = await db.Units.Where(unit => unit.ProductId == analysis.ProductId && unit.Id > first && unit.Failures.Count > 0)
            .Select(unit => new { unit.Id, unit.Serial }).ToListAsync();
        return stored.ConvertAll(a => new EarlierAnalysis(a.ReadResult()!, later.Where(unit => unit.Id > a.LastUnitId).Select(u => u.Serial).ToHashSet()));
    });
}
