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
    private const int ResultFormat = 1;

    public static string ProgramVersion { get; } = typeof(AnalysisArchive).Assembly.GetName().Version!.ToString(3);

    /// <summary>Stores a request, with the product's settings as they now stand.</summary>
    /// <param name="asOf">By default, the date through which the product's data run.</param>
    /// <exception cref="InputException">The product has no warranty yet, or the date is in the future.</exception>
    public static Task<Analysis> AddAnalysisAsync(
        this FleetStore store, int productId, DateOnly? asOf, bool scheduled) => store.WriteAsync(async db =>
    {
        var product = await db.Products.SingleAsync(product => product.Id == productId);
        if (asOf > store.Today)
        {
            throw new InputException(default, "asOf", $"'{asOf?.Iso()}' is in the future. Give a date up to which the returns are complete.");
        }

        var through = product.DataThrough ?? store.Today;
        return db.Analyses.Add(new Analysis
        {
            ProductId = productId,
            Scheduled = scheduled,
            RequestedAt = store.UtcNow,
            AsOf = asOf ?? through,
            DataThrough = through,
            Warranty = product.Warranty ?? throw NoWarranty(product),
            Options = product.Options,
            Revision = product.Revision,
        }).Entity;
    });

    public static InputException NoWarranty(Product product) =>
        new(default, "warranty", $"{InputProblem.Quote(product.Name)} has no warranty yet. State it in the product's settings, such as 24m.");

    public static Task<Analysis?> FindAnalysisAsync(this FleetStore store, int id) =>
        store.ReadAsync(db => db.Analyses.SingleOrDefaultAsync(analysis => analysis.Id == id));

    public static Task<List<int>> UnfinishedAnalysesAsync(this FleetStore store) =>
        store.ReadAsync(db => db.Analyses.Unfinished().OrderBy(analysis => analysis.Id).Select(analysis => analysis.Id).ToListAsync());

    public static Task<byte[]?> FindReportAsync(this FleetStore store, int id) =>
        store.ReadAsync(db => db.AnalysisReports.Where(report => report.AnalysisId == id).Select(report => report.Pdf).SingleOrDefaultAsync());

    /// <summary>Null until there is one.</summary>
    public static ProductAnalysis? ReadResult(this Analysis analysis) => analysis.ResultFormat switch
    {
        null => null,
        ResultFormat => JsonSerializer.Deserialize<ProductAnalysis>(analysis.Result!, AnalysisJson.Options),
        _ => throw new InvalidOperationException($"Analysis {analysis.Id} was stored by a newer release, {analysis.ProgramVersion}."),
    };

    /// <summary>Marks it as running, unless it is done. A failed one may be run again.</summary>
    public static Task StartAnalysisAsync(this FleetStore store, int id) => store.WriteAsync(db => db.Analyses
        .Where(analysis => analysis.Id == id && analysis.Status != AnalysisStatus.Done)
        .ExecuteUpdateAsync(set => set.SetProperty(a => a.Status, AnalysisStatus.Running).SetProperty(a => a.Error, (string?)null)));

    public static Task StoreResultAsync(this FleetStore store, int id, ProductAnalysis result, string fingerprint, long lastUnitId)
    {
        var json = JsonSerializer.Serialize(result, AnalysisJson.Options);
        return store.WriteAsync(db => db.Analyses.Where(analysis => analysis.Id == id && analysis.Result == null).ExecuteUpdateAsync(set => set
            .SetProperty(a => a.Result, json)
            .SetProperty(a => a.ResultFormat, ResultFormat)
            .SetProperty(a => a.Fingerprint, fingerprint)
            .SetProperty(a => a.LastUnitId, lastUnitId)
            .SetProperty(a => a.ProgramVersion, ProgramVersion)));
    }

    public static Task StoreReportAsync(this FleetStore store, int id, byte[] pdf) => store.WriteAsync(async db =>
        await FinishAsync(db, id, AnalysisStatus.Done, null, store.UtcNow) == 0
            ? null
            : db.AnalysisReports.Add(new AnalysisReport { AnalysisId = id, Pdf = pdf }));

    public static Task FailAnalysisAsync(this FleetStore store, int id, string reason) =>
        store.WriteAsync(db => FinishAsync(db, id, AnalysisStatus.Failed, reason, store.UtcNow));

    public static IQueryable<Analysis> Unfinished(this IQueryable<Analysis> analyses) =>
        analyses.Where(analysis => analysis.Status == AnalysisStatus.Queued || analysis.Status == AnalysisStatus.Running);

    private static Task<int> FinishAsync(FleetDb db, int id, AnalysisStatus status, string? error, DateTime now) => db.Analyses
        .Where(analysis => analysis.Id == id && analysis.Status != AnalysisStatus.Done)
        .ExecuteUpdateAsync(set => set.SetProperty(a => a.Status, status).SetProperty(a => a.Error, error).SetProperty(a => a.FinishedAt, now));
}
