using FleetReliability.Intake.Fleets;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Health;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Reads a product's records as a <see cref="FleetHistory"/>. The database counts the uneventful units.</summary>
internal static class HistoryQuery
{
    /// <summary>One connection counts the units while another reads the rest. If a change came between the two, one reads both again.</summary>
    public static async Task<FleetHistory> HistoryAsync(this FleetStore store, int productId)
    {
        var counting = Task.Run(() => store.ReadAsync(db => UnitCounts.ReadAsync(db, productId)));
        var (events, counts) = (await store.ReadAsync(db => ReadEventsAsync(db, productId)), await counting);
        if (events.Product.Revision != counts.Revision)
        {
            (events, counts) = await store.ReadAsync(async db => (await ReadEventsAsync(db, productId), await UnitCounts.ReadAsync(db, productId)));
        }

        var history = Assemble(events, counts);
        var retirements = events.Suspensions.ConvertAll(leaving => (leaving.Unit.Serial, leaving.Suspension.Date));
        return history with { Checks = await store.ReadAsync(db => RecordCheckQuery.ReadAsync(db, productId, history, counts, retirements)) };
    }

    private static async Task<Events> ReadEventsAsync(FleetDb db, int productId)
    {
        var product = await db.Products.SingleAsync(product => product.Id == productId);
        var suspensions = await (await UnitsForAsync<Suspension>(db, productId))
            .SelectMany(unit => unit.Suspensions, (unit, suspension) => new Leaving(unit, suspension)).ToListAsync();
        var failures = await db.Failures.Where(failure => failure.ProductId == productId).OrderBy(failure => failure.Id)
            .Join(db.Units, f => f.UnitId, u => u.Id, (f, u) => new Returned(
                u.Id,
                u.Serial,
                u.Quantity != null,
                new UnitKind(u.InService, u.Built, u.AttributesHash, u.Warranty, u.WarrantyEnd),
                f.Failed, f.Quantity, f.MechanismId, f.Reported, f.Usage, f.Cost, f.Claim))
            .ToListAsync();
        var readings = await (await UnitsForAsync<UsageReading>(db, productId))
            .SelectMany(unit => unit.Readings, (u, reading) => new Reading(
                u.Id,
                u.Serial,
                u.Quantity,
                new UnitKind(u.InService, u.Built, u.AttributesHash, u.Warranty, u.WarrantyEnd),
                reading.Date,
                reading.Usage))
            .ToListAsync();
        readings.AddRange(suspensions.Where(s => s.Suspension.Usage is not null).OrderBy(s => s.Suspension.Id)
            .Select(s => new Reading(
                s.Unit.Id,
                s.Unit.Serial,
                s.Unit.Quantity,
                UnitKind.Of(s.Unit),
                s.Suspension.Date,
                s.Suspension.Usage!.Value)));
        return new Events(product, await MechanismBook.OpenAsync(db, [productId]), failures, suspensions, readings);
    }

    private static FleetHistory Assemble(Events events, UnitCounts counts)
    {
        var (product, mechanisms, failures, suspensions, readings) = events;
        var retired = suspensions.Where(s => s.Suspension.Quantity is null).ToDictionary(s => s.Unit.Id, s => (DateOnly?)s.Suspension.Date);
        var readingsOf = readings.ToLookup(reading => reading.UnitId);
        UnitDates DatesOf(Returned row) => row.Kind.Dates(retired.GetValueOrDefault(row.UnitId));
        FailureRecord Record(Returned row) => new(row.Serial, DatesOf(row), row.Failed)
        {
            FromLot = row.FromLot,
            Quantity = row.Quantity,
            Mechanism = mechanisms.NameOf(row.MechanismId),
            Reported = row.Reported,
            Usage = row.Usage,
            EarlierUsage = row.FromLot ? null : readingsOf[row.UnitId].Where(r => r.Date <= row.Failed).Max(r => (double?)r.Usage),
            Cost = row.Cost,
            Claim = row.Claim,
            Attributes = counts.TraitsOf(row.Kind),
            Built = row.Kind.Built,
        };
        UsageRecord Usage(Reading row) => new(row.Kind.InService!.Value, row.Date, row.Usage)
        {
            Serial = row.Serial,
            Retired = retired.GetValueOrDefault(row.UnitId),
            Count = row.Quantity ?? 1,
            Built = row.Kind.Built,
            Warranty = row.Kind.Warranty,
            WarrantyEnd = row.Kind.WarrantyEnd,
            Attributes = row.Kind.Attributes is null ? null : counts.TraitsOf(row.Kind),
        };

        var dated = readings.Where(reading => reading.Kind.InService is not null);
        return Tally(counts, suspensions).History(product.Name) with
        {
            Failures = [.. failures.Where(row => !row.IsBeforeDelivery).Select(Record)],
            ClaimsBeforeDelivery = [.. failures.Where(row => row.IsBeforeDelivery).Select(Record)],
            Readings = [.. dated.OrderBy(reading => (reading.UnitId, reading.Date)).Select(Usage)],
            Chart = product.ChartLayout(),
        };
    }

    // SQLite would look for each of a million units among a handful of records. Adding zero makes it start from the records.
    private static async Task<IQueryable<Unit>> UnitsForAsync<T>(FleetDb db, int productId)
        where T : class, IRecord
    {
        var (units, records) = (db.Units.Where(unit => unit.ProductId == productId), await db.Set<T>().IgnoreQueryFilters().MaxAsync(r => (long?)r.Id));
        return db.Database.IsSqlite() && await units.OrderBy(unit => unit.InService).Skip((int)(records ?? 0)).AnyAsync()
            ? db.Units.Where(unit => unit.ProductId + 0 == productId)
            : units;
    }

    // Each suspension moves its units out of the cohort that is still in service, and into one with a retirement date.
    private static UnitTally Tally(UnitCounts counts, List<Leaving> suspensions)
    {
        var tally = new UnitTally();
        void Add(UnitKind kind, DateOnly? retired, long count) =>
            tally.Add(kind.Dates(retired), kind.Built, counts.TraitsOf(kind), count);

        counts.Kinds.ForEach(units => Add(units.Kind, retired: null, units.Count));
        foreach (var ofUnit in suspensions.GroupBy(leaving => leaving.Unit.Id))
        {
            var unit = ofUnit.First().Unit;
            var rest = (unit.Quantity ?? 1) - ofUnit.Sum(leaving => leaving.Suspension.Quantity ?? 0);
            foreach (var (_, suspension) in ofUnit)
            {
                Add(UnitKind.Of(unit), retired: null, -(suspension.Quantity ?? rest));
                Add(UnitKind.Of(unit), suspension.Date, suspension.Quantity ?? rest);
            }
        }

        return tally;
    }

    private sealed record Events(Product Product, MechanismBook Mechanisms, List<Returned> Failures, List<Leaving> Suspensions, List<Reading> Readings);

    private sealed record Reading(
        long UnitId, string Serial, int? Quantity, UnitKind Kind, DateOnly Date, double Usage);

    private sealed record Returned(
        long UnitId, string Serial, bool FromLot, UnitKind Kind,
        DateOnly Failed, int Quantity, int? MechanismId, DateOnly? Reported, double? Usage, double? Cost, string? Claim)
    {
        public bool IsBeforeDelivery => Failed < Kind.InService;
    }

    private sealed record Leaving(Unit Unit, Suspension Suspension);
}
