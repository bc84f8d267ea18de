using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Adds units, and updates those whose serial is already stored.</summary>
internal sealed class UnitWriter(FleetDb db, Changes changes)
{
    public async Task WriteAsync(int productId, IEnumerable<UnitRow> rows)
    {
        foreach (var batch in rows.Chunk(Changes.BatchSize))
        {
            var serials = batch.Select(row => row.Facts.Serial).ToList();

            // Asking by serial alone keeps SQLite on the index of serials.
            var found = await db.WholeUnits.Where(unit => EF.Parameter(serials).Contains(unit.Serial)).ToListAsync();
            var stored = found.Where(unit => unit.ProductId == productId).ToDictionary(unit => unit.Serial);
            foreach (var row in batch)
            {
                changes.Count(stored.TryGetValue(row.Facts.Serial, out var unit) ? Update(unit, row) : Add(productId, row), productId);
            }

            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }
    }

    /// <summary>Refuses each changed unit that its returns and suspensions now contradict.</summary>
    public async Task CheckAsync()
    {
        foreach (var ids in changes.ToCheck.Keys.Chunk(Changes.BatchSize))
        {
            foreach (var unit in await db.WholeUnits.AsNoTracking().Where(unit => EF.Parameter(ids).Contains(unit.Id)).ToListAsync())
            {
                if (unit.Contradiction() is { } reason)
                {
                    changes.Findings.Refuse(changes.ToCheck[unit.Id], "serial", reason);
                }
            }
        }
    }

    public static SortedDictionary<string, string> Attributes(Unit unit) =>
        new(JsonSerializer.Deserialize<Dictionary<string, string>>(unit.Attributes ?? "{}")!, StringComparer.Ordinal);

    private Outcome Add(int productId, UnitRow row)
    {
        var unit = new Unit { ProductId = productId, Serial = row.Facts.Serial };
        Apply(unit, row);
        db.Units.Add(unit);
        return Outcome.Added;
    }

    private Outcome Update(Unit unit, UnitRow row)
    {
        if (!Apply(unit, row))
        {
            return Outcome.Unchanged;
        }

        if (unit.InService < unit.Built)
        {
            changes.Findings.Refuse(row.Place, "in_service", $"{InputProblem.Quote(unit.Serial)} would enter service on {unit.InService?.Iso()}, "
                + $"before it was built on {unit.Built?.Iso()}. Give both dates, to replace the stored ones.");
        }

        changes.ToCheck[unit.Id] = row.Place;
        return Outcome.Updated;
    }

    private bool Apply(Unit unit, UnitRow row)
    {
        var before = (unit.Facts(), unit.Attributes);
        unit.InService = changes.Merge(row.Facts.InService, unit.InService, row.Place);
        unit.Built = changes.Merge(row.Facts.Built, unit.Built, row.Place);
        unit.Quantity = changes.Merge(row.Facts.Quantity, unit.Quantity, row.Place);
        if (row.Attributes.Count > 0)
        {
            var attributes = Attributes(unit);
            foreach (var (name, value) in row.Attributes)
            {
                attributes[name] = value;
            }

            unit.Attributes = JsonSerializer.Serialize(attributes);
        }

        var retirement = unit.Retirement();
        if (changes.Merge(row.Facts.Retired, retirement?.Date, row.Place) is { } retired && retired != retirement?.Date)
        {
            if (retirement is null)
            {
                unit.Suspensions.Add(retirement = new Suspension { Date = retired });
            }

            (retirement.Date, retirement.ImportId) = (retired, changes.ImportId);
        }

        var changed = before != (unit.Facts(), unit.Attributes);
        unit.ImportId = changed ? changes.ImportId : unit.ImportId;
        return AddReading(unit, row) || changed;
    }

    private bool AddReading(Unit unit, UnitRow row)
    {
        var reading = unit.Readings.Find(reading => reading.Date == row.UsageDate);
        if (row is not { UsageDate: { } date, Usage: { } usage } || reading?.Usage == usage)
        {
            return false;
        }

        if (reading is null)
        {
            unit.Readings.Add(reading = new UsageReading { Date = date, Usage = usage });
        }

        (reading.Usage, reading.ImportId) = (usage, changes.ImportId);
        return true;
    }
}
