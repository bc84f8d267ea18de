using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Analyses;

/// <summary>A product as a dashboard shows it.</summary>
/// <param name="Current">Its newest finished analysis. One that looks back to an earlier date serves only where there is no other.</param>
/// <param name="Newest">Its newest request, in any state.</param>
/// <param name="LaterReturns">The returns on file that lie after the date through which its data run.</param>
internal sealed record ProductStanding(Product Product, Analysis? Current, Analysis? Newest, bool IsBusy, long LaterReturns)
{
    public ProductAnalysis? Result { get; } = Current?.ReadResult();

    /// <summary>Records or settings have changed since the current analysis was requested.</summary>
    public bool IsOutOfDate => Current is not null && Current.Revision != Product.Revision;

    /// <summary>Why the newest request failed, if it did.</summary>
    public string? Failure => Newest?.Error;
}

/// <summary>What a dashboard asks of the store.</summary>
internal static class StandingQuery
{
    /// <summary>Null where there is no such product.</summary>
    public static Task<ProductStanding?> StandingAsync(this FleetStore store, int productId) => store.ReadAsync(async db =>
    {
        if (await db.Products.SingleOrDefaultAsync(product => product.Id == productId) is not { } product)
        {
            return null;
        }

        var analyses = db.Analyses.Where(analysis => analysis.ProductId == productId);
        var through = product.DataThrough ?? store.Today;
        return new ProductStanding(
            product,
            await analyses.Where(a => a.Status == AnalysisStatus.Done).OrderBy(a => a.AsOf < a.DataThrough).ThenByDescending(a => a.Id)
                .FirstOrDefaultAsync(),
            await analyses.OrderByDescending(analysis => analysis.Id).FirstOrDefaultAsync(),
            await analyses.Unfinished().AnyAsync(),
            await db.Failures.Where(f => f.ProductId == productId && (f.Reported ?? f.Failed) > through).SumAsync(f => (long)f.Quantity));
    });

    /// <summary>The newest first.</summary>
    public static Task<List<Analysis>> AnalysesAsync(this FleetStore store, int productId, int skip, int take) => store.ReadAsync(db =>
        db.Analyses.Where(a => a.ProductId == productId).OrderByDescending(a => a.Id).Skip(skip).Take(take).ToListAsync());

    /// <summary>A value that differs whenever something that a dashboard shows has changed, in this process or another.</summary>
    public static Task<string> ChangeMarkAsync(this FleetStore store) => store.ReadAsync(async db =>
    {
        var states = await db.Analyses.GroupBy(a => a.Status).Select(g => new { g.Key, Count = g.Count() }).OrderBy(g => g.Key).ToListAsync();
        var products = await db.Products.OrderBy(p => p.Id).Select(p => new { p.Revision, p.Schedule }).ToListAsync();
        return string.Concat(states) + string.Concat(products);
    });
}
