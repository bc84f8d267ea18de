using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Offers;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Imports;

/// <param name="Product">The product to keep, or the name for files that name none.</param>
/// <param name="DataThrough">A date or <c>today</c>; by default the last date among the returns.</param>
internal sealed record ImportOptions(string? Product = null, string? DataThrough = null, bool DryRun = false)
{
    /// <summary>For a Nevada chart, sets its product's setting of this name.</summary>
    public string? NevadaAges { get; init; }

    public bool SkipBadRows { get; init; }

    public ReadOptions Reading { get; init; } = new();
}

/// <param name="Products">Those that the files cover, as they now stand.</param>
internal sealed record ImportResult(Import Import, IReadOnlyList<Product> Products, ImportAccount Account, IReadOnlyList<SkippedRows> Skipped);

/// <summary>Stores files of units and returns, in one transaction.</summary>
internal static class Importer
{
    /// <exception cref="InputException">A file or a row is bad. Nothing was stored.</exception>
    public static async Task<ImportResult> ImportAsync(this FleetStore store, IReadOnlyList<DataFile> files, ImportOptions options)
    {
        var named = options.Product is null ? null : ProductCatalogue.CheckName(options.Product);
        var stated = ReadDataThrough(options.DataThrough, store.Today);
        var reading = await store.WithMappingsAsync(options.Reading) with { Today = store.Today };
        var hashes = files.Select(file => file.Sha256()).ToList();
        return await Findings.CollectAsync(options.SkipBadRows, findings => store.WriteAsync(db => WriteAsync(db, findings), options.DryRun));

        async Task<ImportResult> WriteAsync(FleetDb db, Findings findings)
        {
            var monthly = await MonthlyLots.OpenAsync(db);
            var read = new FleetFiles(files, reading, named, null, findings, Stored(db, monthly));
            var import = new Import
            {
                FileNames = [.. files.Select(file => Path.GetFileName(file.Name))],
                FileHashes = hashes,
                ImportedAt = store.UtcNow,
                ImportedBy = store.Caller.Actor!.Name
            };
            var before = await db.Products.AsNoTracking().ToDictionaryAsync(product => product.Id, ProductMarks.Of);
            var dates = await DataThrough.OpenAsync(db);
            db.Imports.Add(import);
            await db.SaveChangesAsync();

            var changes = new Changes(store, db, import.Id, findings) { Options = reading };
            var covered = await WriteRecordsAsync(read, monthly, changes);
            findings.ThrowIfRefused();
            if (covered.Count == 0)
            {
                throw new InputException(new Place(files.Count == 1 ? files[0].Name : null), null,
                    findings.Skipped.Count > 0 ? "Every row is bad, so there is nothing to store." : "There are no rows under the headings. Add some.");
            }

            var inFiles = await db.Products.Where(product => covered.Contains(product.Id)).OrderBy(product => product.Key).ToListAsync();
            var datesByProduct = await dates.DatesAsync(inFiles, read, stated, findings);
            List<Product> products = [.. datesByProduct.Keys];
            foreach (var (product, through) in datesByProduct)
            {
                var settings = product.Settings() with { DataThrough = through > store.Today ? store.Today : through };
                product.Apply(options.NevadaAges is { } ages ? settings.With("nevadaAges", ages, store.Today) : settings);
                product.Revision += changes.Products.Contains(product.Id) ? 1 : 0;
            }

            await db.RememberAsync(read.Tables, import.Id, findings);
            import.Products = Json(products.Select(product => new CoveredProduct(product.Id, before.GetValueOrDefault(product.Id), ProductMarks.Of(product))
            {
                HasBorrowedDate = dates.Borrowers.Contains(product.Id),
            }));
            return Close(import, products, read, changes);
        }
    }

    /// <summary>The newest first.</summary>
    public static Task<List<Import>> ImportsAsync(this FleetStore store, int skip, int take) =>
        store.ReadAsync(db => db.Imports.OrderByDescending(import => import.Id).Skip(skip).Take(take).ToListAsync());

