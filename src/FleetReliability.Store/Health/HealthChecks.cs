using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Health;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Health;

/// <summary>Shows what may be wrong in a product's records, and takes people's word for what is right.</summary>
internal static class HealthChecks
{
    public static async Task<DataHealth> HealthAsync(this FleetStore store, int productId) => DataHealth.Of(await store.HistoryAsync(productId));

    /// <summary>By their keys.</summary>
    public static Task<Dictionary<string, Confirmation>> ConfirmationsAsync(this FleetStore store, int productId) =>
        store.ReadAsync(db => db.Confirmations.Where(each => each.ProductId == productId).ToDictionaryAsync(each => each.Key));

    /// <summary>Confirms a concern, or raises it again. Doing either twice changes nothing.</summary>
    /// <remarks>A late return that is right shows that the returns run to its date, so the product's data then do.</remarks>
    /// <exception cref="ConflictException">The records no longer raise it.</exception>
    public static async Task<Concern> ConfirmAsync(this FleetStore store, int productId, string key, bool isConfirmed)
    {
        var history = await store.HistoryAsync(productId);
        var concern = DataHealth.Of(history).Concerns.FirstOrDefault(each => each.Key == key) ?? throw new ConflictException(
            [new(default, "key", "The records do not raise this now. Someone may have corrected them: look at the list again.")]);
        var lateReturn = history.Checks.LoneDates.FirstOrDefault(doubt => doubt.Key == key && doubt.Kind == DoubtKind.LateReturn);
        return await store.WriteAsync(async db =>
        {
            var (product, stored) = ((await db.Products.FindAsync(productId))!, await db.Confirmations.FindAsync(productId, key));
            if (isConfirmed == stored is null)
            {
                _ = stored is null
                    ? db.Confirmations.Add(new Confirmation { ProductId = productId, Key = key, At = store.UtcNow, By = store.Caller.Actor!.Name })
                    : db.Confirmations.Remove(stored);
                db.Audit.Add($"{(isConfirmed ? "Confirmed" : "Raised again")} in {product.Name}: {concern.Message}");
                product.Revision += concern.Kind == ConcernKind.DoubtfulValue ? 1 : 0;
            }

            if (isConfirmed && Phrase.ReadIsoDate(lateReturn?.Value) is { } date && date > product.DataThrough)
            {
                db.Audit.Add($"Moved the date of the data of {product.Name} from {product.DataThrough?.Iso()} to {date.Iso()}.");
                product.Apply(product.Settings() with { DataThrough = date });
            }

            return concern with { IsConfirmed = isConfirmed };
        });
    }
}
