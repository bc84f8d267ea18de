using FleetReliability.Intake.Values;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Searches;

internal sealed record ListedReturn(Failure Failure, string Serial, DateOnly? InService, string? Mechanism);

/// <summary>A list of returns, the latest first, filtered and paged by the database.</summary>
/// <param name="Units">Its text is also looked for in claim numbers, statuses and the returns' own attributes.</param>
internal sealed record ReturnSearch(UnitSearch Units)
{
    /// <summary>As an analysis names it.</summary>
    public string? Mechanism { get; init; }

    /// <summary>The first day of a month.</summary>
    public DateOnly? Failed { get; init; }

    public (string Name, string Value)? Attribute { get; init; }

    public bool Voided { get; init; }

    public Task<Found<ListedReturn>> RunAsync(FleetStore store, int skip, int take = Paging.PageSize) => store.ReadAsync(async db =>
    {
        var book = await MechanismBook.OpenAsync(db, Units.ProductId is { } only ? [only] : await db.Products.Select(product => product.Id).ToListAsync());
        var (end, text) = (Failed?.AddMonths(1), SerialKey.Of(Units.Text.Trim().Trim('*').Replace('\0', '\n')));
        var failures = db.Failures.IgnoreQueryFilters().Where(f => f.Quantity > 0 && (f.Voided != null) == Voided);
        failures = Units.ProductId is null ? failures : failures.Where(failure => failure.ProductId == Units.ProductId);
        failures = Failed is null ? failures : failures.Where(failure => failure.Failed >= Failed && failure.Failed < end);
        failures = Units.Missing switch
        {
            MissingFact.Mechanism => failures.Where(failure => failure.MechanismId == null),
            MissingFact.Cost => failures.Where(failure => failure.Cost == null),
            MissingFact.Reported => failures.Where(failure => failure.Reported == null),
            _ => failures,
        };
        if (Mechanism is not (null or "" or Label.All))
        {
            var (key, isUnknown) = (Label.Key(Mechanism), Label.Key(Mechanism) == Label.Key(Label.Unknown));
            bool IsMeant(FailureMechanism label) => Label.Key(label.Key) == key;
            List<int?> labels =
                [.. book.Labels.Where(label => IsMeant(label) || IsMeant(book.MechanismOf(label.Id)!)).Select(label => (int?)label.Id)];
            failures = failures.Where(failure => labels.Contains(failure.MechanismId) || (isUnknown && failure.MechanismId == null));
        }

        var rows = failures.Join((Units with { Text = "" }).Narrow(db.Units), f => f.UnitId, unit => unit.Id, (failure, unit) => new { failure, unit });
        rows = text == "" ? rows
            : rows.Where(row => row.unit.Key.Contains(text) || row.failure.ClaimKey!.Contains(text) || row.failure.Keywords!.Contains(text));
        if (Attribute is var (name, value))
        {
            // Spellings that differ only in case or spacing are one value, as they are in an alert.
            var spellings = (await rows.Select(row => row.unit.Attributes).Distinct().ToListAsync()).FindAll(json =>
                Unit.ReadAttributes(json).Any(pair => Label.Key(pair.Key) == Label.Key(name) && Label.Key(pair.Value) == Label.Key(value)));
            rows = rows.Where(row => EF.Parameter(spellings).Contains(row.unit.Attributes));
        }

        var page = await rows.OrderByDescending(row => row.failure.Failed).ThenByDescending(row => row.failure.Id)
            .Select(row => new { row.failure, row.unit.Serial, row.unit.InService }).PageAsync(skip, take);
        return page.Select(row => new ListedReturn(row.failure, row.Serial, row.InService, book.NameOf(row.failure.MechanismId)));
    });
}
