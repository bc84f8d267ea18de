using System.Data;
using System.Data.Common;
using FleetReliability.Intake;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace FleetReliability.Store;

/// <summary>An open store. Writers take turns, each in one transaction; a reader sees one moment and waits for nobody.</summary>
internal sealed class FleetStore
{
    private readonly DbContextOptions<FleetDb> options;

    private FleetStore(StoreLocation location, TimeProvider clock) => (Location, Clock, options) = (location, clock, location.Options());

    public StoreLocation Location { get; }

    public TimeProvider Clock { get; }

    /// <summary>Results by their analysis, up to so many characters of JSON.</summary>
    public IMemoryCache Cache { get; } = new MemoryCache(new MemoryCacheOptions { SizeLimit = 100_000_000 });

    /// <summary>In the server's time zone.</summary>
    public DateOnly Today => DateOnly.FromDateTime(Clock.GetLocalNow().DateTime);

    public DateTime UtcNow => Clock.GetUtcNow().UtcDateTime;

    /// <summary>Creates the store if need be, and applies the migrations that it lacks.</summary>
    /// <exception cref="InputException">It cannot be reached, or comes from a newer release.</exception>
    public static async Task<FleetStore> OpenAsync(StoreLocation location, TimeProvider clock)
    {
        try
        {
            var store = new FleetStore(location, clock);
            await store.MigrateAsync();
            return store;
        }
        catch (Exception fault) when (fault.GetBaseException() is DbException or IOException or UnauthorizedAccessException or ArgumentException
            || fault is DbException or ArgumentException || fault.InnerException is DbException)
        {
            var remedy = location is SqliteFolder ? "Give --data a folder that you can write to." : "Check the server and the connection string.";
            throw new InputException(
                default, null, $"Cannot open the store in {location}: {fault.GetBaseException().Message.TrimEnd('.')}. {remedy}");
        }
    }

    public async Task<T> ReadAsync<T>(Func<FleetDb, Task<T>> read)
    {
        await using var db = new FleetDb(options);
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        await db.Database.OpenConnectionAsync();
        var connection = db.Database.GetDbConnection();
        await using var snapshot = connection is SqliteConnection sqlite
            ? sqlite.BeginTransaction(deferred: true)
            : await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await db.Database.UseTransactionAsync(snapshot);
        return await read(db);
    }

    /// <summary>Stores all of the changes, or none if <paramref name="write"/> throws or <paramref name="dryRun"/> is set.</summary>
    public async Task<T> WriteAsync<T>(Func<FleetDb, Task<T>> write, bool dryRun = false)
    {
        await using var db = new FleetDb(options);
        await using var transaction = await db.Database.BeginTransactionAsync();
        if (Location is PostgreSqlDatabase)
        {
            // The checks on a record read other records, so two writers must not overlap. SQLite allows only one anyway.
            await db.Database.ExecuteSqlRawAsync("SELECT pg_advisory_xact_lock(hashtext('FleetReliability.Write'))");
        }

        var result = await write(db);
        await db.SaveChangesAsync();
        await (dryRun ? transaction.RollbackAsync() : transaction.CommitAsync());
        return result;
    }

    private static async Task<FileStream> WaitForTurnAsync(SqliteFolder folder)
    {
        Directory.CreateDirectory(folder.Folder);
        while (true)
        {
            if (folder.TryLock("migration.lock") is { } turn)
            {
                return turn;
            }

            await Task.Delay(100);
        }
    }

    private async Task MigrateAsync()
    {
        await using var turn = Location is SqliteFolder folder ? await WaitForTurnAsync(folder) : null;
        await using var db = new FleetDb(options);
        var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
        if (applied.Except(db.Database.GetMigrations()).Any())
        {
            throw new InputException(default, null, $"The store in {Location} comes from a newer release. Upgrade FleetReliability to open it.");
        }

        if (db.Database.GetMigrations().Except(applied).Any())
        {
            if (turn is not null)
            {
                // EF Core's own lock on SQLite is a row, which outlives a killed process and would block every later start.
                await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock");
            }

            await db.Database.MigrateAsync();
        }
    }
}
