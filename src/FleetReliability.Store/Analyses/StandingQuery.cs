using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Analyses;

/// <summary>What a dashboard asks of the store.</summary>
internal static class StandingQuery
{
    /// <summary>Null where there is no such product.</summary>
    public static async Task<ProductStanding?> StandingAsync(this FleetStore store, int productId) =>
        (await store.StandingsAsync(productId)).SingleOrDefault();

    /// <summary>In alphabetical order.</summary>
    public static async Task<List<ProductStanding>> StandingsAsync(this FleetStore store, int? only = null)
    {
        var (rows, analyses) = await store.ReadAsync(async db =>
        {
            var (done, delivered) =
                (db.Analyses.Where(a => a.Status == AnalysisStatus.Done), db.Analyses.Where(a => db.Deliveries.Any(d => d.AnalysisId == a.Id)));
            var unfinished = db.Analyses.Unfinished();
            var found = await db.Products.Where(product => only == null || product.Id == only).Select(p => new
            {
                Product = p,
                Current = done.Where(a => a.ProductId == p.Id && a.AsOf >= a.DataThrough).Max(a => (int?)a.Id)
                    ?? done.Where(a => a.ProductId == p.Id).Max(a => (int?)a.Id),
                Newest = db.Analyses.Where(a => a.ProductId == p.Id).Max(a => (int?)a.Id),
                IsBusy = unfinished.Any(a => a.ProductId == p.Id),
                Undelivered = db.Deliveries.Count(d => d.Error != null && d.AnalysisId == delivered.Where(a => a.ProductId == p.Id).Max(a => (int?)a.Id)),
            }).ToListAsync();
            List<int> ids = [.. found.SelectMany(row => new[] { row.Current, row.Newest }).OfType<int>()];
            return (found, await db.Analyses.Where(a => EF.Parameter(ids).Contains(a.Id)).ToDictionaryAsync(a => a.Id));
        });

        var standings = new List<ProductStanding>();
        foreach (var row in rows.OrderBy(row => row.Product.Name, StringComparer.OrdinalIgnoreCase))
        {
            var (current, newest) = (analyses.GetValueOrDefault(row.Current ?? 0), analyses.GetValueOrDefault(row.Newest ?? 0));
            standings.Add(new(row.Product, current, await store.ResultAsync(row.Current), newest, row.IsBusy, row.Undelivered));
        }

        return standings;
    }

    /// <summary>The newest first.</summary>
    public static Task<List<Analysis>> AnalysesAsync(this FleetStore store, int productId, int skip, int take, bool onlyScheduled = false) =>
        store.ReadAsync(db => db.Analyses.Where(a => a.ProductId == productId && (a.Scheduled || !onlyScheduled))
            .OrderByDescending(a => a.Id).Skip(skip).Take(take).ToListAsync());

    /// <summary>A value that differs whenever something that a dashboard shows has changed, in this process or another.</summary>
    public static Task<string> ChangeMarkAsync(this FleetStore store) => store.ReadAsync(async db => string.Join(
        ' ',
        await db.Products.CountAsync(),
        await db.Products.SumAsync(product => product.Revision),
        await db.Analyses.MaxAsync(analysis => (int?)analysis.Id),
        string.Concat(await db.Analyses.Unfinished().OrderBy(a => a.Id).Select(a => new { a.Id, a.Status, a.Fingerprint }).ToListAsync()),
        string.Concat(await db.Closes.OrderBy(c => c.Id).Select(c => new { c.Id, c.Status, c.Version }).ToListAsync()),
        string.Concat(await db.CloseMails.Where(m => m.DueAt != null).OrderBy(m => m.Id).Select(m => m.DueAt).ToListAsync()),
        string.Concat(await db.Deliveries.Where(d => d.DueAt != null).OrderBy(d => d.Id).Select(d => d.DueAt).ToListAsync())));
}
