using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store;

/// <summary>Where the store is kept.</summary>
internal abstract record StoreLocation
{
    /// <summary>How long a writer waits for another, such as a large import.</summary>
    protected const int PatienceSeconds = 300;

    public abstract DbContextOptions<FleetDb> Options();
}

/// <summary>SQLite files in a folder.</summary>
internal sealed record SqliteFolder(string Folder) : StoreLocation
{
    public bool Exists => File.Exists(PathOf("fleet.db"));

    public string PathOf(string file) => Path.Combine(Path.GetFullPath(Folder), file);

    public override DbContextOptions<FleetDb> Options() => new DbContextOptionsBuilder<FleetDb>()
        .UseSqlite(
            new SqliteConnectionStringBuilder { DataSource = PathOf("fleet.db"), DefaultTimeout = PatienceSeconds }.ToString(),
            sqlite => sqlite.MigrationsAssembly("FleetReliability.Migrations.Sqlite"))
        .Options;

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

/// <summary>A PostgreSQL database.</summary>
internal sealed record PostgreSqlDatabase(string ConnectionString) : StoreLocation
{
    public override DbContextOptions<FleetDb> Options() => new DbContextOptionsBuilder<FleetDb>()
        .UseNpgsql(ConnectionString, npgsql => npgsql.MigrationsAssembly("FleetReliability.Migrations.PostgreSql").CommandTimeout(PatienceSeconds))
        .Options;

    /// <summary>Keeps the password out of messages.</summary>
    public override string ToString() => "the PostgreSQL database";
}
