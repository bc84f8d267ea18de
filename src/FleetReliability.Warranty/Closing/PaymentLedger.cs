using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Closing;

/// <summary>Why a claim has a payment in a close.</summary>
internal enum PaymentKind
{
    /// <summary>It is dated in the period, or there is none.</summary>
    InPeriod,

    /// <summary>It is dated in a booked period, which did not hold it.</summary>
    Late,

    /// <summary>A booked period held it, with another amount or date.</summary>
    Corrected,

    /// <summary>A booked period held it, and it has since been voided or removed.</summary>
    Reversed,
}

/// <summary>A claim as one close saw it.</summary>
/// <param name="Key">Finds it again in the next close.</param>
/// <param name="Sold">Its unit's date in service, as recorded or estimated.</param>
internal sealed record LedgerEntry(string Key, string Serial, DateOnly Sold, DateOnly Failed, DateOnly Known)
{
    public string? Number { get; init; }

    public string? Mechanism { get; init; }

    public DateOnly PaidOn { get; init; }

    public int Quantity { get; init; }

    /// <summary>Null where it gives none, and none is set.</summary>
    public decimal? Cost { get; init; }

    /// <summary>Whether it gives no cost, and is priced by the setting.</summary>
    public bool HasSetCost { get; init; }

    /// <summary>From the start of the first close to the end of this one.</summary>
    public decimal PaidToDate { get; init; }

    /// <summary>What it adds to this close's payments.</summary>
    public decimal Payment { get; init; }

    public decimal Unpaid { get; init; }

    public PaymentKind Kind { get; init; }
}

/// <summary>Shares a product's claims among the closes.</summary>
/// <remarks>
/// A close pays what is paid to date, less what the close before held as paid. So a claim that comes late, is corrected
/// or is voided moves the next close once, and no booked one.
/// </remarks>
/// <param name="booked">The entries of the close before.</param>
/// <param name="setCost">For each unit of a claim that gives no cost.</param>
internal sealed class PaymentLedger(
    IReadOnlyList<ClaimOnFile> claims, IReadOnlyList<LedgerEntry> booked, ClosePeriod period, double? setCost)
{
    private readonly Dictionary<string, LedgerEntry> before = booked.ToDictionary(entry => entry.Key);

    /// <summary>Dates the sale of a unit that has no date in service.</summary>
    public Func<ClaimOnFile, DateOnly> EstimateSale { get; init; } = claim => claim.Unit.BuildMonth ?? claim.Failed;

    /// <summary>The claims that were known or paid by a date, and the booked ones that are gone.</summary>
    public List<LedgerEntry> Through(DateOnly date)
    {
        var entries = claims.Where(claim => claim.Known <= date || claim.PaidOn <= date)
            .GroupBy(KeyOf)
            .SelectMany(alike => alike.Select((claim, index) => Entry(claim, $"{alike.Key}|{index}", date)))
            .ToList();
        var gone = booked.ExceptBy(entries.Select(entry => entry.Key), entry => entry.Key)
            .Where(entry => entry.PaidToDate != 0)
            .Select(entry => entry with
            {
                Cost = 0,
                PaidToDate = 0,
                Payment = -entry.PaidToDate,
                Unpaid = 0,
                Kind = PaymentKind.Reversed,
            });
        entries.AddRange([.. gone]);
        return [.. entries.OrderBy(entry => entry.PaidOn).ThenBy(entry => entry.Key, StringComparer.Ordinal)];
    }

    private static string KeyOf(ClaimOnFile claim) =>
        Label.Key(claim.Number ?? $"{claim.Serial}|{claim.Failed.Iso()}");

    private LedgerEntry Entry(ClaimOnFile claim, string key, DateOnly through)
    {
        var held = before.GetValueOrDefault(key);
        var cost = claim.Cost ?? SetCost(claim, held);
        var rest = (cost ?? 0) - claim.EarlierPayments.Sum(payment => payment.Amount);
        Payment[] payments = [.. claim.EarlierPayments, new(claim.PaidOn, rest)];
        decimal Between(DateOnly first, DateOnly last) =>
            payments.Where(payment => payment.Date >= first && payment.Date <= last).Sum(payment => payment.Amount);

        var paid = Between(period.LedgerStart, through);
        var wasPaid = held?.PaidToDate ?? 0;
        var isAsBooked = Between(period.LedgerStart, period.DayBefore) == wasPaid;
        var sold = claim.Unit.InService ?? EstimateSale(claim);
        return new LedgerEntry(key, claim.Serial, sold, claim.Failed, claim.Known)
        {
            Number = claim.Number,
            Mechanism = claim.Mechanism,
            PaidOn = claim.PaidOn,
            Quantity = claim.Quantity,
            Cost = cost,
            HasSetCost = claim.Cost is null && cost is not null,
            PaidToDate = paid,
            Payment = paid - wasPaid,
            Unpaid = Between(through.AddDays(1), DateOnly.MaxValue),
            Kind = isAsBooked ? PaymentKind.InPeriod : held is null ? PaymentKind.Late : PaymentKind.Corrected,
        };
    }

    // A new setting prices new claims. It does not pay the booked ones again.
    private decimal? SetCost(ClaimOnFile claim, LedgerEntry? held) =>
        held is { HasSetCost: true, Kind: not PaymentKind.Reversed, Cost: { } cost }
            ? Cents.Of(cost * claim.Quantity / held.Quantity)
            : setCost is { } each ? Cents.Of(each * claim.Quantity) : null;
}
