using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.Claims;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Adds returns to stored units, and updates those that are stored already.</summary>
internal sealed class ReturnWriter(Changes changes)
{
    public const string EditsKept = "Records that were edited or voided here stay so, unless the file changes them";

    private readonly FleetDb db = changes.Db;

    /// <summary>Whether the rows are the cells of a Nevada chart.</summary>
    public bool IsChart { get; init; }

    /// <summary>Matches rows to the stored units with these serials, which come with all their records and are not tracked.</summary>
    public static async Task<UnitMatching<Unit>> MatchingAsync(Changes changes, IEnumerable<UnitEvent> rows, IReadOnlyDictionary<string, Place> refusedUnits)
    {
        var (names, units) = (await changes.Db.Products.ToDictionaryAsync(product => product.Id, product => product.Name), new List<KnownUnit<Unit>>());
        foreach (var keys in rows.Select(row => SerialKey.Of(row.Serial)).Distinct().Chunk(Changes.BatchSize))
        {
            var found = await changes.Db.WholeUnits.AsNoTracking().Where(unit => EF.Parameter(keys).Contains(unit.Key)).ToListAsync();
            units.AddRange(found.Select(unit => new KnownUnit<Unit>(names[unit.ProductId], unit.Facts(), unit)));
        }

        return new UnitMatching<Unit>(units, refusedUnits, changes.Findings);
    }

    /// <summary>The stored return of each row that is sound, in their order. Those that an import adds come without their ids.</summary>
    /// <param name="areNew">Takes a lot's return without a claim number for one more, however many like it are stored.</param>
    public async Task<List<Failure>> WriteAsync(IReadOnlyList<ReturnRow> rows, IReadOnlyDictionary<string, Place> refusedUnits, bool areNew = false)
    {
        foreach (var row in rows.Where(row => row.Known > changes.Today && row.Quantity != 0))
        {
            changes.Findings.Refuse(row.Place, row.Failed > changes.Today ? Field.Failed : Field.Reported,
                Changes.InTheFuture(row.Failed > changes.Today ? row.Failed : row.Known));
        }

        var matches = (await MatchingAsync(changes, rows, refusedUnits)).Returns(rows.Where(row => row.Known <= changes.Today));
        var mechanisms = await MechanismBook.OpenAsync(db, [.. matches.Select(match => match.Unit.Record.ProductId).Distinct()]);
        await mechanisms.AddAsync(db, matches.Select(match => (match.Unit.Record.ProductId, match.Row.Mechanism)));
        var incoming = matches.ConvertAll(m => new IncomingReturn(m.Row, m.Unit.Record, mechanisms.IdOf(m.Unit.Record.ProductId, m.Row.Mechanism)));
        await ReturnPairing.PairAsync(
            db, incoming.FindAll(given => !areNew || given.Unit.Quantity is null || given.Row.Claim is not null), mechanisms, changes.Findings);
        if (changes.ImportId is not null && new Lookalikes(changes, mechanisms) is var lookalikes)
        {
            await (IsChart ? lookalikes.SettleChartAsync(incoming) : lookalikes.SettleAsync(incoming));
            await changes.SaveAsync();
        }

        var written = new List<Failure>();
        foreach (var batch in incoming.Where(given => given.Row.Quantity != 0 || given.Stored is not null).Chunk(Changes.BatchSize))
        {
            written.AddRange(batch.Select(given => given.Stored is { } stored ? Update(given, stored, mechanisms) : Add(given)));
            Insert([.. written[^batch.Length..].Where(failure => failure.Id == 0)]);
            await changes.SaveAsync();
        }

        return written;
    }

    private static int Leaving(Failure failure, Unit unit) => failure.Voided is not null || failure.Failed < unit.InService ? 0 : failure.Quantity;

    // Only what the source has changed since it was last read replaces an edit.
    private static ReturnFacts Rebase(ReturnFacts edited, ReturnFacts then, ReturnFacts now)
    {
        T Pick<T>(Func<ReturnFacts, T> fact) => EqualityComparer<T>.Default.Equals(fact(then), fact(now)) ? fact(edited) : fact(now);

        return new(
            Pick(f => f.UnitId), Pick(f => f.Failed), Pick(f => f.MechanismId), Pick(f => f.Reported), Pick(f => f.Quantity), Pick(f => f.Usage),
            Pick(f => f.Cost), Pick(f => f.Claim), Pick(f => f.Note));
    }

    private Failure Add(IncomingReturn given)
    {
        var (row, unit, failure) = (given.Row, given.Unit, new Failure { ProductId = given.Unit.ProductId, AddedBy = changes.ImportId });
        failure.Set(new(unit.Id, row.Failed, given.MechanismId, row.Reported, row.Quantity ?? 1, row.Usage, row.Cost, row.Claim, row.Note));
        if (row.Lines.Count > 0)
        {
            failure.SetLines(row.Lines);
            CheckClaim(row, failure);
        }

        changes.Count(Outcome.Added, unit.ProductId);
        if (unit.Quantity is not null)
        {
            changes.CheckLater(unit.Id, row.Place, Leaving(failure, unit), movesDates: false);
        }

        return failure;
    }

