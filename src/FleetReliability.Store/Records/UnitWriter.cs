using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Adds units in batches, and updates those whose serial is already stored.</summary>
internal sealed class UnitWriter(Changes changes)
{
    private readonly FleetDb db = changes.Db;
    private readonly List<(int Product, string Key, UnitRow Row)> batch = [];

    // For each product that had units before: the lengths of its serials that start with a zero.
    private readonly Dictionary<int, List<int>> paddings = [];
    private readonly SharedSerials shared = new(changes);
    private long lastId;

    /// <summary>Call it once for each product, before its first unit.</summary>
    public async Task AdmitAsync(int productId)
    {
        // An analysis tells the units that came after it by their ids, so those that an undo freed are not given again.
        lastId = Math.Max(lastId, Math.Max(await db.Units.MaxAsync(u => (long?)u.Id) ?? 0, await db.Analyses.MaxAsync(a => a.LastUnitId) ?? 0));
        var units = db.Units.Where(unit => unit.ProductId == productId);
        if (await units.AnyAsync())
        {
            paddings[productId] = await units.Where(unit => EF.Functions.Like(unit.Key, "0%")).Select(unit => unit.Key.Length).Distinct().ToListAsync();
        }
    }

    public ValueTask AddAsync(int productId, UnitRow row)
    {
        batch.Add((productId, SerialKey.Of(row.Facts.Serial), row));
        if (row.Facts.InService > changes.Today || row.Facts.Built > changes.Today || row.Facts.Retired > changes.Today)
        {
            changes.Findings.Note(NoteCodes.FutureDates, "Stored with a date in the future, which counts only from then", row.Place);
        }

        return batch.Count < Changes.BatchSize ? default : new ValueTask(FlushAsync());
    }

    public async Task FlushAsync()
    {
        // Asking by key alone keeps SQLite on the index of keys.
        List<string> keys = [.. batch.Where(entry => paddings.ContainsKey(entry.Product)).SelectMany(e => Twins(e.Product, e.Key).Append(e.Key))];
        var stored = keys is [] ? [] : await db.Units.IgnoreQueryFilters().AsNoTracking().AsSplitQuery().Include(u => u.Suspensions).Include(u => u.Readings)
            .Where(unit => EF.Parameter(keys).Contains(unit.Key)).ToDictionaryAsync(unit => (unit.ProductId, unit.Key));
        var added = new List<(long Id, int Product, string Key, UnitRow Row)>();
        foreach (var (product, key, row) in batch)
        {
            if (stored.TryGetValue((product, key), out var unit))
            {
                changes.Count(Update(unit, row), product);
            }
            else if (stored.Count > 0 && Twins(product, key).Select(twin => stored.GetValueOrDefault((product, twin))).FirstOrDefault(twin =>
                twin is not null && twin.AddedBy != changes.ImportId && (twin.InService ?? twin.Built) == (row.Facts.InService ?? row.Facts.Built)) is { } same)
            {
                changes.Findings.Refuse(row.Place, Field.Serial, $"{InputProblem.Quote(row.Facts.Serial)} has the date of the stored unit "
                    + $"{InputProblem.Quote(same.Serial)}, and would count it twice. A spreadsheet drops leading zeros: export the serials as text.");
            }
            else
            {
                added.Add((++lastId, product, key, row));
                changes.Count(Outcome.Added, product);
            }
        }

        await shared.CheckAsync(added);
        Insert(added);
        await changes.SaveAsync();
        batch.Clear();
    }

    private static string? Attributes(string? stored, UnitRow row)
    {
        if (row.Attributes.Count == 0 && (stored is null || row.CoverNames.Count == 0))
        {
            return stored;
        }

        var attributes = stored is null ? new(StringComparer.Ordinal) : Unit.ReadAttributes(stored);
        foreach (var name in row.CoverNames)
        {
            attributes.Remove(name);
        }

        foreach (var (name, value) in row.Attributes)
        {
            attributes[name] = value;
        }

        return Unit.WriteAttributes(attributes);
    }

    // The same number with other leading zeros.
    private IEnumerable<string> Twins(int product, string key) => !paddings.TryGetValue(product, out var lengths) || !key.All(char.IsAsciiDigit) ? []
        : lengths.Select(length => key.TrimStart('0').PadLeft(length, '0')).Append(key.TrimStart('0')).Where(twin => twin != key);

