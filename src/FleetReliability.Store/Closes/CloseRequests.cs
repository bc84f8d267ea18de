using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Closes;

/// <summary>Stores the request for a close, once its period has been checked.</summary>
internal static class CloseRequests
{
    public const string Through = "through";
    public const string From = "from";

    private const int FirstMonths = 3;

    /// <summary>Null for blank text.</summary>
    /// <exception cref="InputException">It is no date.</exception>
    public static DateOnly? ReadDate(string field, string? text) => string.IsNullOrWhiteSpace(text)
        ? null
        : Phrase.ReadIsoDate(text.Trim()) ?? throw new InputException(default, field, $"{InputProblem.Quote(text)} is not a date. Write it like 2025-03-31.");

    /// <param name="from">Of the first close; by default three months before its end. A later close follows the last that was booked.</param>
    /// <exception cref="InputException">The period cannot be closed.</exception>
    public static Task<Close> AddCloseAsync(this FleetStore store, DateOnly? through, DateOnly? from) => store.WriteAsync(async db =>
    {
        var end = through ?? throw new InputException(default, Through, "The value is missing. Give the last day of the period, such as 2025-03-31.");
        var close = await AddAsync(store, db, end, from, scheduled: false);
        if (await RefusalAsync(store, db, end) is { } refusal)
        {
            throw refusal;
        }

        db.Audit.Add($"Requested {close.Named()}.");
        return close;
    });

    /// <summary>One that cannot be prepared is stored as failed, so that its recipients hear why. Null where there is nothing to do.</summary>
    /// <param name="since">A repeat of the same job finds the close that it has requested since then.</param>
    public static Task<Close?> AddScheduledCloseAsync(this FleetStore store, DateOnly through, DateTime? since) => store.WriteAsync(async db =>
    {
        if ((await db.LastBookedAsync())?.Through >= through || await db.Closes.AnyAsync(close => close.Scheduled && close.RequestedAt >= since))
        {
            return null;
        }

        var close = await AddAsync(store, db, through, from: null, scheduled: true);
        db.Audit.Add($"Requested the scheduled {close.Named()}.");
        if (await RefusalAsync(store, db, through) is { } refusal)
        {
            await db.FinishAsync(close, refusal.Problems[0].Message, store.UtcNow);
        }

        return close;
    });

    /// <exception cref="InputException">The period does not follow the last that was booked.</exception>
    public static async Task<Close> AddAsync(FleetStore store, FleetDb db, DateOnly through, DateOnly? from, bool scheduled)
    {
        var last = await db.LastBookedAsync();
        var start = last?.Through.AddDays(1) ?? from ?? ClosePeriod.MonthsOn(through, -FirstMonths).AddDays(1);
        if (last is not null && through < start)
        {
            throw CloseArchive.Conflict(
                $"The books are closed through {last.Through.Iso()}. Give a later date, or have an admin reopen close {last.Id}.", Through);
        }

        if (from is not null && from != start)
        {
            throw CloseArchive.Conflict($"This close follows the last that was booked, and so starts on {start.Iso()}. Give that date, or none.", From);
        }

        if (start > through)
        {
            throw new InputException(default, From, $"'{start.Iso()}' is after the end of the period, {through.Iso()}. Give its first day.");
        }

        var added = db.Closes.Add(new Close
        {
            From = start,
            Through = through,
            LedgerStart = last?.LedgerStart ?? start,
            PreviousId = last?.Id,
            Scheduled = scheduled,
            RequestedAt = store.UtcNow,
            RequestedBy = store.Caller.Actor!.Name,
            Adjustments = CloseArchive.Write(await db.CarriedAsync(last, start)),
        }).Entity;
        await db.SaveChangesAsync();
        return added;
    }

    /// <summary>Why the records do not reach a date. Null if they do. A product that will be left out does not stand in the way.</summary>
    public static async Task<InputException?> RefusalAsync(FleetStore store, FleetDb db, DateOnly through)
    {
        if (through > store.Today)
        {
            return new InputException(default, Through, $"'{through.Iso()}' is in the future. Give a date up to {store.Today.Iso()}.");
        }

        var products = await db.Products.AsNoTracking().OrderBy(product => product.Id).ToListAsync();
        if (products is [])
        {
            return new InputException(default, null, "There is no product to close. Import units and returns first.");
        }

        var behind = new List<Product>();
        foreach (var product in products.Where(product => product.Warranty is not null && product.DataThrough < through))
        {
            if (product.Settings().Options is not { ClaimCost: null, Like: "" }
                || await db.Failures.AnyAsync(failure => failure.ProductId == product.Id && failure.Cost != null))
            {
                behind.Add(product);
            }
        }

        return behind is [] ? null : new InputException(
            default,
            Through,
            $"The returns of {InputProblem.List(behind.Select(product => product.Name))} are not known to be complete through {through.Iso()}. "
                + $"Import the later ones, move the setting 'data through' if there are none, or close through {behind.Min(p => p.DataThrough)?.Iso()}.");
    }
}
