using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Backtesting;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Analyses;

/// <summary>What a new analysis needs of the stored ones, to score them and to say what has changed.</summary>
internal static class EarlierQuery
{
    private const int MostMonths = 24;

    public static Task<long> LastUnitIdAsync(this FleetStore store) => store.ReadAsync(async db => await db.Units.MaxAsync(unit => (long?)unit.Id) ?? 0);

    /// <summary>
    /// The last one of each as-of month, oldest first, and then the one to compare with: for a scheduled report, the scheduled one before.
    /// One that looked back to an earlier date was no forecast, and is left out.
    /// </summary>
    public static Task<List<EarlierAnalysis>> EarlierAsync(this FleetStore store, Analysis analysis) => store.ReadAsync(async db =>
    {
        var finished = await db.Analyses
            .Where(a => a.ProductId == analysis.ProductId && a.Id < analysis.Id && a.Fingerprint != null && a.AsOf >= a.DataThrough && a.AsOf <= analysis.AsOf)
            .OrderBy(a => a.Id).ToListAsync();

        // One that saw an import which was then undone was made on records that were withdrawn. Its readers still know it, if it was sent.
        var lastSent = finished.FindLast(a => a.Scheduled && analysis.Scheduled);
        var undone = (await db.Imports.Where(import => import.UndoneAt != null).ToListAsync())
            .FindAll(import => import.Added + import.Updated > 0 && import.ReadProducts().Exists(product => product.Id == analysis.ProductId));
        finished.RemoveAll(a => undone.Exists(import => !(a.FinishedAt < import.ImportedAt) && a.RequestedAt < import.UndoneAt));
        var chosen = finished.GroupBy(a => (a.AsOf.Year, a.AsOf.Month)).Select(month => month.Last()).OrderBy(a => a.Id).TakeLast(MostMonths).ToList();
        var first = chosen.Min(a => a.LastUnitId) ?? long.MaxValue;
        var later = await db.Failures.Where(failure => failure.ProductId == analysis.ProductId && failure.UnitId > first)
            .Join(db.Units, failure => failure.UnitId, unit => unit.Id, (_, unit) => new { unit.Id, unit.Serial }).ToListAsync();

        var earlier = new List<EarlierAnalysis>();
        foreach (var past in chosen.Append(lastSent).OfType<Analysis>())
        {
            var serials = later.Where(unit => unit.Id > past.LastUnitId).Select(unit => unit.Serial).ToHashSet();
            earlier.Add(new((await store.ResultAsync(past.Id))!, serials) { IsScored = earlier.Count < chosen.Count });
        }

        return earlier;
    });
}
