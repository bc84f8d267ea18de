using FleetReliability.Store.Entities;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace FleetReliability.Store;

/// <summary>The tables, the same on SQLite and PostgreSQL.</summary>
internal sealed class FleetDb(DbContextOptions<FleetDb> options) : DbContext(options)
{
    public DbSet<Product> Products => Set<Product>();

    public DbSet<Unit> Units => Set<Unit>();

    public DbSet<UsageReading> UsageReadings => Set<UsageReading>();

    public DbSet<Failure> Failures => Set<Failure>();

    public DbSet<Suspension> Suspensions => Set<Suspension>();

    public DbSet<FailureMechanism> FailureMechanisms => Set<FailureMechanism>();

    public DbSet<Import> Imports => Set<Import>();

    public DbSet<Analysis> Analyses => Set<Analysis>();

    public DbSet<AnalysisReport> AnalysisReports => Set<AnalysisReport>();

    /// <summary>Units with all their records.</summary>
    public IQueryable<Unit> WholeUnits => Units
        .Include(unit => unit.Failures).ThenInclude(failure => failure.Mechanism)
        .Include(unit => unit.Suspensions)
        .Include(unit => unit.Readings)
        .AsSplitQuery();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
        configurationBuilder.Properties<AnalysisStatus>().HaveConversion<string>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<Product>().HasIndex(product => product.Key).IsUnique();

        var units = modelBuilder.Entity<Unit>();
        units.HasOne<Product>().WithMany().HasForeignKey(unit => unit.ProductId);
        units.HasIndex(unit => new { unit.Serial, unit.ProductId }).IsUnique();

        // Covers the query that counts a product's units by their dates.
        units.HasIndex(unit => new { unit.ProductId, unit.InService, unit.Built, unit.Quantity });

        modelBuilder.Entity<UsageReading>().HasKey(reading => new { reading.UnitId, reading.Date });

        var failures = modelBuilder.Entity<Failure>();
        failures.HasOne<Product>().WithMany().HasForeignKey(failure => failure.ProductId);
        failures.HasIndex(failure => new { failure.ProductId, failure.Claim }).IsUnique();

        var mechanisms = modelBuilder.Entity<FailureMechanism>();
        mechanisms.HasOne<Product>().WithMany().HasForeignKey(mechanism => mechanism.ProductId);
        mechanisms.HasIndex(mechanism => new { mechanism.ProductId, mechanism.Key }).IsUnique();

        foreach (var imported in new[] { typeof(Unit), typeof(UsageReading), typeof(Failure), typeof(Suspension) })
        {
            modelBuilder.Entity(imported).HasOne(typeof(Import)).WithMany().HasForeignKey(nameof(Unit.ImportId));
        }

        modelBuilder.Entity<Analysis>().HasOne<Product>().WithMany().HasForeignKey(analysis => analysis.ProductId);
        modelBuilder.Entity<Analysis>().HasIndex(analysis => analysis.Status);

        var reports = modelBuilder.Entity<AnalysisReport>();
        reports.HasKey(report => report.AnalysisId);
        reports.HasOne<Analysis>().WithOne().HasForeignKey<AnalysisReport>(report => report.AnalysisId);
    }

    // SQLite gives times back with no kind, and PostgreSQL accepts only UTC.
    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
