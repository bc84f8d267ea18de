using System.Data.Common;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Npgsql;

namespace FleetReliability.Store.Records;

/// <summary>Adds rows without EF Core's tracking, in its transaction: by COPY on PostgreSQL, and by one prepared statement on SQLite.</summary>
internal static class BulkInsert
{
    /// <summary>SQLite fills its indexes several times as fast with their pages in memory.</summary>
    public static Task PrepareForBulkAsync(this FleetDb db) =>
        db.Database.IsSqlite() ? db.Database.ExecuteSqlRawAsync("PRAGMA cache_size = -131072") : Task.CompletedTask;

    /// <param name="rows">Each value is null, or of the very type that its column holds.</param>
    public static void Insert(this FleetDb db, string table, string[] columns, IEnumerable<object?[]> rows)
    {
        var target = $"\"{table}\" ({string.Join(", ", columns.Select(column => $"\"{column}\""))})";
        if (db.Database.GetDbConnection() is NpgsqlConnection postgres)
        {
            using var copy = postgres.BeginBinaryImport($"COPY {target} FROM STDIN (FORMAT BINARY)");
            foreach (var row in rows)
            {
                copy.WriteRow(row);
            }

            copy.Complete();
            return;
        }

        using var command = db.Database.GetDbConnection().CreateCommand();
        command.Transaction = db.Database.CurrentTransaction!.GetDbTransaction();
        command.CommandText = $"INSERT INTO {target} VALUES ({string.Join(", ", columns.Select(column => $"${column}"))})";
        DbParameter[] parameters = [.. columns.Select(_ => command.CreateParameter())];
        foreach (var (parameter, column) in parameters.Zip(columns))
        {
            parameter.ParameterName = $"${column}";
            command.Parameters.Add(parameter);
        }

        foreach (var row in rows)
        {
            for (var index = 0; index < row.Length; index++)
            {
                parameters[index].Value = row[index] is DateOnly date ? date.Iso() : row[index] ?? DBNull.Value;
            }

            command.ExecuteNonQuery();
        }
    }
}
