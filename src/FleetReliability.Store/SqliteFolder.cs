using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store;

/// <summary>SQLite files in a folder.</summary>
internal sealed record SqliteFolder(string Folder) : StoreLocation
{
    public string Database => PathOf("fleet.db");

    public bool Exists => File.Exists(Database);

    public string PathOf(string file) => Path.Combine(Path.GetFullPath(Folder), file);

    public override DbContextOptions<FleetDb> Options() => new DbContextOptionsBuilder<FleetDb>()
        .UseSqlite(
            new SqliteConnectionStringBuilder { DataSource = Database, DefaultTimeout = PatienceSeconds }.ToString(),
            sqlite => sqlite.MigrationsAssembly(Migrations ?? "FleetReliability.Migrations.Sqlite"))
        .Options;

    /// <summary>A new folder is for its owner alone.</summary>
    public void Create() => _ = OperatingSystem.IsWindows()
        ? Directory.CreateDirectory(Folder)
        : Directory.CreateDirectory(Folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);

    /// <summary>For a temporary store.</summary>
    public void Delete()
    {
        if (Directory.Exists(Folder))
        {
            using var db = new FleetDb(Options());
            SqliteConnection.ClearPool((SqliteConnection)db.Database.GetDbConnection());
            Directory.Delete(Folder, recursive: true);
        }
    }

    public override async Task<IDisposable> TakeSchemaTurnAsync()
    {
        Create();
        while (true)
        {
            if (TryLock("migration.lock") is { } turn)
            {
                return turn;
            }

            await Task.Delay(100);
        }
    }

    /// <summary>A lock on a file in the folder that ends with the process, or null if another process has it.</summary>
    public FileStream? TryLock(string file)
    {
        try
        {
            return new FileStream(PathOf(file), FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(PathOf(file)))
        {
            return null;
        }
    }

    public override string ToString() => Path.GetFullPath(Folder);
}
