using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Health;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Asks of an import's new returns that may be stored already, under another date and with no claim number to show it.</summary>
internal sealed class Lookalikes(Changes changes, MechanismBook mechanisms)
{
    // How far apart two dates of one failure may lie: in two exports, and between the bench and the claim.
    private const int NearDays = 31;
    private const int BenchDays = 120;

    private static readonly Question Question = new(
        "Are these the returns that are stored already?",
        [new("They are the same", "lookalikes", "same"), new("They are separate returns", "lookalikes", "separate")]);

    /// <summary>What it shows that a file does not list a stored return.</summary>
    private enum Absence
    {
        /// <summary>Nothing: the file may hold only what is new.</summary>
        Usual,

        /// <summary>Its import brought no other, so the file may be that one corrected.</summary>
        Alone,

        /// <summary>The file lists the others of its import again, or those around it.</summary>
        AmongItsFellows,
    }

    private bool? AreSame => changes.Options.LookalikesAreSame;

    /// <summary>Call it once the rows have been paired. If the user says that they are the same, it pairs these too.</summary>
    public async Task SettleAsync(List<IncomingReturn> rows)
    {
        var taken = rows.Select(given => given.Stored?.Id).OfType<long>().ToHashSet();
        bool IsOpen(Failure stored) => stored is { Voided: null, Quantity: > 0 } && !taken.Contains(stored.Id);

        var units = rows.Where(given => given is { Stored: null, Row: { IsRejected: false, IsCredit: false } } && given.Unit.Failures.Count > 0)
            .GroupBy(given => given.Unit).Select(fresh => (Fresh: fresh, Open: fresh.Key.Failures.FindAll(IsOpen)))
            .Where(unit => unit.Open.Count > 0).ToList();
        if (AreSame == false || units is [])
        {
            return;
        }

        var dropped = await DroppedAsync(rows, [.. units.SelectMany(unit => unit.Open)]);
        var costs = rows.Where(given => given.Row.Cost > 0).CountBy(given => given.Row.Cost!.Value).ToDictionary();
        foreach (var (fresh, open) in units)
        {
            var isSingle = fresh.Key.Quantity is null;
            var suspects = open.FindAll(stored => isSingle || stored.AddedBy is null || dropped(stored) == Absence.AmongItsFellows);
            foreach (var given in fresh)
            {
                var hasOwnCost = given.Row.Cost is { } cost && costs.GetValueOrDefault(cost) == 1;
                var like = suspects.Where(IsOpen)
                    .Where(stored => isSingle ? IsLike(given, stored, dropped(stored) != Absence.Usual, hasOwnCost) : IsLikeInLot(given, stored))
                    .MinBy(stored => DaysApart(given, stored));
                if (like is not null)
                {
                    taken.Add(like.Id);
                    Settle(given, like);
                }
            }
        }
    }

    /// <summary>A chart counts every return of its periods, and so also those that were logged one by one since the last chart.</summary>
    public async Task SettleChartAsync(List<IncomingReturn> cells)
    {
        foreach (var lot in cells.GroupBy(cell => cell.Unit))
        {
            var logged = lot.Key.Failures.FindAll(stored => stored is { AddedBy: null, Voided: null } && !lot.Any(cell => cell.Stored?.Id == stored.Id));
            var apart = logged is [] ? [] : await changes.Db.Confirmations.Where(each => each.ProductId == lot.Key.ProductId).Select(c => c.Key).ToListAsync();
            foreach (var ofCell in logged.GroupBy(stored => lot.Where(cell => cell.Row.Failed >= stored.Failed).MinBy(cell => cell.Row.Failed)))
            {
                if (ofCell.Key is { } cell && ofCell.Where(stored => !apart.Contains(KeyOf(cell, stored))).ToList() is [_, ..] open)
                {
                    SettleCell(cell, open);
                }
            }
        }
    }

    private static int DaysApart(IncomingReturn given, Failure stored) => Math.Abs(given.Row.Failed.DayNumber - stored.Failed.DayNumber);

    private static string KeyOf(IncomingReturn cell, Failure logged) => LikelyDuplicate.KeyOf(cell.Unit.Serial, cell.Row.Failed, logged.Failed);

    // A source that gave a number would give it again. A row that an import skipped is none of those that it stored.
    private static bool LacksNumber(IncomingReturn given, Failure stored) => stored.AddedBy is null
        ? given.Row.Claim is null || stored.Claim is null
        : stored.Claim is null && stored.AddedBy != given.Row.SkippedBy;

    private bool MayBeOneCause(IncomingReturn given, Failure stored) =>
        given.MechanismId is null || stored.MechanismId is null || mechanisms.AreOne(given.MechanismId, stored.MechanismId);

