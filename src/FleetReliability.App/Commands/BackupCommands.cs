using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Store;
using FleetReliability.Store.Backups;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;

namespace FleetReliability.App.Commands;

internal static class BackupCommands
{
    public static Command Write()
    {
        var file = new Argument<string>("FILE") { Description = "A new file." };
        return new StoreCommand("backup", "Copy a store to one file, while it is in use.", async (parsed, location) =>
        {
            var (store, path) = (await location.OpenExistingAsync(parsed), parsed.GetRequiredValue(file));
            await Backup.WriteAsync(store.Location, path);
            return $"Backed up {store.Location} to {path}: {new FileInfo(path).Length / 1e6:N1} MB.";
        })
        { file };
    }

    public static Command Restore()
    {
        var file = new Argument<string>("FILE") { Description = "A backup of either kind of store." };
        return new StoreCommand("restore", "Fill a new SQLite or PostgreSQL store from a backup.", async (parsed, location) =>
        {
            var path = parsed.GetRequiredValue(file);
            var store = File.Exists(path) ? await location.OpenAsync(parsed) : throw new InputException(new Place(path), null, "There is no such file.");
            await using var alone = store.Location is not SqliteFolder folder ? null
                : folder.TryLock("serve.lock") ?? throw new InputException(default, null, $"'fleetrel serve' is using {folder}. Give --data a new folder.");
            await store.RestoreAsync(path);
            return $"Restored {Phrase.Counted((await store.ProductsAsync()).Count, "product")} into {store.Location}.";
        })
        { file };
    }
}
