using System.Data.Common;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FleetReliability.Store;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace FleetReliability.Testing.Releases;

/// <summary>Reads a store by plain SQL, with none of the program's code, and alike on both databases.</summary>
internal static class StoreTables
{
    // Longer values, such as results and PDFs, are kept as digests.
    private const int LongestValue = 2000;

    /// <summary>Every table but those of EF Core and Hangfire.</summary>
    public static async Task<Dictionary<string, List<JsonObject>>> ReadAsync(StoreLocation location)
    {
        await using var connection = Connect(location, "fleet.db");
        var catalogue = location is SqliteFolder
            ? "SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name"
            : "SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public' ORDER BY name";
        var names = (await QueryAsync(connection, catalogue)).Select(row => (string)row["name"]!);

        var tables = new Dictionary<string, List<JsonObject>>();
        foreach (var name in names.Where(name => char.IsUpper(name[0])))
        {
            tables[name] = await QueryAsync(connection, $"SELECT * FROM \"{name}\" ORDER BY 1");
        }

        return tables;
    }

    /// <summary>The state of each of Hangfire's jobs, by its id.</summary>
    public static async Task<Dictionary<long, string?>> JobStatesAsync(StoreLocation location)
    {
        await using var connection = Connect(location, "jobs.db");
        var table = location is SqliteFolder ? "Job" : "hangfire.job";
        var jobs = await QueryAsync(connection, $"SELECT id AS job, statename AS state FROM {table}");
        return jobs.ToDictionary(job => (long)job["job"]!, job => (string?)job["state"]);
    }

    public static DbConnection Connect(StoreLocation location, string sqliteFile) => location is SqliteFolder folder
        ? new SqliteConnection($"Data Source={folder.PathOf(sqliteFile)};Mode=ReadWrite;Pooling=False")
        : new NpgsqlConnection(((PostgreSqlDatabase)location).ConnectionString);

    public static async Task<List<JsonObject>> QueryAsync(DbConnection connection, string sql)
    {
        if (connection.State != System.Data.ConnectionState.Open)
        {
            await connection.OpenAsync();
        }

        await using var command = connection.CreateCommand();
        command.CommandText = sql;
        await using var reader = await command.ExecuteReaderAsync();
        var rows = new List<JsonObject>();
        while (await reader.ReadAsync())
        {
            var row = new JsonObject();
            for (var column = 0; column < reader.FieldCount; column++)
            {
                row[reader.GetName(column)] = AsSqliteHoldsIt(reader.GetValue(column));
            }

            rows.Add(row);
        }

        return rows;
    }

    private static JsonNode? AsSqliteHoldsIt(object value) => value switch
    {
        DBNull => null,
        bool flag => flag ? 1L : 0L,
        int number => (long)number,
        long number => number,
        double number => number,
        DateOnly date => $"{date:yyyy-MM-dd}",
        DateTime time => $"{time:yyyy-MM-dd HH:mm:ss.FFFFFFF}",
        string text => text.Length > LongestValue ? Digest(Encoding.UTF8.GetBytes(text)) : text,
        byte[] bytes => Digest(bytes),
        Array list => JsonSerializer.Serialize<object>(list),
        _ => throw new NotSupportedException($"Say here how SQLite holds a {value.GetType().Name}."),
    };

    private static string Digest(byte[] bytes) => $"sha256:{Convert.ToHexStringLower(SHA256.HashData(bytes))}";
}
