using FleetReliability.Store.Entities;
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
        return events.Product.Revision == counts.Revision
            ? Assemble(events, counts)
            : await store.ReadAsync(async db => Assemble(await ReadEventsAsync(db, productId), await UnitCounts.ReadAsync(db, productId)));
    }

    private static async Task<Events> ReadEventsAsync(FleetDb db, int productId)
    {
        var product = await db.Products.SingleAsync(product => product.Id == productId);
        var suspensions = await (await UnitsForAsync<Suspension>(db, productId))
            .SelectMany(unit => unit.Suspensions, (unit, suspension) => new Leaving(unit, suspension)).ToListAsync();
        var failures = await db.Failures.Where(failure => failure.ProductId == productId).OrderBy(failure => failure.Id)
            .Join(db.Units, f => f.UnitId, u => u.Id, (f, u) => new Returned(
                u.Id, u.Serial, u.Quantity != null, u.InService, u.Built, u.AttributesHash, f.Failed, f.Quantity, f.MechanismId, f.Reported, f.Usage, f.Cost))
            .ToListAsync();
        var readings = await (await UnitsForAsync<UsageReading>(db, productId))
            .SelectMany(unit => unit.Readings, (unit, r) => new Reading(unit.Id, unit.Serial, unit.Quantity, unit.InService, r.Date, r.Usage))
            .ToListAsync();
        readings.AddRange(suspensions.Where(s => s.Suspension.Usage is not null).OrderBy(s => s.Suspension.Id)
            .Select(s => new Reading(s.Unit.Id, s.Unit.Serial, s.Unit.Quantity, s.Unit.InService, s.Suspension.Date, s.Suspension.Usage!.Value)));
        return new Events(product, await MechanismBook.OpenAsync(db, [productId]), failures, suspensions, readings);
    }

    private static FleetHistory Assemble(Events events, UnitCounts counts)
    {
        var ((product, mechanisms, failures, suspensions, readings), traits) = (events, counts.Traits);
        var retired = suspensions.Where(s => s.Suspension.Quantity is null).ToDictionary(s => s.Unit.Id, s => (DateOnly?)s.Suspension.Date);
        var readingsOf = readings.ToLookup(reading => reading.UnitId);
        var cohorts = counts.Cohorts.Concat(Moves(suspensions)).ToLookup(row => row.Attributes, row => row.Cohort);
        FailureRecord Record(Returned row) => new(row.Serial, new UnitDates(row.InService, row.Built, retired.GetValueOrDefault(row.UnitId)), row.Failed)
        {
            FromLot = row.FromLot,
            Quantity = row.Quantity,
            Mechanism = mechanisms.NameOf(row.MechanismId),
            Reported = row.Reported,
            Usage = row.Usage,
            EarlierUsage = row.FromLot ? null : readingsOf[row.UnitId].Where(r => r.Date <= row.Failed).Max(r => (double?)r.Usage),
            Cost = row.Cost,
            Attributes = row.Attributes is { } hash ? traits[hash] : [],
        };

        return new FleetHistory(
            product.Name,
            FleetHistory.Merge(cohorts.SelectMany(group => group)),
            failures.ConvertAll(Record),
            [
                .. readings.Where(reading => reading.InService is not null).OrderBy(reading => (reading.UnitId, reading.Date))
                    .Select(r => new UsageRecord(r.InService!.Value, r.Date, r.Usage)
                        { Serial = r.Serial, Retired = retired.GetValueOrDefault(r.UnitId), Count = r.Quantity ?? 1 }),
            ])
        {
            Chart = product.ChartLayout(),
            Attributes = AttributeGroup.Of(traits.SelectMany(set => set.Value.SelectMany(trait => cohorts[set.Key].Select(cohort => (trait, cohort))))),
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
    private static IEnumerable<(long? Attributes, Cohort Cohort)> Moves(List<Leaving> suspensions) =>
        from leaving in suspensions
        group leaving by leaving.Unit.Id into ofUnit
        let unit = ofUnit.First().Unit
        let rest = (unit.Quantity ?? 1) - ofUnit.Sum(leaving => leaving.Suspension.Quantity ?? 0)
        from leaving in ofUnit
        let count = leaving.Suspension.Quantity ?? rest
        let working = new UnitDates(unit.InService, unit.Built)
        from move in new[] { new Cohort(working, -count), new Cohort(working with { Retired = leaving.Suspension.Date }, count) }
        select (unit.AttributesHash, move);

    private sealed record Events(Product Product, MechanismBook Mechanisms, List<Returned> Failures, List<Leaving> Suspensions, List<Reading> Readings);

    private sealed record Reading(long UnitId, string Serial, int? Quantity, DateOnly? InService, DateOnly Date, double Usage);

    private sealed record Returned(
        long UnitId, string Serial, bool FromLot, DateOnly? InService, DateOnly? Built, long? Attributes,
        DateOnly Failed, int Quantity, int? MechanismId, DateOnly? Reported, double? Usage, double? Cost);

    private sealed record Leaving(Unit Unit, Suspension Suspension);
}
