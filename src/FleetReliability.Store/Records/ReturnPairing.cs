using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>A return as a file gives it, with its unit and the stored return that it is, if any.</summary>
internal sealed record IncomingReturn(ReturnRow Row, Unit Unit, int? MechanismId)
{
    public Failure? Stored { get; set; }
}

/// <summary>Finds which stored return each row is, so that none is counted twice.</summary>
internal static class ReturnPairing
{
    /// <summary>Each stored return goes to one row at most: by claim number, or else by unit, date and mechanism, in order.</summary>
    public static async Task PairAsync(FleetDb db, IReadOnlyList<IncomingReturn> rows, MechanismBook mechanisms, Findings findings)
    {
        foreach (var batch in rows.Where(given => given.Row.Claim is not null).Chunk(Changes.BatchSize))
        {
            var (products, claims) = (batch.Select(given => given.Unit.ProductId).Distinct().ToList(), batch.Select(given => given.Row.ClaimKey).ToList());
            var stored = await db.Failures.IgnoreQueryFilters().AsNoTracking()
                .Where(f => products.Contains(f.ProductId) && f.ClaimKey != null && EF.Parameter(claims).Contains(f.ClaimKey))
                .ToDictionaryAsync(f => (f.ProductId, f.ClaimKey));
            Array.ForEach(batch, given => given.Stored = stored.GetValueOrDefault((given.Unit.ProductId, given.Row.ClaimKey)));
        }

        var taken = rows.Select(given => given.Stored?.Id).ToHashSet();
        foreach (var ofUnit in rows.Where(given => given.Stored is null && given.Unit.Failures.Count > 0).GroupBy(given => given.Unit))
        {
            var byDate = ofUnit.Key.Failures.Where(failure => !taken.Contains(failure.Id)).OrderBy(failure => failure.Id)
                .SelectMany(failure => new[] { failure.Failed, failure.Source().Failed }.Distinct(), (failure, date) => (failure, date))
                .ToLookup(entry => entry.date, entry => entry.failure);
            foreach (var isSame in Tests(mechanisms, isSingle: ofUnit.Key.Quantity is null))
            {
                foreach (var given in ofUnit.Where(given => given.Stored is null))
                {
                    given.Stored = byDate[given.Row.Failed].FirstOrDefault(failure => !taken.Contains(failure.Id) && isSame(given, failure));
                    taken.Add(given.Stored?.Id);
                }
            }

            foreach (var given in ofUnit.Where(given => given.Stored is null && byDate[given.Row.Failed].Any(failure =>
                !taken.Contains(failure.Id) && failure.Voided is null && (failure.Claim is null || given.Row.Claim is null)
                && (ofUnit.Key.Quantity is null || mechanisms.AreOne(failure.MechanismId, given.MechanismId) || failure.MechanismId is null))))
            {
                findings.Note(NoteCodes.PossibleDuplicates, UnitMatching.Lookalike, given.Row.Place);
            }
        }
    }

    // From the surest down. A single unit does not fail twice in a day in one way, so there a claim number or a diagnosis may come later.
    private static IEnumerable<Func<IncomingReturn, Failure, bool>> Tests(MechanismBook mechanisms, bool isSingle)
    {
        bool IsLike(IncomingReturn given, ReturnFacts facts) =>
            given.Row.Claim is null && facts.Claim is null && facts.Failed == given.Row.Failed && mechanisms.AreOne(facts.MechanismId, given.MechanismId);
        static bool IsSibling(IncomingReturn given, Failure stored) => stored.AddedBy <= given.Row.SkippedBy && given.Unit.Quantity is not null;
        bool IsEqual(IncomingReturn given, ReturnFacts facts) => IsLike(given, facts)
            && (facts.Reported, facts.Quantity, facts.Usage, facts.Cost) == (given.Row.Reported, given.Row.Quantity ?? 1, given.Row.Usage, given.Row.Cost);

        // A spreadsheet drops a claim number's leading zeros.
        yield return (given, stored) => stored.ClaimKey is { } claim && claim.TrimStart('0') == given.Row.ClaimKey?.TrimStart('0');
        yield return (given, stored) =>
            !IsSibling(given, stored) && stored.Voided is null && (IsEqual(given, stored.Source()) || IsEqual(given, stored.Facts()));
        yield return (given, stored) => !IsSibling(given, stored) && IsEqual(given, stored.Source());
        yield return (given, stored) => !IsSibling(given, stored) && (IsLike(given, stored.Source()) || IsLike(given, stored.Facts()));
        if (isSingle)
        {
            yield return (given, stored) => (given.Row.Claim is null || stored.Claim is null) && new[] { stored.MechanismId, stored.Source().MechanismId }
                .Any(mechanism => mechanism is null || given.MechanismId is null || mechanisms.AreOne(mechanism, given.MechanismId));
        }
    }
}
