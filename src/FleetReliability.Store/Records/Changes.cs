using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

internal enum Outcome
{
    Added,
    Updated,
    Unchanged,
}

/// <summary>What one write has done so far.</summary>
/// <param name="importId">Null for a record that is logged by itself.</param>
internal sealed class Changes(FleetStore store, FleetDb db, int? importId, Findings findings)
{
    /// <summary>How many units' records are in memory at a time.</summary>
    public const int BatchSize = 4000;

    private readonly int[] counts = new int[3];
    private readonly Dictionary<long, List<(Place Place, int Leaving, bool MovesDates)>> toCheck = [];

    public FleetDb Db => db;

    public int? ImportId => importId;

    public Findings Findings => findings;

    /// <summary>Holds the user's answers to an import's questions.</summary>
    public ReadOptions Options { get; init; } = new();

    public DateOnly Today { get; } = store.Today;

    /// <summary>The products whose records were added to or changed.</summary>
    public HashSet<int> Products { get; } = [];

    public int this[Outcome outcome] => counts[(int)outcome];

    public static string InTheFuture(DateOnly date) => $"'{date:yyyy-MM-dd}' is in the future. Correct the date.";

    public void Count(Outcome outcome, int productId)
    {
        counts[(int)outcome]++;
        if (outcome != Outcome.Unchanged)
        {
            Products.Add(productId);
        }
    }

    /// <summary>A blank cell never erases a stored value, since exports differ in the columns that they fill.</summary>
    public T Merge<T>(T given, T stored, Place place)
    {
        if (given is null && stored is not null)
        {
            findings.Note(NoteCodes.BlankCells, "Where the file gives no value, the stored one stays", place);
        }

        return given ?? stored;
    }

    /// <summary>So that it is not raised again. It is saved with the other changes.</summary>
    public void Confirm(int productId, string key) =>
        db.Confirmations.Add(new Confirmation { ProductId = productId, Key = key, At = store.UtcNow, By = store.Caller.Actor!.Name });

    public Task SaveAsync() => db.SaveWithJournalAsync(importId, store.UtcNow);

    /// <summary>Has a unit checked against all its records at the end, when later rows have had their say.</summary>
    /// <param name="leaving">How many more this row takes out of a lot.</param>
    /// <param name="movesDates">Whether the row changes the unit's own dates or size.</param>
    public void CheckLater(long unitId, Place place, int leaving, bool movesDates)
    {
        toCheck.TryAdd(unitId, []);
        toCheck[unitId].Add((place, leaving, movesDates));
    }

    /// <summary>Refuses the rows that have set a unit against its records.</summary>
    public async Task CheckAsync()
    {
        foreach (var ids in toCheck.Keys.Chunk(BatchSize))
        {
            foreach (var unit in await db.WholeUnits.AsNoTracking().Where(unit => EF.Parameter(ids).Contains(unit.Id)).ToListAsync())
            {
                var rows = toCheck[unit.Id];
                var before = unit.Gone() - rows.Sum(row => (long)Math.Max(0, row.Leaving));
                if ((unit.WrongDate() ?? unit.Facts().RulesOut(before)) is { } reason)
                {
                    findings.Refuse(rows.Where(row => row.MovesDates).DefaultIfEmpty(rows[^1]).Last().Place, Field.Serial, reason);
                }
                else
                {
                    unit.Facts().CheckSize(before, rows.Where(row => row.Leaving > 0).Select(row => (row.Place, row.Leaving)), findings);
                }
            }
        }
    }
}
