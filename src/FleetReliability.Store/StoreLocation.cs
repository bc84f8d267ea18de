using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace FleetReliability.Store;

/// <summary>Where the store is kept.</summary>
internal abstract record StoreLocation
{
    /// <summary>How long one statement may take.</summary>
    protected const int PatienceSeconds = 3600;

    /// <summary>Another assembly than this release's own to take the migrations from.</summary>
    public string? Migrations { get; init; }

    public abstract DbContextOptions<FleetDb> Options();

    /// <summary>Makes the folder or the database if there is none, and waits for a lock that ends with the process at the latest.</summary>
    public abstract Task<IDisposable> TakeSchemaTurnAsync();
}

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

/// <summary>A PostgreSQL database.</summary>
internal sealed record PostgreSqlDatabase(string ConnectionString) : StoreLocation
{
    public override DbContextOptions<FleetDb> Options() => new DbContextOptionsBuilder<FleetDb>()
        .UseNpgsql(
            Settled().ToString(),
            npgsql => npgsql.MigrationsAssembly(Migrations ?? "FleetReliability.Migrations.PostgreSql").CommandTimeout(PatienceSeconds))
        .Options;

    /// <summary>Unless it says otherwise: few enough connections for several processes to share a server, and probes that notice a dead network.</summary>
    public NpgsqlConnectionStringBuilder Settled() =>
        new($"Maximum Pool Size=20;Tcp Keepalive=true;Tcp Keepalive Time=15;Tcp Keepalive Interval=5;GSS Encryption Mode=Disable;{ConnectionString}");

    public override async Task<IDisposable> TakeSchemaTurnAsync()
    {
        // Closing a connection that no pool keeps gives up its lock.
        var own = Settled();
        (own.Pooling, own.CommandTimeout) = (false, 0);
        var connection = new NpgsqlConnection(own.ToString());
        try
        {
            await connection.OpenAsync();
        }
        catch (PostgresException absent) when (absent.SqlState == PostgresErrorCodes.InvalidCatalogName)
        {
            await CreateAsync(own);
            await connection.OpenAsync();
        }

        await using var command = new NpgsqlCommand("SELECT pg_advisory_lock(hashtext('FleetReliability.Schema'))", connection);
        await command.ExecuteNonQueryAsync();
        return connection;
    }

    /// <summary>Keeps the password out of messages.</summary>
    public override string ToString() => "the PostgreSQL database";

    private static async Task CreateAsync(NpgsqlConnectionStringBuilder settings)
    {
        (var name, settings.Database) = (new NpgsqlCommandBuilder().QuoteIdentifier(settings.Database ?? settings.Username ?? ""), "postgres");
        await using var server = NpgsqlDataSource.Create(settings);
        await using var create = server.CreateCommand($"CREATE DATABASE {name}");
        try
        {
            await create.ExecuteNonQueryAsync();
        }
        catch (PostgresException taken) when (taken.SqlState is PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.UniqueViolation)
        {
            // Another process has made it meanwhile.
        }
    }
}
