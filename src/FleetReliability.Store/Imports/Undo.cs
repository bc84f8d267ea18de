using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Imports;

/// <param name="Removed">Records that the import had added.</param>
/// <param name="Restored">Changes taken back.</param>
/// <param name="Products">Those that it covered and that remain.</param>
internal sealed record UndoResult(int Removed, int Restored, IReadOnlyList<Product> Products, IReadOnlyList<AnalysisWarning> Notes)
{
    public string Summary => $"{Phrase.Counted(Removed, "record")} removed, {Phrase.Counted(Restored, "change")} taken back";
}

/// <summary>Takes an import back: what it added goes, and what it changed is as before.</summary>
internal static class Undo
{
    /// <param name="discard">Gives up the records and edits that people have made on top of it. A later import must be undone first.</param>
    /// <exception cref="ConflictException">Later records depend on it, or it is undone already. Nothing was changed.</exception>
    public static Task<UndoResult> UndoImportAsync(this FleetStore store, int id, bool discard, bool dryRun = false) => store.WriteAsync(async db =>
    {
        var import = await db.Imports.AsNoTracking().SingleOrDefaultAsync(import => import.Id == id)
            ?? throw new InputException(default, null, $"There is no import {id}.");
        if (import.UndoneAt is { } when)
        {
            throw new ConflictException([new(default, null, $"Import {id} was undone already, on {when:yyyy-MM-dd}.")]);
        }

        var dependents = await UndoDependents.FindAsync(db, id);
        dependents.ThrowUnlessClear(discard);

        var own = await db.RecordChanges.Where(change => change.ImportId == id).Select(change => change.Id).ToListAsync();
        var touched = await db.RevertAsync(own.Concat(dependents.Edits));
        var removed = await RemoveAsync(db, id);
        foreach (var ids in touched.Chunk(Changes.BatchSize))
        {
            var units = await db.WholeUnits.AsNoTracking().Where(unit => EF.Parameter(ids).Contains(unit.Id)).ToListAsync();
            if (units.Select(unit => unit.Contradiction()).OfType<string>().Take(Limits.ProblemsShown).ToList() is [_, ..] reasons)
            {
                throw new ConflictException(
                    [.. reasons.Select(reason => new InputProblem(default, null, $"Later records need import {id}. Without it: {reason}"))]);
            }
        }

        await db.Imports.Where(row => row.Id == id).ExecuteUpdateAsync(set => set.SetProperty(row => row.UndoneAt, store.UtcNow));
        List<AnalysisWarning> notes = [.. await OverlapsAsync(db, import), .. await db.KeptChoicesAsync(id)];
        var result = new UndoResult(removed, own.Count, await RestoreProductsAsync(db, import), notes);
        db.Audit.Add($"Undid import {id}{(discard ? ", giving up what was logged or edited on it" : "")}: {result.Summary}.");
        return result;
    }, dryRun);

    private static async Task<int> RemoveAsync(FleetDb db, int id)
    {
        // A retirement or a reading that came on a new unit's own row was counted with it.
        var units = db.Units.Where(unit => unit.AddedBy == id).Select(unit => unit.Id);
        return await db.Failures.IgnoreQueryFilters().Where(failure => failure.AddedBy == id || units.Contains(failure.UnitId)).ExecuteDeleteAsync()
            + await db.Suspensions.IgnoreQueryFilters().Where(s => s.AddedBy == id && !units.Contains(s.UnitId)).ExecuteDeleteAsync()
            + await db.UsageReadings.Where(reading => reading.AddedBy == id && !units.Contains(reading.UnitId)).ExecuteDeleteAsync()
            + await db.Units.Where(unit => unit.AddedBy == id).ExecuteDeleteAsync();
    }

    // A setting that someone or a later import has changed since stays as it is.
    private static async Task<List<Product>> RestoreProductsAsync(FleetDb db, Import import)
    {
        var kept = new List<Product>();
        foreach (var (id, before, after) in import.ReadProducts())
        {
            if (await db.Products.FindAsync(id) is not { } product)
            {
                continue;
            }

            var (settings, isEmpty) = (product.Settings(), !await db.Units.AnyAsync(unit => unit.ProductId == id));
            if (isEmpty && before is null && product.Warranty is null && !await db.Analyses.AnyAsync(analysis => analysis.ProductId == id))
            {
                db.Products.Remove(product);
                continue;
            }

            product.Apply(settings with
            {
                DataThrough = settings.DataThrough == after.DataThrough ? before?.DataThrough : settings.DataThrough,
                Options = settings.Options.NevadaAges == after.NevadaAges ? settings.Options with { NevadaAges = before?.NevadaAges ?? default }
                    : settings.Options,
            });
            product.SetChartLayout(isEmpty ? null : product.ChartLayout() == after.Chart ? before?.Chart ?? after.Chart : product.ChartLayout());
            product.Revision++;
            kept.Add(product);
        }

        return kept;
    }

    private static async Task<List<AnalysisWarning>> OverlapsAsync(FleetDb db, Import import)
    {
        var products = import.ReadProducts().ConvertAll(product => product.Id);
        var later = await db.Imports.AsNoTracking().Where(other => other.Id > import.Id && other.UndoneAt == null && other.Unchanged > 0).ToListAsync();
        return
        [
            .. later.Where(other => import.Added + import.Updated > 0 && other.ReadProducts().Exists(product => products.Contains(product.Id)))
                .Select(other => new AnalysisWarning(
                    NoteCodes.LaterImports,
                    $"Import {other.Id} ({string.Join(", ", other.FileNames)}) found {Phrase.Counted(other.Unchanged, "row")} already stored, and any of "
                    + $"them that came from import {import.Id} go with it. Import that file again to keep them.")),
        ];
    }
}
