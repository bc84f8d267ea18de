using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Health;

/// <summary>Finds a product's lone dates from its counts, and looks up the few units that may hold a slip.</summary>
internal static class RecordCheckQuery
{
    public static async Task<RecordChecks> ReadAsync(
        FleetDb db, int productId, FleetHistory history, UnitCounts counts, List<(string Serial, DateOnly Date)> retirements)
    {
        var units = db.Units.Where(unit => unit.ProductId == productId);
        var lots = units.Where(unit => unit.Quantity > 1);
        var hasLots = counts.Kinds.Exists(kind => kind.Count > kind.Records || kind.Count == 0);
        var largest = !hasLots ? [] : await lots.OrderByDescending(lot => lot.Quantity).ThenBy(lot => lot.Id).Take(RecordChecks.LotsKept).ToListAsync();
        var lotCount = hasLots ? await lots.LongCountAsync() : 0;
        return new RecordChecks
        {
            LoneDates = history.Chart is null ? await LoneDatesAsync(units, history, counts, retirements) : [],
            LargestLots = largest.ConvertAll(lot => new NamedLot(lot.Serial, UnitKind.Of(lot).Dates(retired: null), lot.Quantity!.Value)),
            Lots = lotCount,
            SingleUnits = counts.Kinds.Sum(kind => kind.Records) - lotCount,
            Confirmed = await db.Confirmations.Where(each => each.ProductId == productId).Select(each => each.Key).ToHashSetAsync(),
        };
    }

    private static async Task<List<DoubtfulValue>> LoneDatesAsync(
        IQueryable<Unit> units, FleetHistory history, UnitCounts counts, List<(string Serial, DateOnly Date)> retirements)
    {
        var (dates, starts) = (new LastDates(), DateSeries.Earliest());
        List<FailureRecord> claims = [.. history.Failures, .. history.ClaimsBeforeDelivery];
        List<(string Serial, string Happening, DateOnly Date)> events =
        [
            .. retirements.Select(each => (each.Serial, Happenings.Retirement, each.Date)),
            .. history.Readings.Where(each => each.Date != each.Retired).Select(each => (each.Serial!, Happenings.Reading, each.Date)),
        ];
        claims.ForEach(claim => dates.Returns.Add(claim.Known));
        events.ForEach(each => dates.Others.Add(each.Date));
        foreach (var (kind, _, records) in counts.Kinds)
        {
            dates.Others.Add((kind.InService ?? kind.Built)!.Value, records);
            if (kind.InService is { } start)
            {
                starts.Add(start, records);
            }
        }

        if (dates.Last is not { } last)
        {
            return [];
        }

        var (lastReturn, first) = (dates.LastReturn, starts.End);
        var hasLone = counts.Kinds.Exists(each => (each.Kind.InService ?? each.Kind.Built) > last || each.Kind.InService < first);
        var lone = !hasLone ? [] : await units.Where(unit => (unit.InService ?? unit.Built) > last || unit.InService < first).ToListAsync();
        return
        [
            .. claims.Where(claim => claim.Known > lastReturn)
                .Select(claim => DoubtfulValue.OfLateReturn(claim.Serial, claim.Claim, claim.Failed, claim.Known, lastReturn!.Value)),
            .. events.Where(each => each.Date > last).Select(each => DoubtfulValue.OfLateDate(each.Serial, each.Happening, each.Date, last)),
            .. lone.Select(unit => unit.InService switch
            {
                { } start when start < first => DoubtfulValue.OfEarlyDate(unit.Serial, start, first!.Value),
                { } start => DoubtfulValue.OfLateDate(unit.Serial, Happenings.Start, start, last),
                _ => DoubtfulValue.OfLateDate(unit.Serial, Happenings.Build, unit.Built!.Value, last),
            }),
        ];
    }
}
