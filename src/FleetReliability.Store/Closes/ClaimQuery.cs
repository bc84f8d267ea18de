using FleetReliability.Intake.Claims;
using FleetReliability.Store.Records;
using FleetReliability.Warranty.Closing;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Closes;

/// <summary>Reads a product's claims for the books.</summary>
internal static class ClaimQuery
{
    /// <summary>All that are not voided, in the order in which they were stored.</summary>
    public static Task<List<ClaimOnFile>> ClaimsAsync(this FleetStore store, int productId) => store.ReadAsync(async db =>
    {
        var mechanisms = await MechanismBook.OpenAsync(db, [productId]);
        var rows = await db.Failures.Where(failure => failure.ProductId == productId).OrderBy(failure => failure.Id)
            .Join(db.Units, failure => failure.UnitId, unit => unit.Id, (failure, unit) =>
                new { Failure = failure, unit.Serial, unit.InService, unit.Built, IsLot = unit.Quantity != null })
            .ToListAsync();
        return rows.ConvertAll(row => new ClaimOnFile(row.Serial, new UnitDates(row.InService, row.Built), row.Failure.Failed)
        {
            Number = row.Failure.Claim,
            Mechanism = mechanisms.NameOf(row.Failure.MechanismId),
            Reported = row.Failure.Reported,
            Paid = row.Failure.Paid,
            Quantity = row.IsLot ? row.Failure.Quantity : 1,
            Cost = row.Failure.Cost is { } cost ? Cents.Of(cost) : null,
            EarlierPayments = row.Failure.Paid is { } last ? [.. PaidBefore(last, row.Failure.ReadLines())] : [],
        });
    });

    private static IEnumerable<Payment> PaidBefore(DateOnly last, IReadOnlyList<ClaimLine> lines) =>
        lines.Where(line => !line.IsRejected && line.Cost is not null && line.Paid < last)
            .Select(line => new Payment(line.Paid!.Value, Cents.Of(line.Cost!.Value)));
}
