using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;

[assembly: AssemblyFixture(typeof(Databases))]

namespace FleetReliability.Store.Tests;

/// <summary>Each test runs once on each database.</summary>
public abstract class StoreTest(Databases databases)
{
    private protected const string Units =
        "serial,product,in_service,retired,quantity,plant|A1,Pump,2025-01-10,,,North|A2,Pump,2025-01-10,2025-03-01,,|LOT,Pump,2025-02-01,,5,";

    private protected const string Returns =
        "serial,failed,mechanism,claim,cost|A1,2025-02-01,Seal,C1,10|LOT,2025-02-10,seal ,,|LOT,2025-02-10,seal,,";

    public static TheoryData<string> Providers => [Databases.Sqlite, Databases.PostgreSql];

    private protected FleetStore Store { get; private set; } = null!;

    private protected StoreLocation Create(string provider) => databases.Create(provider);

    private protected async Task OpenAsync(string provider) => Store = await FleetStore.OpenAsync(Create(provider), TimeProvider.System);

    /// <summary>Opens a store that holds <see cref="Units"/> and <see cref="Returns"/>.</summary>
    private protected async Task<Product> LoadAsync(string provider)
    {
        await OpenAsync(provider);
        return (await ImportAsync(Returns, Units)).Products[0];
    }

    private protected Task<ImportResult> ImportAsync(params string[] files) =>
        Store.ImportAsync([.. files.Select((lines, index) => Scratch.Csv($"{index}.csv", lines))], new ImportOptions());

    private protected async Task<string> FingerprintAsync() => (await Store.HistoryAsync((await PumpAsync()).Id)).Fingerprint();

    private protected async Task<Unit> UnitAsync(string serial) => Assert.Single(await Store.FindUnitsAsync(serial)).Unit;

    /// <summary>Edits the first return of a unit, from its present version.</summary>
    private protected async Task<RecordForm> EditAsync(string serial, string fields)
    {
        var failure = (await UnitAsync(serial)).Failures.MinBy(failure => failure.Id)!;
        return await Store.EditRecordAsync(RecordKind.Return, failure.Id, failure.Version, Scratch.Fields(fields));
    }

    private protected async Task<Product> PumpAsync() => (await Store.FindProductAsync("pump"))!;

    private protected async Task<(long Units, long Failures)> TotalsAsync()
    {
        var summary = await Store.SummariseAsync(await PumpAsync());
        return (summary.Units, summary.Failures);
    }
}
