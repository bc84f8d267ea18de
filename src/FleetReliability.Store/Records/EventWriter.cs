using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Adds suspensions and usage readings to stored units, and updates those that are there. The units need not be tracked.</summary>
internal sealed class EventWriter(Changes changes)
{
    private readonly HashSet<Suspension> paired = [];

    public async Task WriteAsync(IEnumerable<(ServiceEvent Row, KnownUnit<Unit> Unit)> matches)
    {
        foreach (var batch in matches.Chunk(Changes.BatchSize))
        {
            foreach (var (row, (_, _, unit)) in batch)
            {
                Outcome[] outcomes =
                [
                    row.Retired is null ? Outcome.Unchanged : Suspend(unit, row.UsageDate is null ? row : row with { Usage = null }),
                    row is { UsageDate: { } date, Usage: { } usage } ? Read(unit, date, usage) : Outcome.Unchanged,
                ];
                changes.Count(outcomes.Min(), unit.ProductId);
            }

            await changes.SaveAsync();
        }
    }

    /// <summary>A unit has one retirement. Parts of a lot are known by their date and their order.</summary>
    public Outcome Suspend(Unit unit, ServiceEvent row)
    {
        var date = row.Retired!.Value;
        var open = unit.Suspensions.Where(s => !paired.Contains(s) && (s.Quantity is null) == (row.Quantity is null)).OrderBy(s => s.Id).ToList();
        var stored = open.Where(s => s.Date == date && s.Voided is null).OrderBy(s => s.Quantity != row.Quantity).FirstOrDefault()
            ?? open.Find(s => s.DateAsImported == date || s.Date == date)
            ?? (row.Quantity is null ? unit.Retirement() : null);
        if (stored is null)
        {
            stored = new Suspension
            {
                UnitId = unit.Id,
                Date = date,
                Quantity = row.Quantity,
                Usage = row.Usage,
                Reason = row.Reason,
                AddedBy = changes.ImportId
            };
            changes.Db.Suspensions.Add(stored);
            changes.CheckLater(unit.Id, row.Place, row.Quantity ?? 0, movesDates: true);
            return Outcome.Added;
        }

        paired.Add(stored);
        var facts = (date, row.Quantity, row.Usage ?? stored.Usage, row.Reason ?? stored.Reason);
        var isSame = facts == (stored.Date, stored.Quantity, stored.Usage, stored.Reason);
        if (stored.Voided is not null || (!isSame && stored.DateAsImported == date))
        {
            changes.Findings.Note(NoteCodes.EditsKept, ReturnWriter.EditsKept, row.Place);
            return Outcome.Unchanged;
        }

        if (isSame)
        {
            return Outcome.Unchanged;
        }

        changes.CheckLater(unit.Id, row.Place, (row.Quantity - stored.Quantity) ?? 0, movesDates: true);
        changes.Db.Entry(stored).State = EntityState.Unchanged;
        (stored.Date, stored.Quantity, stored.Usage, stored.Reason) = facts;
        stored.DateAsImported = null;
        return Outcome.Updated;
    }

    public Outcome Read(Unit unit, DateOnly date, double usage)
    {
        if (unit.Readings.Find(reading => reading.Date == date) is not { } stored)
        {
            changes.Db.UsageReadings.Add(new UsageReading { UnitId = unit.Id, Date = date, Usage = usage, AddedBy = changes.ImportId });
            return Outcome.Added;
        }

        if (stored.Usage == usage)
        {
            return Outcome.Unchanged;
        }

        changes.Db.Entry(stored).State = EntityState.Unchanged;
        stored.Usage = usage;
        return Outcome.Updated;
    }
}
