using System.Data.Common;
using System.Diagnostics;
using FleetReliability.Store.Access;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace FleetReliability.Store;

/// <summary>Lets one writer in at a time, since the checks on a record read other records. This process's writers queue without a connection.</summary>
internal sealed class WriteTurns
{
    private readonly Lock sync = new();
    private Task last = Task.CompletedTask;

    /// <exception cref="StoreException">The caller's patience ran out first.</exception>
    public async Task<T> TakeAsync<T>(Caller caller, DbConnection connection, Func<DbTransaction, Task<T>> write)
    {
        var (since, done, hasWaited) = (Stopwatch.StartNew(), new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), false);
        Task earlier;
        lock (sync)
        {
            (earlier, last) = (last, Task.WhenAll(last, done.Task));
        }

        try
        {
            DbTransaction? transaction;
            while ((transaction = await TryAsync(earlier, connection)) is null)
            {
                if (since.Elapsed > caller.Patience)
                {
                    throw new StoreException(
                        "The store is busy with a long change, such as a large import. Yours was not stored. Try again when that has ended.");
                }

                caller.Report(hasWaited = true);
            }

            await using (transaction)
            {
                EndWait();
                return await write(transaction);
            }
        }
        finally
        {
            done.SetResult();
            EndWait();
        }

        void EndWait()
        {
            if (hasWaited)
            {
                caller.Report(hasWaited = false);
            }
        }
    }

    // Null after about a second.
    private static async Task<DbTransaction?> TryAsync(Task earlier, DbConnection connection)
    {
        await earlier.WaitAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!earlier.IsCompleted)
        {
            return null;
        }

        await (connection.State == System.Data.ConnectionState.Open ? Task.CompletedTask : connection.OpenAsync());
        return connection is SqliteConnection sqlite ? await Task.Run(() => TryBegin(sqlite)) : await TryBeginAsync((NpgsqlConnection)connection);
    }

    private static SqliteTransaction? TryBegin(SqliteConnection connection)
    {
        (var usual, connection.DefaultTimeout) = (connection.DefaultTimeout, 1);
        try
        {
            return connection.BeginTransaction();
        }
        catch (SqliteException busy) when (busy.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY)
        {
            return null;
        }
        finally
        {
            connection.DefaultTimeout = usual;
        }
    }

    private static async Task<NpgsqlTransaction?> TryBeginAsync(NpgsqlConnection connection)
    {
        var transaction = await connection.BeginTransactionAsync(System.Data.IsolationLevel.ReadCommitted);
        await using var command = new NpgsqlCommand(
            "SET LOCAL lock_timeout = '1s'; SELECT pg_advisory_xact_lock(hashtext('FleetReliability.Write')); SET LOCAL lock_timeout = 0", connection);
        try
        {
            await command.ExecuteNonQueryAsync();
            return transaction;
        }
        catch (PostgresException busy) when (busy.SqlState == PostgresErrorCodes.LockNotAvailable)
        {
            await transaction.DisposeAsync();
            return null;
        }
    }
}
