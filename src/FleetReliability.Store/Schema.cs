using System.Data.Common;
using FleetReliability.Intake;
using FleetReliability.Store.Backups;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store;

/// <summary>Brings a store's tables up to this release.</summary>
internal static class Schema
{
    /// <summary>Creates the store if need be, or backs it up and applies the migrations that it lacks. Processes take turns at it.</summary>
    /// <exception cref="InputException">It cannot be reached, or comes from a newer release.</exception>
    public static async Task UpgradeAsync(StoreLocation location, bool backsUp = true)
    {
        try
        {
            using var turn = await location.TakeSchemaTurnAsync();
            await using var db = new FleetDb(location.Options());
            var applied = (await db.Database.GetAppliedMigrationsAsync()).ToList();
            if (applied.Except(db.Database.GetMigrations()).Any())
            {
                throw new InputException(
                    default, null, $"{(backsUp ? $"The store in {location}" : "The backup")} comes from a newer release. Upgrade FleetReliability to open it.");
            }

            if (db.Database.GetMigrations().Except(applied).FirstOrDefault() is not { } next)
            {
                return;
            }

            if (applied.Count > 0 && backsUp)
            {
                var name = $"before-{NameOf(next)}-{DateTime.UtcNow:yyyyMMdd-HHmmss}.backup";
                await Backup.WriteAsync(location, location is SqliteFolder folder ? folder.PathOf(name) : name);
            }

            if (location is SqliteFolder)
            {
                // EF Core's own lock on SQLite is a row, which outlives a killed process and would block every later start.
                await db.Database.ExecuteSqlRawAsync("PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock");
            }

            await db.Database.MigrateAsync();
        }
        catch (Exception fault) when (fault.GetBaseException() is DbException or IOException or UnauthorizedAccessException or ArgumentException
            || fault is DbException or ArgumentException || fault.InnerException is DbException)
        {
            var remedy = location is SqliteFolder ? "Give --data a folder that you can write to." : "Check the server and the connection string.";
            throw new InputException(default, null, $"Cannot open the store in {location}: {fault.GetBaseException().Message.TrimEnd('.')}. {remedy}");
        }
    }

    /// <summary>Without its time stamp, and so the same for both providers.</summary>
    public static string NameOf(string migrationId) => migrationId.Split('_', 2)[1];
}
