using FleetReliability.Intake.Sources;
using FleetReliability.Store;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace FleetReliability.Benchmarks;

/// <summary>An import from a file, beside the least that could put the same rows, already in memory, into the same table.</summary>
internal static class ImportBenchmarks
{
    private const string Target = """
        "Units" ("Id", "ProductId", "Serial", "Key", "Built", "InService", "AddedBy")
        """;

    public static async Task RunAsync(SimulatedFleet million, Databases databases)
    {
        using var file = await DataFile.OpenAsync(million.UnitsFile, default);
        List<string[]> rows = [.. File.ReadLines(million.UnitsFile).Skip(1).Select(line => line.Split(','))];
        foreach (var (provider, bare) in new[] { (Databases.Sqlite, "A prepared insert"), (Databases.PostgreSql, "A binary `COPY`") })
        {
            async Task<double> IntoNewStoreAsync(Func<FleetStore, Task> fill)
            {
                var store = await FleetStore.OpenAsync(databases.Create(provider), TimeProvider.System);
                await store.SaveProductAsync("P000", Scratch.Fields("warranty=24m"));
                var seconds = await Timing.SecondsAsync(() => fill(store));
                Assert.Equal(rows.Count, await store.ReadAsync(db => db.Units.CountAsync()));
                return seconds;
            }

            await Timing.CompareAsync(
                $"Import a million units into {provider}",
                () => IntoNewStoreAsync(store => store.ImportAsync([file], new ImportOptions())),
                bare,
                () => IntoNewStoreAsync(store => store.WriteAsync(db => Task.FromResult(db.Database.IsSqlite() ? Insert(db, rows) : Copy(db, rows)))));
        }
    }

    private static int Insert(FleetDb db, List<string[]> rows)
    {
        db.Database.ExecuteSqlRaw("PRAGMA cache_size = -131072");
        using var command = new SqliteCommand(
            $"INSERT INTO {Target} VALUES ($id, 1, $serial, $serial, $built, $start, 1)",
            (SqliteConnection)db.Database.GetDbConnection(),
            (SqliteTransaction)db.Database.CurrentTransaction!.GetDbTransaction());
        var values = "$id $serial $built $start".Split(' ').Select(name => command.Parameters.AddWithValue(name, 0)).ToArray();
        foreach (var (index, row) in rows.Index())
        {
            (values[0].Value, values[1].Value, values[2].Value, values[3].Value) = (index + 1, row[0], row[2], row[3]);
            command.ExecuteNonQuery();
        }

        return rows.Count;
    }

    private static int Copy(FleetDb db, List<string[]> rows)
    {
        using var copy = ((NpgsqlConnection)db.Database.GetDbConnection()).BeginBinaryImport($"COPY {Target} FROM STDIN (FORMAT BINARY)");
        foreach (var (index, row) in rows.Index())
        {
            copy.WriteRow(index + 1L, 1, row[0], row[0], Phrase.ReadIsoDate(row[2]), Phrase.ReadIsoDate(row[3]), 1);
        }

        return (int)copy.Complete();
    }
}
