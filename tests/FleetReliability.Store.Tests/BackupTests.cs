using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Store.Access;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Backups;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

public sealed class BackupTests(Databases databases) : StoreTest(databases), IDisposable
{
    private readonly Scratch scratch = new();

    private string Copy => scratch.PathOf("fleet.backup");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Databases.Sqlite, Databases.Sqlite)]
    [InlineData(Databases.Sqlite, Databases.PostgreSql)]
    [InlineData(Databases.PostgreSql, Databases.Sqlite)]
    [InlineData(Databases.PostgreSql, Databases.PostgreSql)]
    public async Task A_backup_taken_during_a_write_restores_every_row_and_the_new_store_carries_on(string from, string to)
    {
        var pump = await LoadAsync(from);
        await ImportAsync("serial,product,in_service,usage,usage_date|Ω-7,Pump,2025-01-10,0.30000000000000004,2025-02-01");
        await EditAsync("A1", "cost=12.5");
        await Store.SaveProductAsync("Pump", Fields("warranty=24m;backtests=0;recipients=a@example.com"));
        await Store.SaveCompanyAsync(new Company { Name = "Works", IsLetterSize = true, Logo = [0, 255] });
        await Store.AddUserAsync("boss", Role.Admin, Password);
        await Store.WriteAsync(async db => (await db.Users.SingleAsync()).LockoutEnd = new DateTimeOffset(2020, 1, 2, 3, 4, 5, TimeSpan.Zero));
        var (analysis, settings) = (await Store.AddAnalysisAsync(pump.Id, null, scheduled: true), (await PumpAsync()).Settings());
        var result = FleetAnalysis.Run(await Store.HistoryAsync(pump.Id), analysis.AsOf, settings.Warranty!, settings.Options);
        await Store.StoreResultAsync(analysis.Id, result, "digest", 4);
        await Store.StoreReportAsync(analysis, result, [1, 2, 3], hasFolder: true);
        var before = await DumpAsync(Store);

        await Store.WriteAsync(
            async db =>
            {
                await db.Failures.ExecuteDeleteAsync();
                await Backup.WriteAsync(Store.Location, Copy);
                return true;
            },
            dryRun: true);
        await OpenAsync(to);
        await Store.RestoreAsync(Copy);

        Assert.Equal(before, await DumpAsync(Store));
        Assert.NotNull(await Store.CheckPasswordAsync("boss", Password));
        Assert.Equal(3, (await ImportAsync("serial,failed|LOT,2025-02-12")).Import.Id);
        Assert.Equal(2, (await Store.AddAnalysisAsync(pump.Id, null, scheduled: false)).Id);
        Assert.Contains("is not empty", (await Assert.ThrowsAsync<InputException>(() => Store.RestoreAsync(Copy))).Message, StringComparison.Ordinal);
        await Assert.ThrowsAsync<InputException>(() => Backup.WriteAsync(Store.Location, Copy));
    }

    [Fact]
    public async Task A_newer_or_damaged_backup_or_another_file_is_refused_and_leaves_the_store_empty()
    {
        await LoadAsync(Databases.Sqlite);
        await Store.WriteAsync(db => db.Database.ExecuteSqlRawAsync("INSERT INTO __EFMigrationsHistory VALUES ('29990101000000_Later', '99')"));
        await Backup.WriteAsync(Store.Location, Copy);
        File.WriteAllBytes(scratch.PathOf("cut"), File.ReadAllBytes(Copy)[..20_000]);
        await OpenAsync(Databases.Sqlite);

        (string Path, string Reason)[] files =
            [(Copy, "newer release"), (scratch.PathOf("cut"), "cannot be read"), (Sample("units.csv"), "cannot be read"),
                (scratch.Write("empty", ""), "not a backup")];
        foreach (var (path, reason) in files)
        {
            Assert.Contains(reason, (await Assert.ThrowsAsync<InputException>(() => Store.RestoreAsync(path))).Message, StringComparison.Ordinal);
        }

        Assert.Empty(await Store.ProductsAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Processes_that_start_together_migrate_once_after_one_backup_of_the_old_schema(string provider)
    {
        var location = Create(provider) with { Migrations = typeof(First).Assembly.GetName().Name };
        (await location.TakeSchemaTurnAsync()).Dispose();
        await using var db = new FleetDb(location.Options());
        await db.Database.MigrateAsync(nameof(First));

        await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Task.Run(() => Schema.UpgradeAsync(location))));

        var backup = scratch.PathOf("moved");
        File.Move(Assert.Single(Directory.GetFiles((location as SqliteFolder)?.Folder ?? ".", "before-Second-*.backup")), backup);
        await using var old = new SqliteConnection($"Data Source={backup};Pooling=false");
        await old.OpenAsync();
        Assert.Equal(1L, await new SqliteCommand("SELECT Count FROM Notes", old).ExecuteScalarAsync());
        Assert.Equal([2], await db.Database.SqlQueryRaw<int>("SELECT \"Count\" FROM \"Notes\"").ToListAsync());
    }

    // Every table of the model, so that one added later is covered too.
    private static Task<List<string>> DumpAsync(FleetStore store) => store.ReadAsync(db => Task.FromResult(
        typeof(FleetDb).GetProperties().Where(set => set.PropertyType.GenericTypeArguments is [var entity] && db.Model.FindEntityType(entity) is not null)
            .SelectMany(set => ((IQueryable<object>)set.GetValue(db)!).AsEnumerable().Select(row => $"{set.Name} {JsonSerializer.Serialize(row)}"))
            .Where(row => !row.Contains("Restored the store", StringComparison.Ordinal)).Order(StringComparer.Ordinal).ToList()));

    [DbContext(typeof(FleetDb))]
    [Migration("20200101000000_First")]
    internal sealed class First : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) =>
            migrationBuilder.Sql("CREATE TABLE \"Notes\" (\"Count\" integer); INSERT INTO \"Notes\" VALUES (1)");
    }

    [DbContext(typeof(FleetDb))]
    [Migration("20210101000000_Second")]
    internal sealed class Second : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("UPDATE \"Notes\" SET \"Count\" = \"Count\" + 1");
    }
}
