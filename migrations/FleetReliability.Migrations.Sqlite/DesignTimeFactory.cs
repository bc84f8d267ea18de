using FleetReliability.Store;
using Microsoft.EntityFrameworkCore.Design;

namespace FleetReliability.Migrations.Sqlite;

/// <summary>Gives <c>dotnet ef</c> the model. It opens no database.</summary>
internal sealed class DesignTimeFactory : IDesignTimeDbContextFactory<FleetDb>
{
    public FleetDb CreateDbContext(string[] args) => new(new SqliteFolder(".").Options());
}
