using System.Text.Json;
using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Keeps what records held before each change, and puts it back.</summary>
internal static class Journal
{
    /// <summary>Saves the tracked changes with their journal entries, and then forgets them.</summary>
    public static async Task SaveWithJournalAsync(this FleetDb db, int? importId, DateTime now)
    {
        foreach (var entry in db.ChangeTracker.Entries<IRecord>().Where(entry => entry.State == EntityState.Modified).ToList())
        {
            var before = entry.Properties.Where(property => property.IsModified).ToDictionary(p => p.Metadata.Name, p => p.OriginalValue);
            var kind = entry.Entity switch
            {
                Unit => RecordKind.Unit,
                Failure => RecordKind.Return,
                Suspension => RecordKind.Suspension,
                _ =>
                RecordKind.Reading
            };
            db.RecordChanges.Add(new() { ImportId = importId, At = now, Kind = kind, RecordId = entry.Entity.Id, Before = JsonSerializer.Serialize(before) });
            (entry.Entity as IEditable)?.Version += 1;
        }

        await db.SaveChangesAsync();
        db.ChangeTracker.Clear();
    }

    /// <summary>Takes these changes back, the newest first, and removes them from the journal.</summary>
    /// <returns>The units whose records they touched.</returns>
    public static async Task<HashSet<long>> RevertAsync(this FleetDb db, IEnumerable<long> changeIds)
    {
        var units = new HashSet<long>();
        foreach (var ids in changeIds.Distinct().OrderDescending().Chunk(Changes.BatchSize))
        {
            var changes = await db.RecordChanges.Where(change => EF.Parameter(ids).Contains(change.Id)).OrderByDescending(change => change.Id).ToListAsync();
            var records = new Dictionary<(RecordKind, long), IRecord>();
            async Task LoadAsync<T>(RecordKind kind)
                where T : class, IRecord
            {
                var wanted = changes.Where(change => change.Kind == kind).Select(change => change.RecordId).ToList();
                (await db.Set<T>().IgnoreQueryFilters().Where(r => EF.Parameter(wanted).Contains(r.Id)).ToListAsync()).ForEach(r => records[(kind, r.Id)] = r);
            }

            await LoadAsync<Unit>(RecordKind.Unit);
            await LoadAsync<UsageReading>(RecordKind.Reading);
            await LoadAsync<Failure>(RecordKind.Return);
            await LoadAsync<Suspension>(RecordKind.Suspension);
            foreach (var change in changes.Where(change => records.ContainsKey((change.Kind, change.RecordId))))
            {
                var record = records[(change.Kind, change.RecordId)];
                foreach (var member in JsonElement.Parse(change.Before).EnumerateObject())
                {
                    var property = db.Entry(record).Property(member.Name);
                    property.CurrentValue = member.Value.Deserialize(property.Metadata.ClrType);
                }

                (record as IEditable)?.Version += 1;
                units.Add(record switch { IEditable edited => edited.UnitId, UsageReading reading => reading.UnitId, _ => record.Id });
            }

            db.RecordChanges.RemoveRange(changes);
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }

        return units;
    }
}
