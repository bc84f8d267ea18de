using FleetReliability.Intake.Values;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Searches;

internal enum UnitState
{
    Any,
    Working,
    Returned,
    Retired,
}

internal sealed record ListedUnit(
    int ProductId,
    string Serial,
    DateOnly? InService,
    DateOnly? Built,
    DateOnly? Retired,
    int? Quantity,
    long Returns,
    string? Attributes)
{
    public OwnTerms OwnTerms { get; init; }
}

internal sealed record ListedSuspension(Suspension Suspension, string Serial);

/// <summary>A list of units in the order of their serials, filtered and paged by the database.</summary>
internal sealed record UnitSearch
{
    /// <summary>The start of a serial; or after a *, any part of one.</summary>
    public string Text { get; init; } = "";

    public int? ProductId { get; init; }

    public UnitState State { get; init; }

    /// <summary>This and the next are first days of months.</summary>
    public DateOnly? Built { get; init; }

    public DateOnly? InService { get; init; }

    /// <summary>Keeps the units, or in a list of returns the returns, that lack this.</summary>
    public MissingFact? Missing { get; init; }

    /// <summary>Those that are not retired by this day, and have not all come back or been taken out.</summary>
    public static IQueryable<Unit> Working(IQueryable<Unit> units, DateOnly day) => units.Where(unit =>
        !unit.Suspensions.Any(s => s.Quantity == null && s.Date <= day)
        && unit.Failures.Sum(f => f.Failed < unit.InService ? 0 : f.Quantity) + unit.Suspensions.Sum(s => s.Quantity ?? 0) < (unit.Quantity ?? 1));

    public Task<Found<ListedUnit>> RunAsync(FleetStore store, int skip, int take = Paging.PageSize) => store.ReadAsync(db =>
    {
        var units = State switch
        {
            UnitState.Working => Working(Narrow(db.Units), DateOnly.MaxValue),
            UnitState.Returned => Narrow(db.Units).Where(unit => db.Failures.Select(failure => failure.UnitId).Contains(unit.Id))
                .Where(unit => unit.Failures.Any(failure => unit.InService == null || failure.Failed >= unit.InService)),
            UnitState.Retired => Narrow(db.Units).Where(unit => db.Suspensions.Where(s => s.Quantity == null).Select(s => s.UnitId).Contains(unit.Id)),
            _ => Narrow(db.Units),
        };
        return units.OrderBy(unit => unit.Key).ThenBy(unit => unit.ProductId).Select(unit => new ListedUnit(
            unit.ProductId,
            unit.Serial,
            unit.InService,
            unit.Built,
            unit.Suspensions.Where(s => s.Quantity == null).Max(s => (DateOnly?)s.Date),
            unit.Quantity,
            unit.Failures.Sum(failure => failure.Failed < unit.InService ? 0L : failure.Quantity),
            unit.Attributes)
        {
            OwnTerms = new OwnTerms(unit.Warranty, unit.WarrantyEnd),
        }).PageAsync(skip, take);
    });

    /// <summary>Of these units, in the order in which they were stored.</summary>
    public Task<Found<ListedSuspension>> SuspensionsAsync(FleetStore store, bool voided, int skip, int take) => store.ReadAsync(db =>
        db.Suspensions.IgnoreQueryFilters().Where(s => (s.Voided != null) == voided)
            .Join(Narrow(db.Units), s => s.UnitId, unit => unit.Id, (s, unit) => new { s, unit.Serial })
            .OrderBy(row => row.s.Id).Select(row => new ListedSuspension(row.s, row.Serial)).PageAsync(skip, take));

    /// <summary>By all but the state.</summary>
    public IQueryable<Unit> Narrow(IQueryable<Unit> units)
    {
        var key = SerialKey.Of(Text.Trim().Trim('*').Replace('\0', '\n'));
        var (past, builtEnd, startEnd) = (key + "\U0010FFFF", Built?.AddMonths(1), InService?.AddMonths(1));
        units = key == "" ? units
            : Text.TrimStart().StartsWith('*') ? units.Where(unit => unit.Key.Contains(key))
            : units.Where(unit => unit.Key.CompareTo(key) >= 0 && unit.Key.CompareTo(past) < 0);
        units = Built is null ? units : units.Where(unit => unit.Built >= Built && unit.Built < builtEnd);
        units = InService is null ? units : units.Where(unit => unit.InService >= InService && unit.InService < startEnd);
        units = Missing switch
        {
            MissingFact.InService => units.Where(unit => unit.InService == null),
            MissingFact.Built => units.Where(unit => unit.Built == null),
            _ => units,
        };

        // Adding zero keeps SQLite from reading all of a product's units by their index, and sorting them, for one page.
        return ProductId is null ? units
            : InService is null ? units.Where(unit => unit.ProductId + 0 == ProductId)
            : units.Where(unit => unit.ProductId == ProductId);
    }
}
