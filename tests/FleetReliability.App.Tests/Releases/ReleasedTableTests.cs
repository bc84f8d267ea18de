using System.Text.Json.Nodes;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

namespace FleetReliability.App.Tests.Releases;

/// <summary>The expected rows were read from the release's own store, by SQL.</summary>
public class ReleasedTableTests(Databases databases)
{
    // ASP.NET Core Identity makes these, and the program has no use for them.
    private static readonly string[] Unused = ["AspNetUserClaims", "AspNetUserLogins", "AspNetUserTokens"];

    public static TheoryData<string> Releases => [.. ReleasedStore.Releases];

    [Theory]
    [MemberData(nameof(StoreCase.Main), MemberType = typeof(StoreCase))]
    [MemberData(nameof(StoreCase.OtherBackup), MemberType = typeof(StoreCase))]
    public async Task Every_row_and_column_is_kept(string release, string writtenOn, string? restoredInto)
    {
        using var scratch = new Scratch();
        var source = new StoreCase(release, writtenOn, restoredInto);
        var location = await source.SetUpAsync(databases, scratch);
        var expected = source.Kept.ReadRecording().Tables.ToDictionary();
        if (restoredInto is null)
        {
            // Any command migrates the store, and this one changes nothing else. It may leave a backup where it runs.
            var launch = Launch.ThisBuild with { Folder = scratch.Folder };
            await launch.RunAsync(["user", "list", .. Server.Flags(location)]);
        }

        var tables = await StoreTables.ReadAsync(location);
        if (restoredInto is not null)
        {
            // A backup holds no keys for cookies, and restoring it is the last entry in the audit trail.
            expected["DataProtectionKeys"] = [];
            var entries = tables["AuditEntries"];
            Assert.Contains(ReleasedStore.BackupFile, (string?)entries[^1]["What"], StringComparison.Ordinal);
            entries.RemoveAt(entries.Count - 1);
        }

        Faults.AssertNone(expected.SelectMany(table => tables.TryGetValue(table.Key, out var rows)
            ? Losses(table.Key, table.Value, rows)
            : [$"The table {table.Key} is gone"]));
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void A_releases_stores_have_something_in_every_table(string release)
    {
        var empty = from provider in new[] { Databases.Sqlite, Databases.PostgreSql }
                    from table in new ReleasedStore(release, provider).ReadRecording().Tables
                    where table.Value.Count == 0 && !Unused.Contains(table.Key)
                    select $"{table.Key} on {provider}";

        Faults.AssertNone(empty, "Have the recorder's scenario fill these tables, and record again.");
    }

    // The order of rows is no promise: the two databases sort text differently, and a migration may move columns.
    private static IEnumerable<string> Losses(string table, List<JsonObject> old, List<JsonObject> now)
    {
        if (old.Count != now.Count)
        {
            return [$"{table} has {now.Count} rows, and had {old.Count}"];
        }

        return old.Where(row => !now.Exists(found => !JsonLosses.Between(row, found, table).Any()))
            .SelectMany(row => now.Select(found => JsonLosses.Between(row, found, table).ToList())
                .MinBy(losses => losses.Count)!);
    }
}
