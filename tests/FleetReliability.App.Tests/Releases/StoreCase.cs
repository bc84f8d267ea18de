using FleetReliability.Store;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

namespace FleetReliability.App.Tests.Releases;

/// <summary>One way in which a release's data reach this build.</summary>
/// <param name="WrittenOn">The database that the release used.</param>
/// <param name="RestoredInto">The database that its backup is restored into. Null to open the store itself.</param>
internal sealed record StoreCase(string Release, string WrittenOn, string? RestoredInto)
{
    /// <summary>Each store as it stands, and the backup of the SQLite one on each database.</summary>
    public static TheoryData<string, string, string?> Main
    {
        get
        {
            var cases = new TheoryData<string, string, string?>();
            foreach (var release in ReleasedStore.Releases)
            {
                cases.Add(release, Databases.Sqlite, null);
                cases.Add(release, Databases.PostgreSql, null);
                cases.Add(release, Databases.Sqlite, Databases.Sqlite);
                cases.Add(release, Databases.Sqlite, Databases.PostgreSql);
            }

            return cases;
        }
    }

    /// <summary>The backup of the PostgreSQL store on each database.</summary>
    public static TheoryData<string, string, string?> OtherBackup
    {
        get
        {
            var cases = new TheoryData<string, string, string?>();
            foreach (var release in ReleasedStore.Releases)
            {
                cases.Add(release, Databases.PostgreSql, Databases.Sqlite);
                cases.Add(release, Databases.PostgreSql, Databases.PostgreSql);
            }

            return cases;
        }
    }

    public ReleasedStore Kept => new(Release, WrittenOn);

    /// <summary>A copy of the store that this build has yet to open, or a new store restored from the backup.</summary>
    public async Task<StoreLocation> SetUpAsync(Databases databases, Scratch scratch)
    {
        if (RestoredInto is null)
        {
            return await Kept.CopyAsync(databases, scratch);
        }

        var location = databases.Create(RestoredInto);
        var backup = Kept.Unpack(ReleasedStore.BackupFile, scratch.Folder);
        var (exit, _, errors) = await CommandLineTests.RunAsync(["restore", backup, .. Server.Flags(location)]);
        Assert.True(exit == 0, errors);
        return location;
    }
}
