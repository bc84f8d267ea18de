using System.Data;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace FleetReliability.Store;

/// <summary>An open store. Writers take turns, each in one transaction; a reader sees one moment and waits for nobody.</summary>
internal sealed class FleetStore
{
    private readonly DbContextOptions<FleetDb> options;
    private readonly WriteTurns turns = new();

    private FleetStore(StoreLocation location, TimeProvider clock) => (Location, Clock, options) = (location, clock, location.Options());

    public StoreLocation Location { get; }

    public TimeProvider Clock { get; }

    /// <summary>Results by their analysis, up to so many characters of JSON.</summary>
    public IMemoryCache Cache { get; } = new MemoryCache(new MemoryCacheOptions { SizeLimit = 100_000_000 });

    /// <summary>In the server's time zone.</summary>
    public DateOnly Today => DateOnly.FromDateTime(Clock.GetLocalNow().DateTime);

    /// <summary>To the microsecond, which is all that PostgreSQL keeps.</summary>
    public DateTime UtcNow => new(Clock.GetUtcNow().UtcTicks / TimeSpan.TicksPerMicrosecond * TimeSpan.TicksPerMicrosecond, DateTimeKind.Utc);

    /// <summary>By default the service itself, which may do everything.</summary>
    public Caller Caller { get; private set; } = new() { Actor = Actor.Service };

    /// <inheritdoc cref="Schema.UpgradeAsync"/>
    public static async Task<FleetStore> OpenAsync(StoreLocation location, TimeProvider clock)
    {
        await Schema.UpgradeAsync(location);
        return new FleetStore(location, clock);
    }

    /// <summary>The same store, with this caller's rights and patience.</summary>
    public FleetStore For(Caller caller)
    {
        var view = (FleetStore)MemberwiseClone();
        view.Caller = caller;
        return view;
    }

    /// <exception cref="AccessException">The caller lacks the role.</exception>
    /// <exception cref="StoreException">The store cannot be reached.</exception>
    public Task<T> ReadAsync<T>(Func<FleetDb, Task<T>> read, Role needs = Role.Viewer) => UseAsync(needs, async (db, _) =>
    {
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        await db.Database.OpenConnectionAsync();
        var connection = db.Database.GetDbConnection();
        await using var snapshot = connection is SqliteConnection sqlite
            ? sqlite.BeginTransaction(deferred: true)
            : await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await db.Database.UseTransactionAsync(snapshot);
        return await read(db);
    });

    /// <inheritdoc cref="WriteAsync{T}(Role, Func{FleetDb, Task{T}}, bool)"/>
    public Task<T> WriteAsync<T>(Func<FleetDb, Task<T>> write, bool dryRun = false) => WriteAsync(Role.Engineer, write, dryRun);

    /// <summary>Stores all of the changes, or none if <paramref name="write"/> throws or <paramref name="dryRun"/> is set.</summary>
    /// <exception cref="AccessException">The caller lacks the role, or has lost it.</exception>
    /// <exception cref="StoreException">The store is busy, full or cannot be reached.</exception>
    public Task<T> WriteAsync<T>(Role needs, Func<FleetDb, Task<T>> write, bool dryRun = false) => UseAsync(needs, (db, actor) =>
        turns.TakeAsync(Caller, db.Database.GetDbConnection(), async transaction =>
        {
            await db.Database.UseTransactionAsync(transaction);
            var result = await db.HoldsAsync(actor) ? await write(db) : throw new AccessException(Rights.Ended);
            db.AuditEntries.AddRange(db.Audit.Select(what => new AuditEntry { At = UtcNow, Who = actor.Name, What = what.Replace('\0', ' ') }));
            await db.SaveChangesAsync();
            await (dryRun ? transaction.RollbackAsync() : transaction.CommitAsync());
            return result;
        }));

    private async Task<T> UseAsync<T>(Role needs, Func<FleetDb, Actor, Task<T>> use)
    {
        if (Caller.Actor is not { } actor || actor.Role < needs)
        {
            throw new AccessException(Caller.Actor is null ? Rights.Ended : AccessException.Needs(needs));
        }

        try
        {
            await using var db = new FleetDb(options);
            return await use(db, actor);
        }
        catch (Exception fault) when (StoreException.Of(fault) is { } known)
        {
            throw known;
        }
    }
}