    private void Insert(List<(long Id, int Product, string Key, UnitRow Row)> units)
    {
        var import = changes.ImportId;
        db.Insert(
            nameof(db.Units),
            [
                "Id", "ProductId", "Serial", "Key", "Quantity", "Built", "InService", "Warranty", "WarrantyEnd",
                "Attributes", "AttributesHash", "AddedBy",
            ],
            units.Select(u => (u.Row.Facts, Json: Attributes(null, u.Row)) is var (facts, json)
                ? new object?[]
                {
                    u.Id, u.Product, facts.Serial, u.Key, facts.Quantity, facts.Built, facts.InService,
                    facts.Warranty?.ToString(), facts.WarrantyEnd, json, Unit.Hash(json), import,
                }
                : []));
        db.Insert(
            nameof(db.Suspensions),
            ["UnitId", "Date", "Version", "AddedBy"],
            units.Where(u => u.Row.Facts.Retired is not null).Select(u => new object?[] { u.Id, u.Row.Facts.Retired, 1, import }));
        db.Insert(
            nameof(db.UsageReadings),
            ["UnitId", "Date", "Usage", "AddedBy"],
            units.Where(u => u.Row is { UsageDate: not null, Usage: not null }).Select(u => new object?[] { u.Id, u.Row.UsageDate, u.Row.Usage, import }));
    }

    private bool UpdateCover(Unit unit, UnitRow row)
    {
        var cover = new OwnTerms(
            changes.Merge(row.Facts.Warranty, unit.Warranty, row.Place),
            changes.Merge(row.Facts.WarrantyEnd, unit.WarrantyEnd, row.Place));
        if (cover == unit.OwnTerms())
        {
            return false;
        }

        if (db.Entry(unit) is { State: EntityState.Detached } entry)
        {
            entry.State = EntityState.Unchanged;
        }

        (unit.Warranty, unit.WarrantyEnd) = cover;
        changes.Findings.Note(
            NoteCodes.WarrantyChanged, "A stored unit gets another warranty, which the reserve follows", row.Place);
        return true;
    }

    private Outcome Update(Unit unit, UnitRow row)
    {
        var facts = (
            InService: changes.Merge(row.Facts.InService, unit.InService, row.Place),
            Built: changes.Merge(row.Facts.Built, unit.Built, row.Place),
            Quantity: changes.Merge(row.Facts.Quantity, unit.Quantity, row.Place),
            Attributes: Attributes(unit.Attributes, row));
        if (unit.Serial == unit.InService?.Iso()
            && row.Attributes.Any(trait => Unit.ReadAttributes(unit.Attributes).GetValueOrDefault(trait.Name, trait.Value) != trait.Value))
        {
            changes.Findings.Refuse(
                row.Place, Field.InService, $"A lot of {unit.Serial} is stored with other attributes, so this may be another. Give each a lot number.");
        }

        var isChanged = facts != (unit.InService, unit.Built, unit.Quantity, unit.Attributes);
        if (isChanged)
        {
            db.Entry(unit).State = EntityState.Unchanged;
            (unit.InService, unit.Built, unit.Quantity, unit.Attributes) = facts;
        }

        isChanged |= UpdateCover(unit, row);
        if (unit.InService < unit.Built)
        {
            changes.Findings.Refuse(row.Place, Field.InService, $"{InputProblem.Quote(unit.Serial)} would enter service on {unit.InService?.Iso()}, "
                + $"before it was built on {unit.Built?.Iso()}. Give both dates, to replace the stored ones.");
        }

        changes.Merge(row.Facts.Retired, unit.Retirement()?.Date, row.Place);
        var events = new EventWriter(changes);
        isChanged |= row.Facts.Retired is not null && events.Suspend(unit, new ServiceEvent(row.Place, null, unit.Serial) { Retired = row.Facts.Retired })
            != Outcome.Unchanged;
        isChanged |= row is { UsageDate: { } date, Usage: { } usage } && events.Read(unit, date, usage) != Outcome.Unchanged;
        if (isChanged)
        {
            changes.CheckLater(unit.Id, row.Place, 0, movesDates: true);
        }

        return isChanged ? Outcome.Updated : Outcome.Unchanged;
    }
}
