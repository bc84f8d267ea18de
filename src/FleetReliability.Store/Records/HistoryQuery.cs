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
        var counts = await units.GroupBy(unit => new { unit.InService, unit.Built, unit.Attributes })
            .Select(group => new { group.Key, Count = group.Sum(unit => (long)(unit.Quantity ?? 1)) })
            .ToListAsync();
        var suspensions = await units.SelectMany(unit => unit.Suspensions, (unit, suspension) => new Leaving(unit, suspension)).ToListAsync();
        var retired = suspensions.Where(s => s.Suspension.Quantity is null).ToDictionary(s => s.Unit.Id, s => (DateOnly?)s.Suspension.Date);

        var mechanisms = await MechanismBook.OpenAsync(db, [productId]);
        var failures = await db.Failures.Where(failure => failure.ProductId == productId).OrderBy(failure => failure.Id)
            .Join(db.Units, failure => failure.UnitId, unit => unit.Id, (failure, unit) => new { failure, unit })
            .ToListAsync();
        var readings = await units
            .SelectMany(unit => unit.Readings, (unit, r) => new { unit.Id, unit.Serial, unit.Quantity, unit.InService, r.Date, r.Usage })
            .ToListAsync();
        readings.AddRange(suspensions.Where(s => s.Suspension.Usage is not null)
            .Select(s => new { s.Unit.Id, s.Unit.Serial, s.Unit.Quantity, s.Unit.InService, s.Suspension.Date, Usage = s.Suspension.Usage!.Value }));

        var readingsOf = readings.ToLookup(reading => reading.Id);
        double? Earlier(Unit unit, DateOnly date) =>
            readingsOf[unit.Id].Where(r => unit.Quantity is null && r.Date <= date).Max(r => (double?)r.Usage);

        var cohorts = counts.Select(row => (row.Key.Attributes, Cohort: new Cohort(new UnitDates(row.Key.InService, row.Key.Built), row.Count)))
            .Concat(Moves(suspensions)).ToLookup(row => row.Attributes ?? "{}", row => row.Cohort);
        var traits = cohorts.ToDictionary(group => group.Key, group => Traits(group.Key));
        return new FleetHistory(
            product.Name,
            FleetHistory.Merge(cohorts.SelectMany(group => group)),
            [
                .. failures.Select(row => Record(row.failure, row.unit, retired.GetValueOrDefault(row.unit.Id), mechanisms.NameOf(row.failure.MechanismId))
                    with { EarlierUsage = Earlier(row.unit, row.failure.Failed), Attributes = traits[row.unit.Attributes ?? "{}"] }),
            ],
            [
                .. readings.Where(reading => reading.InService is not null).OrderBy(reading => (reading.Id, reading.Date))
                    .Select(r => new UsageRecord(r.InService!.Value, r.Date, r.Usage)
                        { Serial = r.Serial, Retired = retired.GetValueOrDefault(r.Id), Count = r.Quantity ?? 1 }),
            ])
        {
            Chart = product.ChartLayout(),
            Attributes = AttributeGroup.Of(cohorts.SelectMany(group => traits[group.Key].SelectMany(trait => group.Select(cohort => (trait, cohort))))),
        };
    });

    private static List<UnitTrait> Traits(string json) =>
        [.. Unit.ReadAttributes(json).Select(pair => new UnitTrait(pair.Key, pair.Value))];

    // Each suspension moves its units out of the cohort that is still in service, and into one with a retirement date.
    private static IEnumerable<(string? Attributes, Cohort Cohort)> Moves(List<Leaving> suspensions) =>
        from leaving in suspensions
        group leaving by leaving.Unit.Id into ofUnit
        let unit = ofUnit.First().Unit
        let rest = (unit.Quantity ?? 1) - ofUnit.Sum(leaving => leaving.Suspension.Quantity ?? 0)
        from leaving in ofUnit
        let count = leaving.Suspension.Quantity ?? rest
        let working = new UnitDates(unit.InService, unit.Built)
        from move in new[] { new Cohort(working, -count), new Cohort(working with { Retired = leaving.Suspension.Date }, count) }
        select (unit.Attributes, move);

    private static FailureRecord Record(Failure failure, Unit unit, DateOnly? retired, string? mechanism) =>
        new(unit.Serial, new UnitDates(unit.InService, unit.Built, retired), failure.Failed)
        {
            FromLot = unit.Quantity is not null,
            Quantity = failure.Quantity,
            Mechanism = mechanism,
            Reported = failure.Reported,
            Usage = failure.Usage,
            Cost = failure.Cost,
        };

    private sealed record Leaving(Unit Unit, Suspension Suspension);
}
