using System.Data.Common;
using System.Text.Json;
using FleetReliability.Store.Records;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace FleetReliability.Store.Backups;

/// <summary>Copies tables between the two databases. It goes by their catalogues and not by the model, so that it serves older schemas too.</summary>
internal static class TableCopy
{
    /// <summary>Those of a SQLite store, each after the ones that it refers to.</summary>
    public static List<string> Tables(FleetDb sqlite)
    {
        var ordered = new List<string>();
        void Add(string table)
        {
            Rows(sqlite, $"SELECT \"table\" FROM pragma_foreign_key_list('{table}') WHERE \"table\" <> '{table}'").Select(Text).ToList().ForEach(Add);
            ordered.AddRange(ordered.Contains(table) ? [] : [table]);
        }

        Rows(sqlite, "SELECT name FROM sqlite_schema WHERE type = 'table' AND name GLOB '[A-Z]*' AND name NOT GLOB '*[^A-Za-z0-9]*' ORDER BY name")
            .Select(Text).ToList().ForEach(Add);
        return ordered;
    }

    public static bool HasRows(FleetDb db, string table) => Rows(db, $"SELECT 1 FROM \"{table}\" LIMIT 1").Any();

    public static void Copy(FleetDb source, FleetDb target, string table)
    {
        var columns = Rows(target, target.Database.IsSqlite()
                ? $"SELECT name, '', 0 FROM pragma_table_info('{table}')"
                : $"SELECT attname::text, atttypid::regtype::text, attidentity <> '' "
                + $"FROM pg_attribute WHERE attrelid = '\"{table}\"'::regclass AND attnum > 0 AND NOT attisdropped")
            .Select(row => (Name: row.GetString(0), Type: row.GetString(1), IsCounter: row.GetBoolean(2))).ToList();
        var rows = Rows(source, $"SELECT {string.Join(", ", columns.Select(column => $"\"{column.Name}\""))} FROM \"{table}\"");
        target.Insert(
            table, [.. columns.Select(column => column.Name)], rows.Select(row => columns.Select((column, index) => Value(row, index, column.Type)).ToArray()));
        foreach (var (name, _, _) in columns.Where(column => column.IsCounter))
        {
            _ = Rows(target, $"SELECT setval(pg_get_serial_sequence('\"{table}\"', '{name}'), coalesce(max(\"{name}\"), 0) + 1, false) FROM \"{table}\"")
                .Count();
        }
    }

    private static string Text(DbDataReader row) => row.GetString(0);

    /// <param name="type">PostgreSQL's name for it; empty on the way into SQLite.</param>
    private static object? Value(DbDataReader row, int index, string type) => row.IsDBNull(index) ? null : type switch
    {
        "" => row.GetValue(index) switch { Array list and not byte[] => JsonSerializer.Serialize<object>(list), var plain => plain },
        "boolean" => row.GetBoolean(index),
        "integer" => row.GetInt32(index),
        "bigint" => row.GetInt64(index),
        "double precision" => row.GetDouble(index),
        "date" => row.GetFieldValue<DateOnly>(index),
        "timestamp with time zone" => row.GetFieldValue<DateTimeOffset>(index).UtcDateTime,
        "text" or "character varying" => row.GetString(index),
        "bytea" => row.GetFieldValue<byte[]>(index),
        "text[]" => JsonSerializer.Deserialize<string[]>(row.GetString(index)),
        "integer[]" => JsonSerializer.Deserialize<int[]>(row.GetString(index)),
        _ => throw new NotSupportedException($"A column of type {type} cannot be restored."),
    };

    private static IEnumerable<DbDataReader> Rows(FleetDb db, string sql)
    {
        using var command = db.Database.GetDbConnection().CreateCommand();
        (command.CommandText, command.Transaction, command.CommandTimeout) = (sql, db.Database.CurrentTransaction?.GetDbTransaction(), 0);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return reader;
        }
    }
}
