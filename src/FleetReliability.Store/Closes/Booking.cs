using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Closes;

/// <summary>Books, reopens and discards closes. Each is one transaction, and writers take turns, so none is ever half done or done twice.</summary>
internal static class Booking
{
    public const string Reason = "reason";

    private const int LongestReason = 500;

    /// <summary>Fixes a draft, with the documents that were made of it.</summary>
    /// <param name="seen">The draft as the documents show it, with who books it and when.</param>
    /// <param name="revisions">Of every product, as they stood when the draft was found to be fresh.</param>
    /// <exception cref="InputException">It is no draft, or something has changed since.</exception>
    public static Task BookAsync(this FleetStore store, Close seen, CloseStatement statement, CloseRecord record, Dictionary<int, long> revisions) =>
        store.WriteAsync(async db =>
        {
            var close = await db.DraftAsync(seen.Id, seen.Version);
            var now = await db.Products.ToDictionaryAsync(product => product.Id, product => product.Revision);
            if ((await db.LastBookedAsync())?.Id != close.PreviousId || now.Count != revisions.Count || now.Except(revisions).Any()
                || await db.OvertakenAsync(close) is not null)
            {
                throw CloseArchive.Conflict("Records or other closes changed while this one was being booked. Look at it again.");
            }

            close.Status = CloseStatus.Booked;
            close.BookedAt = seen.BookedAt;
            close.BookedBy = seen.BookedBy;
            var totals = statement.Totals.Select(total => FormattableString.Invariant($"{total.Closing:N2} {total.Currency}").Trim());
            db.Audit.Add($"Booked {close.Named()}, with a closing reserve of {string.Join(" and ", totals)}.");
            return db.CloseRecords.Add(record);
        });

    /// <summary>Sets the latest booked close aside, and stores the request for a new draft of its period, which it gives.</summary>
    /// <exception cref="InputException">It is not the latest that was booked, or the reason is missing.</exception>
    public static Task<Close> ReopenAsync(this FleetStore store, int id, string? reason) => store.WriteAsync(Role.Admin, async db =>
    {
        var last = await db.LastBookedAsync();
        if (last?.Id != id)
        {
            throw CloseArchive.Conflict("Only the latest booked close can be reopened" + (last is null ? ", and none is booked." : $". That is {last.Named()}."));
        }

        last.ReopenReason = ReadReason(reason);
        last.Status = CloseStatus.Reopened;
        last.ReopenedAt = store.UtcNow;
        last.ReopenedBy = store.Caller.Actor!.Name;
        await db.SaveChangesAsync();

        var draft = await CloseRequests.AddAsync(store, db, last.Through, last.From, scheduled: false);
        draft.Adjustments = last.Adjustments;
        db.Audit.Add($"Reopened {last.Named()}, as close {draft.Id}: {last.ReopenReason}");
        return draft;
    });

    /// <summary>Deletes a close that was never booked. One that is gone already is no error.</summary>
    /// <exception cref="InputException">It has been booked.</exception>
    public static Task DiscardCloseAsync(this FleetStore store, int id) => store.WriteAsync(async db =>
    {
        if (await db.Closes.FindAsync(id) is not { } close)
        {
            return null;
        }

        db.Audit.Add($"Discarded the draft of {close.Named()}.");
        return close.BookedAt is null ? db.Closes.Remove(close) : throw CloseArchive.Conflict($"Close {id} has been booked, and stays on record.");
    });

    /// <param name="version">That which the caller has seen, if any.</param>
    /// <exception cref="InputException">It is no draft, or its adjustments have changed since.</exception>
    public static async Task<Close> DraftAsync(this FleetDb db, int id, int? version = null)
    {
        var close = await db.Closes.SingleOrDefaultAsync(each => each.Id == id);
        return close switch
        {
            null => throw CloseArchive.Conflict($"Close {id} has been discarded. Prepare another."),
            { BookedAt: { } at } => throw CloseArchive.Conflict($"Close {id} was booked by {close.BookedBy} on {at:yyyy-MM-dd HH:mm} UTC, and cannot change."),
            { Status: CloseStatus.Failed } => throw CloseArchive.Conflict($"Close {id} has failed. Prepare another."),
            { Status: not CloseStatus.Draft } => throw CloseArchive.Conflict($"Close {id} is still being prepared. Wait for its draft."),
            _ when (version ?? close.Version) != close.Version =>
                throw CloseArchive.Conflict("Someone has changed this draft's adjustments since you saw it. Look at it again."),
            _ => close,
        };
    }

    /// <exception cref="InputException">It is missing, too long or of several lines.</exception>
    public static string ReadReason(string? text) => text?.Trim() is { Length: > 0 and <= LongestReason } reason && !reason.Any(char.IsControl)
        ? reason
        : throw new InputException(default, Reason, $"Give the reason on one line, in up to {Phrase.Counted(LongestReason, "character")}.");
}
