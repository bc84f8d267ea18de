using FleetReliability.Store;
using Microsoft.EntityFrameworkCore.Design;

namespace FleetReliability.Migrations.PostgreSql;

/// <summary>Gives <c>dotnet ef</c> the model. It opens no database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<FleetDb>
{
    public FleetDb CreateDbContext(string[] args) => new(new PostgreSqlDatabase("Host=127.0.0.1").Options());
}