    public static Task<Import?> FindImportAsync(this FleetStore store, int id) => store.ReadAsync(db => db.Imports.SingleOrDefaultAsync(i => i.Id == id));

    /// <summary>Empty where it skipped none.</summary>
    public static async Task<List<SkippedRows>> SkippedRowsAsync(this FleetStore store, int importId) =>
        await store.ReadAsync(db => db.ImportSkips.SingleOrDefaultAsync(skips => skips.ImportId == importId)) is { } found
            ? JsonSerializer.Deserialize<List<SkippedRows>>(found.Rows, AnalysisJson.Options)!
            : [];

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, AnalysisJson.Options);

    private static StoredFleet Stored(FleetDb db, MonthlyLots monthly)
    {
        ILookup<string, string> ProductsOf(IReadOnlyList<string> serials) => serials.Where(serial => !serial.Contains('\0'))
            .Select(SerialKey.Of).Distinct().Chunk(Changes.BatchSize)
            .SelectMany(keys => db.Units.Where(unit => EF.Parameter(keys).Contains(unit.Key))
                .Join(db.Products, unit => unit.ProductId, product => product.Id, (unit, product) => new { unit.Key, product.Name }).ToList())
            .ToLookup(unit => unit.Key, unit => unit.Name);

        return new StoredFleet { ProductsOf = ProductsOf, SoldMonths = monthly.StoredMonths, HasAsAttribute = WarrantyOffers.OnOffer(db) };
    }

    private static ImportResult Close(Import import, List<Product> products, FleetFiles read, Changes changes)
    {
        var account = new ImportAccount([.. read.Tables.Select(TableReading.Of)], changes.Findings.Notes);
        var skipped = SkippedRows.Of(read.Tables, changes.Findings.Skipped, read.Product, import.Id);
        (import.Added, import.Updated, import.Unchanged) = (changes[Outcome.Added], changes[Outcome.Updated], changes[Outcome.Unchanged]);
        (import.Skipped, import.Account) = (changes.Findings.Skipped.Count, Json(account));
        changes.Db.Imports.Update(import);
        changes.Db.Audit.Add(
            $"Imported {string.Join(", ", import.FileNames)} into {InputProblem.List(products.Select(product => product.Name))} "
            + $"as import {import.Id}: {import.Summary}.");
        changes.Db.ImportSkips.AddRange(skipped is [] ? [] : [new ImportSkips { ImportId = import.Id, Rows = Json(skipped) }]);
        return new ImportResult(import, products, account, skipped);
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

    // Units come first, then retirements, so that each return is checked against the unit as the files leave it.
    private static async Task<List<int>> WriteRecordsAsync(FleetFiles read, MonthlyLots monthly, Changes changes)
    {
        var (db, units, products) = (changes.Db, new UnitWriter(changes), new Dictionary<string, int>());
        await db.PrepareForBulkAsync();
        foreach (var unit in read.Units())
        {
            if (!products.TryGetValue(unit.Product!, out var id))
            {
                var product = await db.FindOrAddProductAsync(unit.Product!);
                await ChartImport.AdmitAsync(db, product, read.Chart, changes.Findings);
                await db.SaveChangesAsync();
                await units.AdmitAsync(products[unit.Product!] = id = product.Id);
                await monthly.AdmitAsync(id);
            }

            if (!monthly.HoldsBack(id, unit))
            {
                await units.AddAsync(id, unit.ToRow());
            }
        }

        await units.FlushAsync();
        await monthly.WriteAsync(units, changes.Findings);
        var events = (await ReturnWriter.MatchingAsync(changes, read.Events, read.RefusedUnits)).Events(read.Events);
        await new EventWriter(changes).WriteAsync(events);
        var returns = await new ReturnWriter(changes) { IsChart = read.Chart is not null }.WriteAsync(read.Returns, read.RefusedUnits);
        await changes.CheckAsync();
        return [.. products.Values.Union(events.Select(match => match.Unit.Record.ProductId)).Union(returns.Select(failure => failure.ProductId))];
    }
}
