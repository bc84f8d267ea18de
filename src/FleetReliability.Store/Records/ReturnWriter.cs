using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Adds returns to stored units, and updates those whose identity is already stored.</summary>
internal sealed class ReturnWriter(FleetDb db, Changes changes, DateOnly today)
{
    private readonly Dictionary<(int Product, string Key), int> mechanisms = [];

    /// <summary>The rows that fit a stored unit, each with that unit and its records. The rest are refused.</summary>
    public async Task<List<(ReturnRow Row, Unit Unit)>> MatchAsync(IReadOnlyList<ReturnRow> rows)
    {
        foreach (var row in rows.Where(row => row.Known > today))
        {
            changes.Findings.Refuse(row.Place, row.Failed > today ? "failed" : "reported", InTheFuture(row.Failed > today ? row.Failed : row.Known));
        }

        var names = await db.Products.ToDictionaryAsync(product => product.Id, product => product.Name);
        var units = new List<KnownUnit<Unit>>();
        foreach (var serials in rows.Select(row => row.Serial).Distinct().Chunk(Changes.BatchSize))
        {
            var found = await db.WholeUnits.AsNoTracking().Where(unit => EF.Parameter(serials).Contains(unit.Serial)).ToListAsync();
            units.AddRange(found.Select(unit => new KnownUnit<Unit>(names[unit.ProductId], unit.Facts(), unit)));
        }

        return [.. ReturnMatching.Match(rows.Where(row => row.Known <= today), units, changes.Findings).Select(m => (m.Row, m.Unit.Record))];
    }

    /// <summary>The stored return of each row, in their order.</summary>
    public async Task<List<long>> WriteAsync(IReadOnlyList<(ReturnRow Row, Unit Unit)> matches)
    {
        await AddMechanismsAsync(matches);
        var ids = new List<long>();
        foreach (var batch in matches.Chunk(Changes.BatchSize))
        {
            var (products, units) = (batch.Select(match => match.Unit.ProductId).Distinct().ToList(), batch.Select(match => match.Unit.Id).ToList());
            var claims = batch.Select(match => match.Row.Claim).OfType<string>().ToList();
            var byClaim = await db.Failures.Where(f => products.Contains(f.ProductId) && EF.Parameter(claims).Contains(f.Claim!))
                .ToDictionaryAsync(f => (f.ProductId, f.Claim));
            var unclaimed = await db.Failures.Where(f => f.Claim == null && EF.Parameter(units).Contains(f.UnitId))
                .ToDictionaryAsync(f => (f.UnitId, f.Failed, f.MechanismId, f.Occurrence));

            var failures = batch.Select(match => Write(match.Row, match.Unit, match.Row.Claim is null
                ? unclaimed.GetValueOrDefault((match.Unit.Id, match.Row.Failed, MechanismOf(match.Row, match.Unit), match.Row.Occurrence))
                : byClaim.GetValueOrDefault((match.Unit.ProductId, match.Row.Claim)))).ToList();
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
            ids.AddRange(failures.Select(failure => failure.Id));
        }

        return ids;
    }

    public static string InTheFuture(DateOnly date) => $"'{date.Iso()}' is in the future. Correct the date.";

    private static object Facts(Failure f) => (f.UnitId, f.Failed, f.MechanismId, f.Reported, f.Quantity, f.Usage, f.Cost, f.Note);

    private int? MechanismOf(ReturnRow row, Unit unit) => row.Mechanism is null ? null : mechanisms[(unit.ProductId, row.MechanismKey)];

    private async Task AddMechanismsAsync(IEnumerable<(ReturnRow Row, Unit Unit)> matches)
    {
        var known = await db.FailureMechanisms.ToDictionaryAsync(mechanism => (mechanism.ProductId, mechanism.Key));
        foreach (var (row, unit) in matches)
        {
            if (row.Mechanism is { } name && !known.ContainsKey((unit.ProductId, row.MechanismKey)))
            {
                var added = new FailureMechanism { ProductId = unit.ProductId, Name = name, Key = row.MechanismKey };
                known[(unit.ProductId, row.MechanismKey)] = db.FailureMechanisms.Add(added).Entity;
            }
        }

        await db.SaveChangesAsync();
        foreach (var (key, mechanism) in known)
        {
            mechanisms[key] = mechanism.Id;
        }
    }

    private Failure Write(ReturnRow row, Unit unit, Failure? stored)
    {
        var failure = stored ?? new Failure { ProductId = unit.ProductId, Claim = row.Claim, Occurrence = row.Occurrence };
        var before = Facts(failure);
        (failure.UnitId, failure.Failed) = (unit.Id, row.Failed);
        failure.MechanismId = changes.Merge(MechanismOf(row, unit), failure.MechanismId, row.Place);
        failure.Reported = changes.Merge(row.Reported, failure.Reported, row.Place);
        failure.Quantity = changes.Merge(row.Quantity, failure.Quantity == 1 ? null : failure.Quantity, row.Place) ?? 1;
        failure.Usage = changes.Merge(row.Usage, failure.Usage, row.Place);
        failure.Cost = changes.Merge(row.Cost, failure.Cost, row.Place);
        failure.Note = changes.Merge(row.Note, failure.Note, row.Place);
        if (failure.Reported < failure.Failed)
        {
            changes.Findings.Refuse(row.Place, "failed", $"'{row.Failed.Iso()}' is after the stored report date of claim "
                + $"{InputProblem.Quote(row.Claim)}, {failure.Reported?.Iso()}. Give a new date under 'reported' too.");
        }

        var outcome = stored is null ? Outcome.Added : before.Equals(Facts(failure)) ? Outcome.Unchanged : Outcome.Updated;
        changes.Count(outcome, unit.ProductId);
        if (outcome != Outcome.Unchanged)
        {
            (failure.ImportId, changes.ToCheck[unit.Id]) = (changes.ImportId, row.Place);
        }

        return stored ?? db.Failures.Add(failure).Entity;
    }
}
