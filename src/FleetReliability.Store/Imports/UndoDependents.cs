using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Imports;

/// <summary>What was built on an import afterwards: records on its units, and changes to what it added or changed.</summary>
internal sealed class UndoDependents
{
    private const int ExamplesShown = 10;

    private readonly List<Dependent> found = [];
    private readonly int importId;

    private UndoDependents(int importId) => this.importId = importId;

    /// <summary>The journal entries of people's edits among them.</summary>
    public IEnumerable<long> Edits => found.Where(dependent => dependent.ImportId is null).Select(dependent => dependent.ChangeId).OfType<long>();

    public static async Task<UndoDependents> FindAsync(FleetDb db, int id)
    {
        var dependents = new UndoDependents(id);
        await dependents.AddAsync(db, RecordKind.Unit, db.Units.Select(u => new Held { Id = u.Id, UnitId = u.Id, AddedBy = u.AddedBy, Date = null }));
        await dependents.AddAsync(
            db, RecordKind.Return, db.Failures.Select(f => new Held { Id = f.Id, UnitId = f.UnitId, AddedBy = f.AddedBy, Date = f.Failed }));
        await dependents.AddAsync(
            db, RecordKind.Suspension, db.Suspensions.Select(s => new Held { Id = s.Id, UnitId = s.UnitId, AddedBy = s.AddedBy, Date = s.Date }));
        await dependents.AddAsync(
            db, RecordKind.Reading, db.UsageReadings.Select(r => new Held { Id = r.Id, UnitId = r.UnitId, AddedBy = r.AddedBy, Date = r.Date }));
        return dependents;
    }

    /// <exception cref="ConflictException">Something stands in the way.</exception>
    public void ThrowUnlessClear(bool discard)
    {
        List<InputProblem> problems =
        [
            .. found.Where(dependent => dependent.ImportId is not null || !discard).GroupBy(dependent => dependent.ImportId)
                .OrderByDescending(group => group.Key)
                .Select(group => new InputProblem(default, null, Describe(group.Key, [.. group.Select(dependent => dependent.Text).Distinct()]))),
        ];
        if (problems.Count > 0)
        {
            throw new ConflictException(problems);
        }
    }

    private string Describe(int? later, List<string> records) =>
        $"{Phrase.Counted(records.Count, "record")} {(later is null ? "logged or edited by hand" : $"of import {later}")} "
        + $"{(records.Count == 1 ? "depends" : "depend")} on import {importId}: {string.Join("; ", records.Take(ExamplesShown))}"
        + $"{(records.Count > ExamplesShown ? "; …" : ".")} {(later is null ? "To give them up, undo with --discard." : $"Undo import {later} first.")}";

    private async Task AddAsync(FleetDb db, RecordKind kind, IQueryable<Held> records)
    {
        var (id, journal) = (importId, db.RecordChanges.Where(change => change.Kind == kind));
        var held = records.IgnoreQueryFilters().Join(db.Units, record => record.UnitId, unit => unit.Id, (record, unit) => new { record, unit });
        string Text(string serial, DateOnly? date) => kind == RecordKind.Unit ? $"the unit {InputProblem.Quote(serial)}"
            : $"the {$"{kind}".ToLowerInvariant()} of {InputProblem.Quote(serial)} on {date?.Iso()}";

        var changed = await journal.Where(change => change.ImportId != id)
            .Join(held, change => change.RecordId, row => row.record.Id, (change, row) => new { change, row.record, row.unit })
            .Where(row => row.record.AddedBy == id || row.unit.AddedBy == id
                || journal.Any(own => own.ImportId == id && own.RecordId == row.change.RecordId && own.Id < row.change.Id))
            .Where(row => !journal.Any(own => own.ImportId == id && own.RecordId == row.change.RecordId && own.Id > row.change.Id))
            .OrderBy(row => row.change.Id).Select(row => new { row.change.Id, row.change.ImportId, row.unit.Serial, row.record.Date }).ToListAsync();
        found.AddRange(changed.Select(row => new Dependent(row.ImportId, row.Id, Text(row.Serial, row.Date))));

        // An older return that the import itself moved to one of its units goes back, and is no dependent.
        var added = await held.Where(row => row.unit.AddedBy == id && (row.record.AddedBy == null || row.record.AddedBy > id)
                && !journal.Any(own => own.ImportId == id && own.RecordId == row.record.Id))
            .OrderBy(row => row.record.Id).Select(row => new { row.record.AddedBy, row.unit.Serial, row.record.Date }).ToListAsync();
        found.AddRange(added.Select(row => new Dependent(row.AddedBy, null, Text(row.Serial, row.Date))));
    }

    /// <param name="ImportId">Null where a person made it.</param>
    private sealed record Dependent(int? ImportId, long? ChangeId, string Text);

    private sealed class Held
    {
        public long Id { get; init; }

        public long UnitId { get; init; }

        public int? AddedBy { get; init; }

        public DateOnly? Date { get; init; }
    }
}
