using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace FleetReliability.Store;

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