    // A unit that is repaired comes back again, so a later return alone shows nothing. The bench may name a cause in other words.
    private bool IsLike(IncomingReturn given, Failure stored, bool wasDropped, bool hasOwnCost)
    {
        var row = given.Row;
        var sharesFact = (hasOwnCost && row.Cost == stored.Cost) || (row.Usage > 0 && row.Usage == stored.Usage)
            || (row.Reported is not null && row.Reported == stored.Reported);
        var isNear = DaysApart(given, stored) <= (stored.AddedBy is null ? BenchDays : NearDays);
        return LacksNumber(given, stored) && (MayBeOneCause(given, stored)
            ? DaysApart(given, stored) > 0 && (isNear || wasDropped || sharesFact)
            : stored.AddedBy is null && isNear);
    }

    private bool IsLikeInLot(IncomingReturn given, Failure stored) =>
        LacksNumber(given, stored) && MayBeOneCause(given, stored) && (given.Row.Quantity ?? 1) == stored.Quantity
        && (stored.AddedBy is null ? DaysApart(given, stored) <= NearDays : DaysApart(given, stored) > 0);

    private async Task<Func<Failure, Absence>> DroppedAsync(List<IncomingReturn> rows, List<Failure> open)
    {
        var again = rows.Where(given => given.Stored?.AddedBy is not null).CountBy(given => given.Stored!.AddedBy!.Value).ToDictionary();
        var left = open.Where(stored => stored.AddedBy is not null).CountBy(stored => stored.AddedBy!.Value).ToDictionary();
        var (imports, products) = (left.Keys.ToList(), rows.Select(given => given.Unit.ProductId).Distinct().ToList());
        var sizes = await changes.Db.Failures.Where(f => EF.Parameter(products).Contains(f.ProductId) && EF.Parameter(imports).Contains(f.AddedBy ?? 0))
            .GroupBy(failure => failure.AddedBy!.Value).Select(import => new { import.Key, Count = import.Count() }).ToDictionaryAsync(i => i.Key, i => i.Count);
        var (first, last) = (rows.Min(given => given.Row.Failed), rows.Max(given => given.Row.Failed));
        return stored => stored.AddedBy is not { } import ? Absence.Usual
            : !again.TryGetValue(import, out var listed) ? sizes[import] == 1 ? Absence.Alone : Absence.Usual
            : listed + left[import] >= sizes[import] || (stored.Failed > first && stored.Failed < last) ? Absence.AmongItsFellows
            : Absence.Usual;
    }

    private void Settle(IncomingReturn given, Failure like)
    {
        if (AreSame == true)
        {
            given.Stored = like;
            return;
        }

        var origin = like.AddedBy is null ? "logged by hand" : $"from import {like.AddedBy}";
        changes.Findings.Refuse(given.Row.Place, Field.Failed,
            $"{InputProblem.Quote(given.Unit.Serial)} has a stored return on {like.Failed.Iso()}, {origin}, and this one on {given.Row.Failed.Iso()} may be "
            + "the same. Give --lookalikes same to update the stored one, or --lookalikes separate to keep both.");
        changes.Findings.Ask(Question);
    }

    private void SettleCell(IncomingReturn cell, List<Failure> logged)
    {
        var (count, growth) = (logged.Sum(stored => (long)stored.Quantity), cell.Row.Quantity - (cell.Stored?.Quantity ?? 0));
        if (AreSame == false)
        {
            logged.Select(stored => KeyOf(cell, stored)).Distinct().ToList().ForEach(key => changes.Confirm(cell.Unit.ProductId, key));
        }
        else if (AreSame == true || growth >= count)
        {
            foreach (var stored in logged)
            {
                changes.Db.Entry(stored).State = EntityState.Unchanged;
                stored.Voided = "Counted in the chart";
                changes.Count(Outcome.Updated, stored.ProductId);
            }

            changes.Findings.Note(NoteCodes.ReplacedReturns, "Returns that were logged by hand are voided, since the chart counts them", cell.Row.Place);
        }
        else
        {
            var doubt = $"{Phrase.Counted(count, "return")} of {cell.Unit.Serial}, the first on {logged.Min(stored => stored.Failed).Iso()}, "
                + $"{(count == 1 ? "was" : "were")} logged by hand. The chart's cell is {cell.Row.Quantity:N0}, which is not that many more than before.";
            throw new InputException(
                cell.Row.Place, null, $"{doubt} Give --lookalikes same if the chart's count stands for all, or --lookalikes separate to keep both.")
            {
                Questions = [Question],
            };
        }
    }
}
