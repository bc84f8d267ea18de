using System.Security.Cryptography;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Tables;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <param name="Product">The product to keep, or the name for files that name none.</param>
/// <param name="DataThrough">A date or <c>today</c>; by default the last date among the returns.</param>
internal sealed record ImportOptions(string? Product = null, string? DataThrough = null, bool DryRun = false)
{
    /// <summary>For a Nevada chart, sets its product's setting of this name.</summary>
    public string? NevadaAges { get; init; }
}

/// <param name="Products">Those that the files cover, as they now stand.</param>
internal sealed record ImportResult(Import Import, IReadOnlyList<Product> Products, IReadOnlyList<AnalysisWarning> Notes)
{
    public string Summary => $"{Import.Added:N0} added, {Import.Updated:N0} updated, {Import.Unchanged:N0} unchanged";
}

/// <summary>Stores files of units and returns, in one transaction.</summary>
internal static class Importer
{
    /// <exception cref="InputException">A file or a row is bad. Nothing was stored.</exception>
    public static async Task<ImportResult> ImportAsync(this FleetStore store, IReadOnlyList<DataFile> files, ImportOptions options)
    {
        var findings = new Findings();
        var named = options.Product is null ? null : ProductCatalogue.CheckName(options.Product);
        var stated = ReadDataThrough(options.DataThrough, store.Today);
        var read = new FleetFiles(files, named, null, findings);
        if (read.Units.Count + read.Returns.Count == 0)
        {
            throw new InputException(new Place(files.Count == 1 ? files[0].Name : null), null, "There are no rows under the headings. Add some.");
        }

        var import = new Import
        {
            FileNames = [.. files.Select(file => Path.GetFileName(file.Name))],
            FileHashes = [.. files.Select(file => Convert.ToHexStringLower(SHA256.HashData(file.Content.Span)))],
            ImportedAt = store.UtcNow,
        };
        return await store.WriteAsync(WriteAsync, options.DryRun);

        async Task<ImportResult> WriteAsync(FleetDb db)
        {
            db.Imports.Add(import);
            await db.SaveChangesAsync();
            var changes = new Changes(import.Id, findings);
            var hadImports = await db.Products.Where(p => db.Failures.Any(f => f.ProductId == p.Id && f.ImportId != null)).Select(p => p.Id)
                .ToListAsync();
            var covered = await WriteRecordsAsync(db, read, changes, store.Today);
            findings.ThrowIfRefused();

            var products = await db.Products.Where(product => covered.Contains(product.Id)).OrderBy(product => product.Key).ToListAsync();
            foreach (var product in products)
            {
                var through = stated is not null ? stated.DataThrough
                    : await DataThroughAsync(db, product, read.LastReturn, hadImports.Contains(product.Id));
                var settings = product.Settings() with { DataThrough = through };
                product.Apply(options.NevadaAges is { } ages ? settings.With("nevadaAges", ages, store.Today) : settings);
                product.Revision += changes.Products.Contains(product.Id) ? 1 : 0;
            }

            (import.Added, import.Updated, import.Unchanged) = (changes[Outcome.Added], changes[Outcome.Updated], changes[Outcome.Unchanged]);
            db.Imports.Update(import);
            changes.NoteBlanks();
            return new ImportResult(import, products, findings.Notes);
        }
    }

    /// <summary>The newest first.</summary>
    public static Task<List<Import>> ImportsAsync(this FleetStore store, int most) =>
        store.ReadAsync(db => db.Imports.OrderByDescending(import => import.Id).Take(most).ToListAsync());

    // An old file, such as one corrected claim, must not make later months look unwatched.
    private static async Task<DateOnly?> DataThroughAsync(FleetDb db, Product product, DateOnly? lastInFiles, bool hadImports)
    {
        // A product that has had imports runs through today only because someone chose so.
        if (lastInFiles is null || (product.DataThrough is null && hadImports))
        {
            return product.DataThrough;
        }

        var floor = product.DataThrough ?? await db.Failures.Where(f => f.ProductId == product.Id).MaxAsync(f => (DateOnly?)(f.Reported ?? f.Failed));
        return floor > lastInFiles ? floor : lastInFiles;
    }

    private static ProductSettings? ReadDataThrough(string? text, DateOnly today)
    {
        try
        {
            return string.IsNullOrWhiteSpace(text) ? null : new ProductSettings().With("dataThrough", text, today);
        }
        catch (SettingException refusal)
        {
            throw new InputException(default, null, $"The data cannot run through {InputProblem.Quote(text)}. {refusal.Remedy}");
        }
    }

    // Where either lacks a claim number, two returns of one unit, day and mechanism may well be one.
    private static void NoteLookalikes(List<(ReturnRow Row, Unit Unit)> matches, List<long> written, Findings findings)
    {
        var inFiles = written.ToHashSet();
        var doubtful = matches.Where(match => match.Unit.Failures.Exists(stored =>
            stored.Resembles(match.Row) && !inFiles.Contains(stored.Id) && (stored.Claim is null || match.Row.Claim is null)));
        findings.Note(
            "possible-duplicates",
            "Counted beside another stored return of the same unit, date and mechanism, which may be the same one",
            [.. doubtful.Select(match => match.Row.Place)]);
    }

    private static async Task<List<int>> WriteRecordsAsync(FleetDb db, FleetFiles read, Changes changes, DateOnly today)
    {
        var (units, returns, covered) = (new UnitWriter(db, changes), new ReturnWriter(db, changes, today), new List<int>());
        foreach (var rows in read.Units.GroupBy(row => Label.Key(row.Product!)))
        {
            var product = await db.FindOrAddProductAsync(rows.First().Product!);
            await ChartImport.AdmitAsync(db, product, read.Chart, changes);
            await db.SaveChangesAsync();
            await units.WriteAsync(product.Id, rows);
            covered.Add(product.Id);
        }

        var ahead = read.Units.Where(row => row.Facts.InService > today || row.Facts.Built > today || row.Facts.Retired > today);
        changes.Findings.Note("future-dates", "Stored with a date in the future, which counts only from then", [.. ahead.Select(row => row.Place)]);

        var matches = await returns.MatchAsync(read.Returns);
        NoteLookalikes(matches, await returns.WriteAsync(matches), changes.Findings);
        await units.CheckAsync();
        return [.. covered.Union(matches.Select(match => match.Unit.ProductId))];
    }
}