    private void CheckClaim(ReturnRow row, Failure failure)
    {
        if (failure.IsRejected())
        {
            changes.Findings.Note(NoteCodes.RejectedClaims, "Rejected and cancelled claims are kept as voided", row.Place);
        }
        else if (ReturnRow.RulesOutNet(failure.Cost, failure.Claim) is { } reason)
        {
            changes.Findings.Refuse(row.Place, Field.Cost, reason);
        }
    }

    // The stored lines under the row's. A claim that has only a cost has none.
    private IReadOnlyList<ClaimLine> Lines(ReturnRow row, Failure stored)
    {
        var (earlier, later, cost) = (stored.ReadLines(), row.LinesOrCost(), stored.Source().Cost);
        if (earlier.Count == 0 && row.Lines.Count == 0)
        {
            return [];
        }

        earlier = earlier.Count == 0 && cost is not null ? [new ClaimLine { Cost = cost }] : earlier;
        later = later is [{ Number: null, Type: null } whole] && row.Cost == stored.Cost && row.Cost != cost ? [whole with { Cost = null }] : later;
        if (later.Doubt(earlier) is { } doubt)
        {
            changes.Findings.Note(NoteCodes.ClaimLines, doubt, row.Place);
        }

        return later.Over(earlier);
    }

    // Only a return that is logged by itself needs its id back.
    private void Insert(List<Failure> added)
    {
        if (changes.ImportId is null)
        {
            db.Failures.AddRange(added);
            return;
        }

        db.Insert(
            nameof(db.Failures),
            [
                "ProductId", "UnitId", "MechanismId", "Failed", "Reported", "Quantity", "Usage", "Cost", "Claim", "ClaimKey", "Note", "Version", "AddedBy",
                "Lines", "Paid", "Keywords", "Voided",
            ],
            added.Select(f => new object?[]
            {
                f.ProductId, f.UnitId, f.MechanismId, f.Failed, f.Reported, f.Quantity, f.Usage, f.Cost, f.Claim, f.ClaimKey, f.Note, f.Version, f.AddedBy,
                f.Lines, f.Paid, f.Keywords, f.Voided,
            }));
    }

    private Failure Update(IncomingReturn given, Failure stored, MechanismBook mechanisms)
    {
        var (row, current, source) = (given.Row, stored.Facts(), stored.Source());
        var lines = Lines(row, stored);
        var cost = lines.Count == 0 ? row.Cost : row.Cost is null && row.Lines.Count == 0 ? null : lines.Net();

        // A credit note has a date of its own, and says nothing of the failure.
        ReturnFacts Over(ReturnFacts old) => row.IsCredit ? old with { Cost = cost } : new(
            given.Unit.Id,
            row.Failed,
            mechanisms.AreOne(given.MechanismId, old.MechanismId) ? old.MechanismId : given.MechanismId ?? old.MechanismId,
            row.Reported ?? old.Reported,
            row.Quantity ?? old.Quantity,
            row.Usage ?? old.Usage,
            cost ?? old.Cost,
            old.Claim ?? row.Claim,
            row.Note ?? old.Note);

        // A row that agrees with an edit, such as one from an export, says nothing of the source.
        var facts = Over(current) == current ? current : Rebase(current, source, Over(source));
        if ((stored.Voided is not null && !stored.IsRejected()) || (facts != Over(current) && facts != Over(current) with { Cost = row.Cost }))
        {
            changes.Findings.Note(NoteCodes.EditsKept, EditsKept, row.Place);
        }

        if (current.Cost != source.Cost && facts.Cost != current.Cost)
        {
            changes.Findings.Note(NoteCodes.EditsKept, "A cost that was edited here gave way, since the file changes the claim's amounts", row.Place);
        }

        Array.ForEach<(object? Given, object? Stored)>(
            [(row.Mechanism, source.MechanismId), (row.Reported, source.Reported), (row.Usage, source.Usage), (row.Cost, source.Cost), (row.Note, source.Note)],
            cell => changes.Merge(cell.Given, cell.Stored, row.Place));
        var isSame = facts == current && ClaimLine.Write(lines) == stored.Lines;
        changes.Count(isSame ? Outcome.Unchanged : Outcome.Updated, stored.ProductId);
        if (isSame)
        {
            return stored;
        }

        if (facts.UnitId != current.UnitId || (facts.Claim is null && facts.Quantity != current.Quantity))
        {
            changes.Findings.Note(NoteCodes.ReplacedReturns, facts.Claim is null
                ? "A stored return of the same lot, date and mechanism took the file's quantity. If they are two returns, undo and give them claim numbers"
                : "A stored claim moved to another unit. If the number was used twice, undo and give each its own", row.Place);
        }

        if (facts.Reported < facts.Failed)
        {
            changes.Findings.Refuse(row.Place, Field.Failed, $"'{facts.Failed.Iso()}' is after the stored report date of this return, {facts.Reported?.Iso()}. "
                + "Give a new date under 'reported' too.");
        }

        var leftBefore = facts.UnitId == current.UnitId ? Leaving(stored, given.Unit) : 0;
        db.Entry(stored).State = EntityState.Unchanged;
        stored.AsImported = stored.AsImported is null ? null : JsonSerializer.Serialize(Over(source));
        stored.Set(facts);
        stored.SetLines(lines);
        CheckClaim(row, stored);
        changes.CheckLater(facts.UnitId, row.Place, Leaving(stored, given.Unit) - leftBefore, movesDates: false);
        return stored;
    }
}
