using System.Globalization;
using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Closing;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Closes;

/// <summary>Adds management's own amounts to a draft, and takes them out.</summary>
internal static class Adjustments
{
    public const string Product = "product";
    public const string Amount = "amount";

    private const decimal LargestAmount = 1e15m;

    public static IReadOnlyList<string> Fields { get; } = [Product, Amount, Booking.Reason];

    /// <exception cref="InputException">The close is no draft, or a field is bad.</exception>
    public static Task<ManagementAdjustment> AddAdjustmentAsync(this FleetStore store, int id, IReadOnlyDictionary<string, string?> fields) =>
        store.WriteAsync(async db =>
        {
            var close = await NewestDraftAsync(db, id);
            var names = (await db.FiguresAsync(id))!.ConvertAll(figures => figures.Lines.Name);
            var product = names.Find(name => Label.Key(name) == Label.Key(fields.GetValueOrDefault(Product) ?? ""))
                ?? throw new InputException(default, Product, $"Give one of {InputProblem.List(names)}.");
            var amount = ReadAmount(fields.GetValueOrDefault(Amount));
            var reason = Booking.ReadReason(fields.GetValueOrDefault(Booking.Reason));
            var standing = close.ReadAdjustments();
            if (standing.Select(Substance).Contains((product, amount, reason)))
            {
                throw CloseArchive.Conflict("This adjustment is in the draft already. For a second one like it, give another reason.");
            }

            // The version never falls, so a number is not used again in one draft.
            var number = Math.Max(close.Version, standing.Select(other => other.Id + 1).DefaultIfEmpty().Max());
            var added = new ManagementAdjustment(number, product, amount, reason, store.Caller.Actor!.Name, store.UtcNow);
            Set(close, [.. standing, added]);
            close.Version = number + 1;
            if ((await db.StatementAsync(close))!.Overdrawn() is { } refusal && amount < 0)
            {
                throw new InputException(default, Amount, refusal);
            }

            db.Audit.Add($"Added to {close.Named()} {Described(added)}");
            return added;
        });

    /// <exception cref="InputException">The close is no draft, or has no such adjustment.</exception>
    public static Task RemoveAdjustmentAsync(this FleetStore store, int id, int number) => store.WriteAsync(async db =>
    {
        var close = await NewestDraftAsync(db, id);
        var standing = close.ReadAdjustments();
        var removed = standing.Find(each => each.Id == number) ?? throw CloseArchive.Conflict($"Close {id} has no adjustment {number}, or no longer.");
        Set(close, [.. standing.Where(each => each != removed)]);
        close.Version = Math.Max(close.Version, number) + 1;
        db.Audit.Add($"Took out of {close.Named()} {Described(removed)}");
        return removed;
    });

    /// <summary>What a new draft starts with: the booked adjustments, and what the latest attempt at its period added and took out.</summary>
    /// <param name="last">The booked close that it follows, if any.</param>
    public static async Task<List<ManagementAdjustment>> CarriedAsync(this FleetDb db, Close? last, DateOnly from)
    {
        var booked = last?.ReadAdjustments() ?? [];
        var attempts = await db.Closes.Where(close => close.From == from || (last == null && close.PreviousId == null)).OrderBy(close => close.Id).ToListAsync();
        if ((attempts.FindLast(close => close.Status != CloseStatus.Failed) ?? attempts.LastOrDefault()) is not { } attempt)
        {
            return booked;
        }

        // The attempt may have followed a close that has since been reopened.
        var startedWith = (await db.Closes.SingleOrDefaultAsync(close => close.Id == attempt.PreviousId))?.ReadAdjustments() ?? [];
        var endedWith = attempt.ReadAdjustments();
        var takenOut = startedWith.Select(Substance).Except(endedWith.Select(Substance));
        var added = endedWith.ExceptBy(startedWith.Select(Substance), Substance);
        return [.. booked.ExceptBy(takenOut, Substance).UnionBy(added, Substance).Select((each, index) => each with { Id = index + 1 })];
    }

    /// <summary>Why a draft is stale if a newer one of its period has other adjustments. Null if none has.</summary>
    public static async Task<string?> OvertakenAsync(this FleetDb db, Close close) =>
        await NewerAsync(db, close) is { } newer && !newer.ReadAdjustments().Select(Substance).SequenceEqual(close.ReadAdjustments().Select(Substance))
            ? $"Close {newer.Id} is a newer draft, with other adjustments."
            : null;

    /// <summary>Why the adjustments cannot stand. Null if they can.</summary>
    public static string? Overdrawn(this CloseStatement statement) =>
        statement.Products.FirstOrDefault(product => product is { Management: < 0, Closing: < 0 }) is { } lines
            ? FormattableString.Invariant($"The reserve of {InputProblem.Quote(lines.Name)} would be {lines.Closing:N2}, which is less than zero. ")
                + "Take less off it."
            : null;

    private static bool IsOpen(Close close) => close.Status is CloseStatus.Queued or CloseStatus.Running or CloseStatus.Draft;

    private static (string, decimal, string) Substance(ManagementAdjustment adjustment) => (adjustment.Product, adjustment.Amount, adjustment.Reason);

    private static async Task<Close?> NewerAsync(FleetDb db, Close close) =>
        (await db.Closes.Where(other => other.Id > close.Id && other.PreviousId == close.PreviousId).OrderBy(other => other.Id).ToListAsync()).FindLast(IsOpen);

    // Only the newest is adjusted, so that it always holds all that management has said.
    private static async Task<Close> NewestDraftAsync(FleetDb db, int id)
    {
        var close = await db.DraftAsync(id);
        return await NewerAsync(db, close) is { } newer
            ? throw CloseArchive.Conflict($"Close {newer.Id} is a newer draft. Make the change there, or discard that one.")
            : close;
    }

    private static void Set(Close close, List<ManagementAdjustment> adjustments) => close.Adjustments = CloseArchive.Write(adjustments);

    private static string Described(ManagementAdjustment adjustment) =>
        FormattableString.Invariant($"an adjustment of {adjustment.Amount:N2} for {adjustment.Product}: {adjustment.Reason}");

    // "1,500" and "1.500" mean different amounts in different countries, so neither is read.
    private static decimal ReadAmount(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var amount)
        && amount is not 0 and > -LargestAmount and < LargestAmount && amount.Scale <= 2
            ? Cents.Of(amount)
            : throw new InputException(default, Amount, "Give an amount other than zero, with up to two decimals and no separators, such as 25000 or -1200.50.");
}
