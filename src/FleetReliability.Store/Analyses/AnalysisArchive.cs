using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Analyses;

/// <summary>
/// Takes an analysis from request to result to report. A job may run twice, so each step changes the row only from the state before it.
/// </summary>
internal static class AnalysisArchive
{
    public static string ProgramVersion { get; } = typeof(AnalysisArchive).Assembly.GetName().Version!.ToString(3);

    /// <summary>Stores a request, with the product's settings as they now stand.</summary>
    /// <param name="asOf">By default, the date through which the product's data run.</param>
    /// <exception cref="InputException">The product has no warranty yet, or the date is in the future.</exception>
    public static Task<Analysis> AddAnalysisAsync(this FleetStore store, int productId, DateOnly? asOf, bool scheduled) => asOf > store.Today
        ? throw new InputException(default, "asOf", $"'{asOf?.Iso()}' is in the future. Give a date up to which the returns are complete.")
        : store.WriteAsync(async db =>
        {
            var analysis = await AddAsync(store, db, productId, asOf, scheduled);
            await db.SaveChangesAsync();
            var product = await db.Products.FindAsync(productId);
            db.Audit.Add($"Requested {(scheduled ? "the scheduled report" : "an analysis")} of {product!.Name}: analysis {analysis.Id}.");
            return analysis;
        });

    /// <summary>Null, and nothing is stored, unless the product is among the <see cref="StaleProductsAsync"/>.</summary>
    public static Task<Analysis?> AddAnalysisIfStaleAsync(this FleetStore store, int productId) => store.WriteAsync(async db =>
        await Stale(db).AnyAsync(product => product.Id == productId) ? await AddAsync(store, db, productId, null, scheduled: false) : null);

    /// <summary>The revision of each product that has changed since its last request, has a warranty, and has no analysis under way.</summary>
    public static Task<Dictionary<int, long>> StaleProductsAsync(this FleetStore store) =>
        store.ReadAsync(db => Stale(db).Select(product => new { product.Id, product.Revision }).ToDictionaryAsync(p => p.Id, p => p.Revision));

    public static InputException NoWarranty(Product product) =>
        new(default, "warranty", $"{InputProblem.Quote(product.Name)} has no warranty yet. State it in the product's settings, such as 24m.");

    public static Task<Analysis?> FindAnalysisAsync(this FleetStore store, int id) =>
        store.ReadAsync(db => db.Analyses.SingleOrDefaultAsync(analysis => analysis.Id == id));

    public static Task<List<int>> UnfinishedAnalysesAsync(this FleetStore store) =>
        store.ReadAsync(db => db.Analyses.Unfinished().OrderBy(analysis => analysis.Id).Select(analysis => analysis.Id).ToListAsync());

    public static Task<byte[]?> FindReportAsync(this FleetStore store, int id) =>
        store.ReadAsync(db => db.AnalysisReports.Where(report => report.AnalysisId == id).Select(report => report.Pdf).SingleOrDefaultAsync());

    /// <summary>Marks it as running, unless it is done. A failed one may be run again.</summary>
    public static Task StartAnalysisAsync(this FleetStore store, int id) => store.WriteAsync(db => db.Analyses
        .Where(analysis => analysis.Id == id && analysis.Status != AnalysisStatus.Done)
        .ExecuteUpdateAsync(set => set
            .SetProperty(a => a.Starts, a => a.Status == AnalysisStatus.Failed ? 1 : a.Starts + 1)
            .SetProperty(a => a.Status, AnalysisStatus.Running)
            .SetProperty(a => a.Error, (string?)null)));

    public static Task StoreResultAsync(this FleetStore store, int id, ProductAnalysis result, string fingerprint, long lastUnitId)
    {
        var stored = Results.Of(id, result);
        return store.WriteAsync(async db => await db.Analyses.Where(a => a.Id == id && a.Fingerprint == null).ExecuteUpdateAsync(set => set
            .SetProperty(a => a.Fingerprint, fingerprint)
            .SetProperty(a => a.LastUnitId, lastUnitId)
            .SetProperty(a => a.ProgramVersion, ProgramVersion)) == 0 ? null : db.AnalysisResults.Add(stored));
    }

    /// <summary>Its deliveries are stored with it, so that each is made once. False if it has a report already.</summary>
    public static Task<bool> StoreReportAsync(this FleetStore store, Analysis analysis, ProductAnalysis result, byte[] pdf, bool hasFolder) =>
        store.WriteAsync(async db =>
        {
            if (await FinishAsync(db, analysis.Id, AnalysisStatus.Done, null, store.UtcNow) == 0)
            {
                return false;
            }

            db.AnalysisReports.Add(new AnalysisReport { AnalysisId = analysis.Id, Pdf = pdf });
            await db.AddDeliveriesAsync(analysis, result, hasFolder, store.UtcNow);
            return true;
        });

    public static Task FailAnalysisAsync(this FleetStore store, int id, string reason) =>
        store.WriteAsync(db => FinishAsync(db, id, AnalysisStatus.Failed, reason, store.UtcNow));

    public static IQueryable<Analysis> Unfinished(this IQueryable<Analysis> analyses) =>
        analyses.Where(analysis => analysis.Status == AnalysisStatus.Queued || analysis.Status == AnalysisStatus.Running);

    private static IQueryable<Product> Stale(FleetDb db) => db.Products.Where(product => product.Warranty != null
        && !db.Analyses.Any(a => a.ProductId == product.Id && a.Revision == product.Revision && a.AsOf >= a.DataThrough)
        && !db.Analyses.Unfinished().Any(a => a.ProductId == product.Id)
        && (db.Units.Any(unit => unit.ProductId == product.Id) || db.Analyses.Any(a => a.ProductId == product.Id)));

    private static async Task<Analysis> AddAsync(FleetStore store, FleetDb db, int productId, DateOnly? asOf, bool scheduled)
    {
        var product = await db.Products.SingleAsync(product => product.Id == productId);
        var (through, options) = (product.DataThrough ?? store.Today, product.Settings().Options);
        var currency = options.Currency != "" ? options.Currency : await db.Companies.Select(company => company.Currency).SingleOrDefaultAsync() ?? "";
        return db.Analyses.Add(new Analysis
        {
            ProductId = productId,
            Scheduled = scheduled,
            RequestedAt = store.UtcNow,
            AsOf = asOf ?? through,
            DataThrough = through,
            Warranty = product.Warranty ?? throw NoWarranty(product),
            Options = JsonSerializer.Serialize(options with { Currency = currency }, AnalysisJson.Options),
            Revision = product.Revision,
        }).Entity;
    }

    private static Task<int> FinishAsync(FleetDb db, int id, AnalysisStatus status, string? error, DateTime now) => db.Analyses
        .Where(analysis => analysis.Id == id && analysis.Status != AnalysisStatus.Done)
        .ExecuteUpdateAsync(set => set.SetProperty(a => a.Status, status).SetProperty(a => a.Error, error).SetProperty(a => a.FinishedAt, now));
}
