using System.Diagnostics;
using FleetReliability.Store;
using Npgsql;

namespace FleetReliability.Testing;

/// <summary>Gives each test an empty database. PostgreSQL is started from its installed binaries, on loopback, when first asked for.</summary>
public sealed class Databases : IDisposable
{
    public const string Sqlite = "SQLite";
    public const string PostgreSql = "PostgreSQL";

    private static readonly string? Binaries = Path.GetDirectoryName(Scratch.FindProgram("initdb", "initdb.exe") ?? DebianInitDb());

    private readonly Scratch scratch = new();
    private readonly Lazy<int> port;

    public Databases() => port = new Lazy<int>(Start);

    private string Cluster => scratch.PathOf("postgres/data");

    public void Dispose()
    {
        if (port.IsValueCreated)
        {
            Crash();
        }

        scratch.Dispose();
    }

    /// <summary>Stops PostgreSQL as a power cut would. Only a test that has these databases to itself may.</summary>
    internal void Crash() => Run("pg_ctl", "stop", "--mode=immediate", "--pgdata", Cluster);

    internal void Resume() => Run("pg_ctl", "start", "--wait", "--log", scratch.PathOf("postgres/log"), "--pgdata", Cluster);

    internal StoreLocation Create(string provider)
    {
        var name = $"test_{Guid.NewGuid():N}";
        if (provider == Sqlite)
        {
            return new SqliteFolder(scratch.PathOf(name));
        }

        Assert.SkipWhen(Binaries is null, "PostgreSQL is not installed: there is no initdb on the PATH or under /usr/lib/postgresql.");
        var server = $"Host=127.0.0.1;Port={port.Value};Username=postgres;Connection Idle Lifetime=2;Connection Pruning Interval=1";
        using var source = NpgsqlDataSource.Create(server);
        using var create = source.CreateCommand($"CREATE DATABASE {name}");
        create.ExecuteNonQuery();
        return new PostgreSqlDatabase($"{server};Database={name}");
    }

    /// <summary>Runs one of PostgreSQL's client programs, such as psql, on a database.</summary>
    internal static Task<string> RunClientAsync(string program, PostgreSqlDatabase database, params string[] arguments)
    {
        var parts = new NpgsqlConnectionStringBuilder(database.ConnectionString);
        var address = $"postgresql://{parts.Username}@{parts.Host}:{parts.Port}/{parts.Database}";
        var path = Scratch.FindProgram(program) ?? Path.Combine(Binaries!, program);
        return Server.RunAsync([path, "--dbname", address, .. arguments]);
    }

    private static string? DebianInitDb() => Directory.Exists("/usr/lib/postgresql")
        ? Directory.GetDirectories("/usr/lib/postgresql").Select(version => Path.Combine(version, "bin/initdb")).Where(File.Exists).Max()
        : null;

    private static bool IsRoot => Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows();

    private static void Execute(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, WorkingDirectory = Path.GetTempPath() };
        using var process = Process.Start(start)!;
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{string.Join(' ', command)} failed.");
    }

    // PostgreSQL refuses to run as root.
    private static void Run(string program, params string[] arguments) =>
        Execute([.. IsRoot ? ["runuser", "-u", "postgres", "--"] : Array.Empty<string>(), Path.Combine(Binaries!, program), .. arguments]);

    private int Start()
    {
        var home = Directory.CreateDirectory(scratch.PathOf("postgres")).FullName;
        if (IsRoot)
        {
            Execute(["chown", "postgres", scratch.Folder, home]);
        }

        var free = Scratch.FreePort();
        Run("initdb", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--locale=C", "--no-sync", "--pgdata", Cluster);
        File.AppendAllText(
            Path.Combine(Cluster, "postgresql.conf"),
            $"\nport = {free}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\nfsync = off\nmax_connections = 300\n");
        Resume();
        return free;
    }
}
