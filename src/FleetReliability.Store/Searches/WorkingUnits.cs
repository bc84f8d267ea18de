using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Searches;

/// <summary>When a unit entered service, under what terms of its own, and as what.</summary>
/// <param name="Built">Null too where build dates do not matter.</param>
/// <param name="Attributes">Their hash. Null too where attributes do not matter.</param>
internal sealed record UnitStart(DateOnly InService, OwnTerms OwnTerms, DateOnly? Built, long? Attributes);

/// <summary>A unit or a lot that is in service.</summary>
/// <param name="Quantity">Null for a single unit.</param>
internal sealed record WorkingUnit(string Serial, int? Quantity, UnitStart Start);

/// <summary>The usage that a working unit showed on a date.</summary>
internal sealed record UnitReading(WorkingUnit Unit, DateOnly Date, double Usage);

/// <summary>
/// A product's units that entered service from one day to another, and are working on the later one. Older units are
/// among them if their own terms may still cover them.
/// </summary>
/// <remarks>It lives within one read of the store, so that all of its answers are of the same moment.</remarks>
internal sealed class WorkingUnits(FleetDb db, int productId, DateOnly from, DateOnly through)
{
    public bool BuildDatesMatter { get; init; }

    public bool AttributesMatter { get; init; }

    private IQueryable<Unit> Started => db.Units
        .Where(unit => unit.ProductId == productId && unit.InService <= through)
        .Where(unit => unit.WarrantyEnd == null
            ? unit.InService >= from || unit.Warranty != null
            : unit.WarrantyEnd > through);

    private IQueryable<Unit> Working => UnitSearch.Working(Started, through);

    /// <summary>Some of these may have no working unit left.</summary>
    public Task<List<UnitStart>> StartsAsync() => Started
        .Select(unit => new
        {
            unit.InService,
            unit.Warranty,
            unit.WarrantyEnd,
            Built = BuildDatesMatter ? unit.Built : null,
            Attributes = AttributesMatter ? unit.AttributesHash : null,
        })
        .Distinct()
        .Select(unit => new UnitStart(
            unit.InService!.Value, new OwnTerms(unit.Warranty, unit.WarrantyEnd), unit.Built, unit.Attributes))
        .ToListAsync();

    /// <summary>The attributes that each hash stands for. Empty where they do not matter.</summary>
    public async Task<Dictionary<long, UnitTrait[]>> TraitsAsync() =>
        AttributesMatter ? (await UnitCounts.ReadAsync(db, productId)).Traits : [];

    /// <summary>The first that were stored.</summary>
    /// <param name="onlyUnread">Leaves out those that have a reading of their usage.</param>
    public Task<List<WorkingUnit>> StartedOnAsync(UnitStart start, bool onlyUnread, int take)
    {
        var (warranty, end) = start.OwnTerms;
        return Working
            .Where(unit => unit.InService == start.InService && unit.Warranty == warranty && unit.WarrantyEnd == end)
            .Where(unit => !BuildDatesMatter || unit.Built == start.Built)
            .Where(unit => !AttributesMatter || unit.AttributesHash == start.Attributes)
            .Where(unit => !onlyUnread || unit.Readings.Count == 0)
            .OrderBy(unit => unit.Id)
            .Select(unit => new WorkingUnit(unit.Serial, unit.Quantity, start))
            .Take(take)
            .ToListAsync();
    }

    /// <summary>One for each unit that has any.</summary>
    public async Task<List<UnitReading>> LatestReadingsAsync()
    {
        var readings = await Working
            .SelectMany(
                unit => unit.Readings,
                (unit, reading) => new UnitReading(
                    new WorkingUnit(
                        unit.Serial,
                        unit.Quantity,
                        new UnitStart(
                            unit.InService!.Value,
                            new OwnTerms(unit.Warranty, unit.WarrantyEnd),
                            unit.Built,
                            AttributesMatter ? unit.AttributesHash : null)),
                    reading.Date,
                    reading.Usage))
            .ToListAsync();
        var byUnit = readings.GroupBy(reading => reading.Unit.Serial);
        return [.. byUnit.Select(own => own.MaxBy(reading => reading.Date)!)];
    }
}
