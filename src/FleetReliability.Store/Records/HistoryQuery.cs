using FleetReliability.Store.Entities;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Reads a product's records as a <see cref="FleetHistory"/>. The database counts the uneventful units.</summary>
internal static class HistoryQuery
{
    /// <param name="asOf">Chooses each unit's usage reading: its latest by that date. Every other record is included.</param>
    public static Task<FleetHistory> HistoryAsync(this FleetStore store, int productId, DateOnly asOf) => store.ReadAsync(async db =>
    {
        var name = await db.Products.Where(product => product.Id == productId).Select(product => product.Name).SingleAsync();
        var units = db.Units.Where(unit => unit.ProductId == productId);
        var counts = await units.GroupBy(unit => new { unit.InService, unit.Built })
            .Select(group => new { group.Key.InService, group.Key.Built, Count = group.Sum(unit => (long)(unit.Quantity ?? 1)) })
            .ToListAsync();
        var suspensions = await units.SelectMany(unit => unit.Suspensions, (unit, suspension) => new Leaving(unit, suspension)).ToListAsync();
        var retired = suspensions.Where(s => s.Suspension.Quantity is null).ToDictionary(s => s.Unit.Id, s => (DateOnly?)s.Suspension.Date);

        var failures = await db.Failures.Where(failure => failure.ProductId == productId).OrderBy(failure => failure.Id)
            .Join(db.Units, failure => failure.UnitId, unit => unit.Id, (failure, unit) => new { failure, unit, Label = failure.Mechanism!.Name })
            .ToListAsync();
        var readings = await units.SelectMany(unit => unit.Readings, (unit, reading) => new { unit.Id, unit.InService, reading.Date, reading.Usage })
            .ToListAsync();
        readings.AddRange(suspensions.Where(s => s.Suspension.Usage is not null)
            .Select(s => new { s.Unit.Id, s.Unit.InService, s.Suspension.Date, Usage = s.Suspension.Usage!.Value }));

        var readingsOf = readings.ToLookup(reading => reading.Id);
        double? Earlier(Unit unit, DateOnly date) =>
            readingsOf[unit.Id].Where(r => unit.Quantity is null && r.Date <= date).Max(r => (double?)r.Usage);

        return new FleetHistory(
            name,
            FleetHistory.Merge(counts.Select(row => new Cohort(new UnitDates(row.InService, row.Built), row.Count)).Concat(Moves(suspensions))),
            [
                .. failures.Select(row => Record(row.failure, row.unit, retired.GetValueOrDefault(row.unit.Id), row.Label)
                    with { EarlierUsage = Earlier(row.unit, row.failure.Failed) }),
            ],
            [
                .. readings.Where(reading => reading.InService is not null && reading.Date <= asOf).GroupBy(reading => reading.Id)
                    .Select(unit => unit.MaxBy(reading => reading.Date)!)
                    .Select(reading => new UsageRecord(reading.InService!.Value, reading.Date, reading.Usage)),
            ]);
    });

    // Each suspension moves its units out of the cohort that is still in service, and into one with a retirement date.
    private static IEnumerable<Cohort> Moves(List<Leaving> suspensions) =>
        from leaving in suspensions
        group leaving by leaving.Unit.Id into ofUnit
        let unit = ofUnit.First().Unit
        let rest = (unit.Quantity ?? 1) - ofUnit.Sum(leaving => leaving.Suspension.Quantity ?? 0)
        from leaving in ofUnit
        let count = leaving.Suspension.Quantity ?? rest
        let working = new UnitDates(unit.InService, unit.Built)
        from move in new[] { new Cohort(working, -count), new Cohort(working with { Retired = leaving.Suspension.Date }, count) }
        select move;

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
