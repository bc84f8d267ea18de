using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Analyses;

/// <summary>The copies of reports that are owed, and how sending them went.</summary>
internal static class Deliveries
{
    public const int MostAttempts = 8;

    // An attempt that a crash cut off is made again after this long.
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(10);

    /// <summary>A scheduled report goes to everyone. Any other is sent only for alerts that are new, and a look back never.</summary>
    public static async Task AddDeliveriesAsync(this FleetDb db, Analysis analysis, ProductAnalysis result, bool hasFolder, DateTime now)
    {
        var recipients = (await db.Products.SingleAsync(product => product.Id == analysis.ProductId)).Settings().Addresses;
        var mailed = await db.MailedAlerts.Where(alert => alert.ProductId == analysis.ProductId).Select(alert => alert.Key).ToHashSetAsync();
        var news = result.Alerts.Select((alert, index) => (index, Key: Label.Key($"{alert.Mechanism}|{alert.Group}|{alert.Value}")))
            .Where(alert => recipients.Count > 0 && analysis.AsOf >= analysis.DataThrough && mailed.Add(alert.Key)).ToList();
        Delivery To(DeliveryKind kind, string recipient) =>
            new() { AnalysisId = analysis.Id, Kind = kind, Recipient = recipient, NewAlerts = news.ConvertAll(alert => alert.index), DueAt = now };

        db.MailedAlerts.AddRange(news.Select(alert => new MailedAlert { ProductId = analysis.ProductId, Key = alert.Key }));
        db.Deliveries.AddRange(analysis.Scheduled && hasFolder ? [To(DeliveryKind.Folder, "")] : []);
        db.Deliveries.AddRange(recipients.Where(_ => analysis.Scheduled || news.Count > 0)
            .Select(address => To(analysis.Scheduled ? DeliveryKind.Report : DeliveryKind.Alerts, address)));
    }

    /// <summary>Takes those that are due, so that no other process does, and counts an attempt on each.</summary>
    public static async Task<List<T>> ClaimDueAsync<T>(this FleetStore store)
        where T : Dispatch
    {
        var now = store.UtcNow;
        return !await store.ReadAsync(db => db.Set<T>().AnyAsync(delivery => delivery.DueAt <= now)) ? [] : await store.WriteAsync(async db =>
        {
            var due = await db.Set<T>().Where(delivery => delivery.DueAt <= now).ToListAsync();
            due.ForEach(delivery => (delivery.Attempts, delivery.DueAt) = (delivery.Attempts + 1, now + Lease));
            return due;
        });
    }

    /// <summary>Null if it has been sent, or another attempt has taken over.</summary>
    public static Task<T?> FindAttemptAsync<T>(this FleetStore store, int id, int attempt)
        where T : Dispatch =>
        store.ReadAsync(db => db.Set<T>().SingleOrDefaultAsync(d => d.Id == id && d.Attempts == attempt && d.SentAt == null));

    /// <param name="error">Null if it was sent.</param>
    /// <param name="firstWait">Each later wait is three times the last.</param>
    public static Task EndAttemptAsync<T>(this FleetStore store, int id, string? error, TimeSpan firstWait)
        where T : Dispatch => store.WriteAsync(async db =>
    {
        if (await db.Set<T>().FindAsync(id) is not { } delivery)
        {
            return null;
        }

        (delivery.SentAt, delivery.Error) = delivery.SentAt is not null || error is null ? (delivery.SentAt ?? store.UtcNow, null) : ((DateTime?)null, error);
        return delivery.DueAt = delivery.Error is null || delivery.Attempts >= MostAttempts ? null
            : store.UtcNow + (firstWait * Math.Pow(3, delivery.Attempts - 1));
    });

    public static Task RetryDeliveriesAsync(this FleetStore store, List<int> ids) => store.WriteAsync(db => db.Deliveries
        .Where(delivery => ids.Contains(delivery.Id) && delivery.Error != null)
        .ExecuteUpdateAsync(set => set.SetProperty(d => d.DueAt, store.UtcNow).SetProperty(d => d.Error, (string?)null)));

    /// <summary>The newest first.</summary>
    public static Task<List<Delivery>> DeliveriesAsync(this FleetStore store, int productId, int take) => store.ReadAsync(db => db.Deliveries
        .Where(delivery => db.Analyses.Any(analysis => analysis.Id == delivery.AnalysisId && analysis.ProductId == productId))
        .OrderByDescending(delivery => delivery.Id).Take(take).ToListAsync());
}
