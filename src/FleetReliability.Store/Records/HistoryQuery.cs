using FleetReliability.Store.Entities;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Reads a product's records as a <see cref="FleetHistory"/>. The database counts the uneventful units.</summary>
internal static class HistoryQuery
{
    public static Task<FleetHistory> HistoryAsync(this FleetStore store, int productId) => store.ReadAsync(async db =>
    {
        var product = await db.Products.SingleAsync(product => product.Id == productId);
        var units = db.Units.Where(unit => unit.ProductId == productId);
        var (counts, texts) = await CountAsync(db, units);
        var suspensions = await units.SelectMany(unit => unit.Suspensions, (unit, suspension) => new Leaving(unit, suspension)).ToListAsync();
        var retired = suspensions.Where(s => s.Suspension.Quantity is null).ToDictionary(s => s.Unit.Id, s => (DateOnly?)s.Suspension.Date);

        var mechanisms = await MechanismBook.OpenAsync(db, [productId]);
        var failures = await db.Failures.Where(failure => failure.ProductId == productId).OrderBy(failure => failure.Id)
            .Join(db.Units, f => f.UnitId, u => u.Id, (f, u) => new Returned(
                u.Id, u.Serial, u.Quantity != null, u.InService, u.Built, u.AttributesHash, f.Failed, f.Quantity, f.MechanismId, f.Reported, f.Usage, f.Cost))
            .ToListAsync();
        var readings = await units
            .SelectMany(unit => unit.Readings, (unit, r) => new { unit.Id, unit.Serial, unit.Quantity, unit.InService, r.Date, r.Usage })
            .ToListAsync();
        readings.AddRange(suspensions.Where(s => s.Suspension.Usage is not null)
            .Select(s => new { s.Unit.Id, s.Unit.Serial, s.Unit.Quantity, s.Unit.InService, s.Suspension.Date, Usage = s.Suspension.Usage!.Value }));

        var readingsOf = readings.ToLookup(reading => reading.Id);
        var cohorts = counts.Concat(Moves(suspensions)).ToLookup(row => row.Attributes, row => row.Cohort);
        var traits = texts.ToDictionary(text => text.Key, text => Traits(text.Value));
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
                .. readings.Where(reading => reading.InService is not null).OrderBy(reading => (reading.Id, reading.Date))
                    .Select(r => new UsageRecord(r.InService!.Value, r.Date, r.Usage)
                        { Serial = r.Serial, Retired = retired.GetValueOrDefault(r.Id), Count = r.Quantity ?? 1 }),
            ])
        {
            Chart = product.ChartLayout(),
            Attributes = AttributeGroup.Of(traits.SelectMany(set => set.Value.SelectMany(trait => cohorts[set.Key].Select(cohort => (trait, cohort))))),
        };
    });

    // An index alone gives the counts. The text of each set of attributes then comes from one unit that has it.
    private static async Task<(List<(long? Attributes, Cohort Cohort)>, Dictionary<long, string>)> CountAsync(FleetDb db, IQueryable<Unit> units)
    {
        var groups = await units.GroupBy(unit => new { unit.InService, unit.Built, unit.AttributesHash })
            .Select(group => new { group.Key, Count = group.Sum(unit => (long)(unit.Quantity ?? 1)), Example = group.Min(unit => unit.Id) })
            .ToListAsync();
        var (examples, texts) =
            (groups.Where(row => row.Key.AttributesHash is not null).DistinctBy(row => row.Key.AttributesHash), new Dictionary<long, string>());
        foreach (var ids in examples.Select(row => row.Example).Chunk(Changes.BatchSize))
        {
            (await db.Units.Where(unit => EF.Parameter(ids).Contains(unit.Id)).Select(unit => new { unit.AttributesHash, unit.Attributes }).ToListAsync())
                .ForEach(unit => texts[unit.AttributesHash!.Value] = unit.Attributes!);
        }

        return (groups.ConvertAll(row => (row.Key.AttributesHash, new Cohort(new UnitDates(row.Key.InService, row.Key.Built), row.Count))), texts);
    }

    private static List<UnitTrait> Traits(string json) =>
        [.. Unit.ReadAttributes(json).Select(pair => new UnitTrait(pair.Key, pair.Value))];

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

    private sealed record Returned(
        long UnitId, string Serial, bool FromLot, DateOnly? InService, DateOnly? Built, long? Attributes,
        DateOnly Failed, int Quantity, int? MechanismId, DateOnly? Reported, double? Usage, double? Cost);

    private sealed record Leaving(Unit Unit, Suspension Suspension);
}
