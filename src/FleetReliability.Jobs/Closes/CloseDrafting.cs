using System.Security.Cryptography;
using System.Text;
using FleetReliability.Intake;
using FleetReliability.Store;
using FleetReliability.Store.Closes;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty.Closing;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Jobs.Closes;

/// <summary>Works out the draft of a close, one product after another.</summary>
internal static class CloseDrafting
{
    // One that takes its process down must not take down every worker in turn for ever.
    private const int MostStarts = 6;

    // The past closes whose run-off is followed.
    private const int MostPastCloses = 12;

    /// <summary>Leaves the close as a draft, or as failed with the reason. It is safe to repeat.</summary>
    /// <exception cref="StoreException">The store cannot be reached, and the close is still to be done.</exception>
    public static async Task PrepareCloseAsync(this FleetStore store, int id, CancellationToken cancel = default)
    {
        if (await store.StartCloseAsync(id) is not { } close)
        {
            return;
        }

        try
        {
            await (close.Starts > MostStarts
                ? store.FailCloseAsync(id, $"It was cut off {MostStarts} times. Check the server's memory and log.")
                : DraftAsync(store, close, cancel));
        }
        catch (InputException refusal)
        {
            await store.FailCloseAsync(id, refusal.Problems[0].Message);
        }
        catch (Exception fault) when (fault is not (StoreException or OperationCanceledException))
        {
            await store.FailCloseAsync(id, $"The close could not be prepared: {fault.GetBaseException().Message}");
            throw;
        }
    }

    /// <summary>A product's records and settings as they now stand.</summary>
    /// <exception cref="SettingException">Its predecessor is gone, or has no warranty.</exception>
    public static async Task<ProductBooks> BooksAsync(this FleetStore store, Product product)
    {
        var options = await store.OptionsAsync(product);
        var warranty = product.Settings().Warranty;
        var history = await store.HistoryLikeAsync(product.Id, warranty is null ? "" : options.Like);
        return new ProductBooks(history, warranty, options, await store.ClaimsAsync(product.Id));
    }

    /// <summary>Changes with whatever bears on a close through this date, and not with later records.</summary>
    public static string Digest(ProductBooks books, DateOnly through)
    {
        var claims = books.Claims.Where(claim => claim.Known <= through || claim.PaidOn <= through);
        string[] parts = [Lineage.Fingerprint(books.History, through), $"{books.Warranty}", CloseArchive.Write(books.Options), CloseArchive.Write(claims)];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));
    }

    private static async Task DraftAsync(FleetStore store, Close close, CancellationToken cancel)
    {
        if (await store.ReadAsync(db => CloseRequests.RefusalAsync(store, db, close.Through)) is { } refusal)
        {
            throw refusal;
        }

        var past = await PastAsync(store, close);
        var bookedClaims = await store.LedgerAsync(close.PreviousId);
        var closed = new List<ClosedProduct>();
        void Add(ProductBooks books)
        {
            var key = Label.Key(books.History.Product);
            books = books with { Booked = [.. past[key]], BookedClaims = bookedClaims.GetValueOrDefault(key) ?? [] };
            closed.Add(WithStoreWarnings(ProductClosing.Run(books, close.Period(), cancel), books.History));
        }

        // Each revision was read before its records, so a change in between leaves the draft stale, and never wrong.
        var inputs = new List<CloseInput>();
        foreach (var product in await store.ProductsAsync())
        {
            try
            {
                var books = await store.BooksAsync(product);
                inputs.Add(new CloseInput(product.Id, product.Name, product.Revision, Digest(books, close.Through)));
                Add(books);
            }
            catch (SettingException setting)
            {
                throw new InputException(default, null, $"The setting {setting.Setting} of {InputProblem.Quote(product.Name)} does not fit. {setting.Remedy}");
            }
        }

        foreach (var gone in await GoneAsync(store, close, past, [.. inputs.Select(input => Label.Key(input.Name))]))
        {
            Add(new ProductBooks(new FleetHistory(gone.Name, [], [], []), null, new() { Currency = gone.Currency }, []) { IsGone = true });
        }

        await store.StoreDraftAsync(
            close.Id,
            closed.ConvertAll(product => product.Figures),
            inputs,
            closed.DistinctBy(KeyOf).ToDictionary(KeyOf, product => product.Claims));
    }

    private static string KeyOf(ClosedProduct product) => Label.Key(product.Figures.Lines.Name);

    private static ClosedProduct WithStoreWarnings(ClosedProduct closed, FleetHistory history)
    {
        var lines = closed.Figures.Lines;
        var basis = lines.Basis is { } own ? own with { Warnings = [.. UnusedWarranty.Warnings(history), .. own.Warnings] } : null;
        return closed with { Figures = closed.Figures with { Lines = lines with { Basis = basis } } };
    }

    // By the products' keys, the oldest first.
    private static async Task<ILookup<string, BookedProduct>> PastAsync(FleetStore store, Close close)
    {
        var closes = (await store.ClosesAsync()).ToDictionary(each => each.Id);
        var past = new List<BookedProduct>();
        var id = close.PreviousId;
        for (var count = 0; id is { } known && count < MostPastCloses; count++)
        {
            var figures = await store.ReadAsync(db => db.FiguresAsync(known));
            past.InsertRange(0, figures!.Select(product => new BookedProduct(closes[known].Through, product)));
            id = closes[known].PreviousId;
        }

        return past.ToLookup(booked => Label.Key(booked.Figures.Lines.Name));
    }

    // Those that have left the store, and still have an amount in the books.
    private static async Task<List<RollForward>> GoneAsync(FleetStore store, Close close, ILookup<string, BookedProduct> past, HashSet<string> present)
    {
        var previous = close.PreviousId is { } id ? await store.FindCloseAsync(id) : null;
        var adjusted = (previous?.ReadAdjustments() ?? []).Concat(close.ReadAdjustments()).Select(adjustment => adjustment.Product);
        var owing = past.Select(product => product.Last()).Where(booked => booked.Through == close.Period().DayBefore)
            .Select(booked => booked.Figures).Where(figures => figures.Lines.Closing != 0 || figures.PaidToDate != 0)
            .Select(figures => figures.Lines.Name);
        return
        [
            .. owing.Concat(adjusted).DistinctBy(Label.Key).Where(name => !present.Contains(Label.Key(name)))
                .Select(name => past[Label.Key(name)].LastOrDefault()?.Figures.Lines ?? new RollForward { Name = name, Currency = "" }),
        ];
    }
}
