using System.Data;
using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Backups;

/// <summary>
/// A backup is a SQLite store in one file, whichever database it came from. So an old one is brought up to date by the migrations that
/// every store takes. It lacks the keys that sign cookies, and the job queue, which a start rebuilds.
/// </summary>
internal static class Backup
{
    /// <summary>Copies one moment of a store that may be in use, at whatever migration it stands. The file appears whole or not at all.</summary>
    /// <exception cref="InputException">The file exists, or cannot be written.</exception>
    public static async Task WriteAsync(StoreLocation location, string path)
    {
        if (Path.Exists(path))
        {
            throw new InputException(new Place(path), null, "This file exists. Remove it, or give another name.");
        }

        await InScratchAsync(path, Path.GetDirectoryName(Path.GetFullPath(path))!, "The backup cannot be written", async scratch =>
        {
            await (location is SqliteFolder folder ? SnapshotAsync(folder.Database, scratch) : ConvertAsync(location, scratch));
            await using (var copy = new FleetDb(scratch.Options()))
            {
                await copy.Database.OpenConnectionAsync();
                await copy.Database.ExecuteSqlRawAsync("PRAGMA secure_delete = ON; PRAGMA journal_mode = DELETE");
                await (TableCopy.Tables(copy).Contains(nameof(copy.DataProtectionKeys)) ? copy.DataProtectionKeys.ExecuteDeleteAsync() : Task.CompletedTask);
                SqliteConnection.ClearPool((SqliteConnection)copy.Database.GetDbConnection());
            }

            await using (var file = File.Open(scratch.Database, FileMode.Open))
            {
                if (!OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
                }

                file.Flush(flushToDisk: true);
            }

            File.Move(scratch.Database, path);
        });
    }

    /// <summary>Fills an empty store, in one transaction. The file is not changed.</summary>
    /// <exception cref="InputException">The store holds something, or the file is no sound backup, or comes from a newer release.</exception>
    public static Task RestoreAsync(this FleetStore store, string path) =>
        InScratchAsync(path, (store.Location as SqliteFolder)?.Folder ?? Path.GetTempPath(), "The backup cannot be read", async scratch =>
        {
            await SnapshotAsync(path, scratch);
            await using var source = new FleetDb(scratch.Options());
            if (!(await source.Database.GetAppliedMigrationsAsync()).Any())
            {
                throw new InputException(new Place(path), null, "This is not a backup. Give a file that 'fleetrel backup' wrote.");
            }

            await Schema.UpgradeAsync(scratch, backsUp: false);
            await source.Database.OpenConnectionAsync();
            var tables = TableCopy.Tables(source).FindAll(table => table != nameof(source.DataProtectionKeys));
            await store.WriteAsync(Role.Admin, async db =>
            {
                if (tables.Exists(table => TableCopy.HasRows(db, table)))
                {
                    throw new InputException(default, null, $"The store in {store.Location} is not empty. Restore into a new folder or database.");
                }

                await db.PrepareForBulkAsync();
                tables.ForEach(table => TableCopy.Copy(source, db, table));
                db.Audit.Add($"Restored the store from {Path.GetFileName(path)}.");
                return true;
            });
        });

    // It reads every page, so a damaged file is found out.
    private static async Task SnapshotAsync(string database, SqliteFolder scratch)
    {
        await using var connection =
            new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = database, Mode = SqliteOpenMode.ReadOnly, Pooling = false }.ToString());
        await connection.OpenAsync();
        await using var command = new SqliteCommand("VACUUM INTO $path", connection) { Parameters = { new("$path", scratch.Database) } };
        await command.ExecuteNonQueryAsync();
    }

    private static async Task ConvertAsync(StoreLocation location, SqliteFolder scratch)
    {
        await using var source = new FleetDb(location.Options());
        await using var target = new FleetDb((scratch with { Migrations = location.Migrations }).Options());
        await using var snapshot = await source.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await target.Database.MigrateAsync(Schema.NameOf((await source.Database.GetAppliedMigrationsAsync()).Last()));
        await using var whole = await target.Database.BeginTransactionAsync();
        await target.PrepareForBulkAsync();
        TableCopy.Tables(target).ForEach(table => TableCopy.Copy(source, target, table));
        await whole.CommitAsync();
    }

    private static async Task InScratchAsync(string path, string parent, string lead, Func<SqliteFolder, Task> work)
    {
        var scratch = new SqliteFolder(Path.Combine(parent, $".fleetrel-{Guid.NewGuid():N}"));
        try
        {
            (Directory.Exists(parent) ? scratch : throw new DirectoryNotFoundException("There is no such folder.")).Create();
            await work(scratch);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or System.Data.Common.DbException)
        {
            throw new InputException(new Place(path), null, $"{lead}. {StoreException.Of(fault)?.Message ?? $"{fault.Message.TrimEnd('.')}. Check the path."}");
        }
        finally
        {
            scratch.Delete();
        }
    }
}
