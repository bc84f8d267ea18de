using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Searches;

/// <summary>A unit or a lot that is in service.</summary>
/// <param name="Quantity">Null for a single unit.</param>
internal sealed record WorkingUnit(string Serial, int? Quantity, DateOnly InService);

/// <summary>The usage that a working unit showed on a date.</summary>
internal sealed record UnitReading(WorkingUnit Unit, DateOnly Date, double Usage);

/// <summary>A product's units that entered service from one day to another, and are working on the later one.</summary>
/// <remarks>It lives within one read of the store, so that all of its answers are of the same moment.</remarks>
internal sealed class WorkingUnits(FleetDb db, int productId, DateOnly from, DateOnly through)
{
    private IQueryable<Unit> Started =>
        db.Units.Where(unit => unit.ProductId == productId && unit.InService >= from && unit.InService <= through);

    private IQueryable<Unit> Working => UnitSearch.Working(Started, through);

    /// <summary>Some of these dates may have no working unit left.</summary>
    public Task<List<DateOnly>> InServiceDatesAsync() =>
        Started.Select(unit => unit.InService!.Value).Distinct().ToListAsync();

    /// <summary>The first that were stored.</summary>
    /// <param name="onlyUnread">Leaves out those that have a reading of their usage.</param>
    public Task<List<WorkingUnit>> StartedOnAsync(DateOnly date, bool onlyUnread, int take) => Working
        .Where(unit => unit.InService == date && (!onlyUnread || unit.Readings.Count == 0))
        .OrderBy(unit => unit.Id)
        .Select(unit => new WorkingUnit(unit.Serial, unit.Quantity, unit.InService!.Value))
        .Take(take)
        .ToListAsync();

    /// <summary>One for each unit that has any.</summary>
    public async Task<List<UnitReading>> LatestReadingsAsync()
    {
        var readings = await Working
            .SelectMany(
                unit => unit.Readings,
                (unit, reading) => new UnitReading(
                    new WorkingUnit(unit.Serial, unit.Quantity, unit.InService!.Value), reading.Date, reading.Usage))
            .ToListAsync();
        var byUnit = readings.GroupBy(reading => reading.Unit.Serial);
        return [.. byUnit.Select(own => own.MaxBy(reading => reading.Date)!)];
    }
}
