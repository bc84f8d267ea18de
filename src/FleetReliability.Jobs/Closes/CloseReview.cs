using FleetReliability.Intake;
using FleetReliability.Reports.Content;
using FleetReliability.Store;
using FleetReliability.Store.Closes;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty.Settings;
using Microsoft.Extensions.Caching.Memory;

namespace FleetReliability.Jobs.Closes;

/// <summary>Reads a close, tells whether a draft still holds, and books it.</summary>
internal static class CloseReview
{
    /// <summary>Null where there is no such close.</summary>
    public static async Task<CloseView?> ViewCloseAsync(this FleetStore store, int id) =>
        await store.FindCloseAsync(id) is { } close ? await store.ViewAsync(close) : null;

    public static async Task<CloseView> ViewAsync(this FleetStore store, Close close) =>
        await ViewAsync(store, close, close.Status == CloseStatus.Draft ? await store.ProductsAsync() : []);

    /// <param name="version">That of the draft which the caller has seen, if any.</param>
    /// <exception cref="InputException">It is no draft, or is stale, or has changed since.</exception>
    public static async Task BookCloseAsync(this FleetStore store, int id, int? version = null)
    {
        var products = await store.ProductsAsync();
        var close = await store.ReadAsync(db => db.DraftAsync(id, version), Role.Engineer);
        var view = await ViewAsync(store, close, products);
        var refusal = view switch
        {
            { Statement: null } => $"Close {id} has been discarded. Prepare another.",
            { Stale: [_, ..] } => $"This draft is stale. {string.Join(' ', view.Stale)} Prepare it again.",
            { Statement.Totals: [] } => $"There is nothing to book. {string.Join(' ', view.Statement.LeftOutSentences().Take(3))}",
            _ => view.Statement.Overdrawn(),
        };
        if (refusal is not null)
        {
            // Someone else may have booked it just now, which says more than that it is stale.
            await store.ReadAsync(db => db.DraftAsync(id));
            throw CloseArchive.Conflict(refusal);
        }

        // The documents name who booked it, and are stored in the same transaction.
        close.Status = CloseStatus.Booked;
        close.BookedAt = store.UtcNow;
        close.BookedBy = store.Caller.Actor!.Name;
        var record = new CloseRecord
        {
            CloseId = id,
            Statement = CloseArchive.Write(view.Statement),
            Memo = await view.PdfAsync(store),
            Workbook = await view.WorkbookAsync(store),
        };
        await store.BookAsync(close, view.Statement!, record, products.ToDictionary(product => product.Id, product => product.Revision));
    }

    private static async Task<CloseView> ViewAsync(FleetStore store, Close close, List<Product> products) => new(
        close,
        await store.ReadAsync(db => db.StatementAsync(close)),
        close.Status == CloseStatus.Draft ? await StaleAsync(store, close, products) : []);

    private static async Task<List<string>> StaleAsync(FleetStore store, Close close, List<Product> products)
    {
        if ((await store.ReadAsync(db => db.LastBookedAsync()))?.Id != close.PreviousId)
        {
            return ["Another close has been booked or reopened since it was prepared."];
        }

        var inputs = await store.ReadAsync(db => db.InputsAsync(close.Id));
        var changed = inputs.ExceptBy(products.Select(product => product.Id), input => input.ProductId).Select(input => input.Name).ToList();
        foreach (var product in products)
        {
            var input = inputs.Find(each => each.ProductId == product.Id);
            if (input is null || (input.Revision != product.Revision && input.Digest != await DigestAsync(store, product, close.Through)))
            {
                changed.Add(product.Name);
            }
        }

        var refusal = await store.ReadAsync(db => CloseRequests.RefusalAsync(store, db, close.Through));
        string?[] reasons =
        [
            changed is [] ? null : $"The records or settings of {InputProblem.List(changed)} have changed since it was prepared.",
            refusal?.Problems[0].Message,
            await store.ReadAsync(db => db.OvertakenAsync(close)),
        ];
        return [.. reasons.OfType<string>()];
    }

    // It reads all the product's records, so it is kept until they change again.
    private static Task<string?> DigestAsync(FleetStore store, Product product, DateOnly through) =>
        store.Cache.GetOrCreateAsync((product.Id, product.Key, product.Revision, through), async entry =>
        {
            entry.Size = 100;
            try
            {
                return CloseDrafting.Digest(await store.BooksAsync(product), through);
            }
            catch (SettingException)
            {
                return "";
            }
        });
}
