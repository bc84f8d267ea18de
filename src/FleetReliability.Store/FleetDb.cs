using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty.Settings;
using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace FleetReliability.Store;

/// <summary>The tables, the same on SQLite and PostgreSQL.</summary>
internal sealed class FleetDb(DbContextOptions<FleetDb> options) : IdentityUserContext<User, int>(options), IDataProtectionKeyContext
{
    public DbSet<Product> Products => Set<Product>();

    public DbSet<Unit> Units => Set<Unit>();

    public DbSet<UsageReading> UsageReadings => Set<UsageReading>();

    public DbSet<Failure> Failures => Set<Failure>();

    public DbSet<Suspension> Suspensions => Set<Suspension>();

    public DbSet<FailureMechanism> FailureMechanisms => Set<FailureMechanism>();

    public DbSet<Confirmation> Confirmations => Set<Confirmation>();

    public DbSet<Import> Imports => Set<Import>();

    public DbSet<ImportSkips> ImportSkips => Set<ImportSkips>();

    public DbSet<ColumnMapping> ColumnMappings => Set<ColumnMapping>();

    public DbSet<RecordChange> RecordChanges => Set<RecordChange>();

    public DbSet<Analysis> Analyses => Set<Analysis>();

    public DbSet<AnalysisReport> AnalysisReports => Set<AnalysisReport>();

    public DbSet<AnalysisResult> AnalysisResults => Set<AnalysisResult>();

    public DbSet<Delivery> Deliveries => Set<Delivery>();

    public DbSet<MailedAlert> MailedAlerts => Set<MailedAlert>();

    public DbSet<Close> Closes => Set<Close>();

    public DbSet<CloseResult> CloseResults => Set<CloseResult>();

    public DbSet<CloseRecord> CloseRecords => Set<CloseRecord>();

    public DbSet<CloseMail> CloseMails => Set<CloseMail>();

    public DbSet<Company> Companies => Set<Company>();

    public DbSet<LifeDataSet> LifeDataSets => Set<LifeDataSet>();

    public DbSet<ApiKey> ApiKeys => Set<ApiKey>();

    public DbSet<AuditEntry> AuditEntries => Set<AuditEntry>();

    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();

    /// <summary>What this write has changed, in sentences for the audit trail.</summary>
    public List<string> Audit { get; } = [];

    /// <summary>Units with all their records, the voided ones too.</summary>
    public IQueryable<Unit> WholeUnits => Units.IgnoreQueryFilters()
        .Include(unit => unit.Failures)
        .Include(unit => unit.Suspensions)
        .Include(unit => unit.Readings)
        .AsSplitQuery();

    /// <summary>A product that has changed or gone leaves its successors out of date too.</summary>
    public override async Task<int> SaveChangesAsync(CancellationToken cancellationToken = default)
    {
        var changed = ChangeTracker.Entries<Product>()
            .Where(entry => entry.State == EntityState.Deleted || entry.Property(p => p.Revision).IsModified)
            .Select(entry => entry.Entity.Key)
            .ToList();
        var saved = await base.SaveChangesAsync(cancellationToken);
        await this.ReviseSuccessorsAsync(changed);
        return saved;
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
        configurationBuilder.Properties<WarrantyTerms>().HaveConversion<TermsConverter>();
        configurationBuilder.Properties<AnalysisStatus>().HaveConversion<string>();
        configurationBuilder.Properties<CloseStatus>().HaveConversion<string>();
        configurationBuilder.Properties<DeliveryKind>().HaveConversion<string>();
        configurationBuilder.Properties<RecordKind>().HaveConversion<string>();
        configurationBuilder.Properties<Role>().HaveConversion<string>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<ApiKey>().HasIndex(key => key.Hash).IsUnique();
        builder.Entity<Product>().HasIndex(product => product.Key).IsUnique();

        var units = builder.Entity<Unit>();
        units.HasOne<Product>().WithMany().HasForeignKey(unit => unit.ProductId);
        units.Property(unit => unit.Id).ValueGeneratedNever();

        // A search by the start of a serial is a range of keys, which holds only in the order of their bytes.
        units.Property(unit => unit.Key).UseCollation(Database.IsSqlite() ? null : "C");
        units.HasIndex(unit => new { unit.Key, unit.ProductId }).IsUnique();

        // Covers the query that counts a product's units by their dates, attributes and terms.
        units.HasIndex(unit => new
        {
            unit.ProductId,
            unit.InService,
            unit.Built,
            unit.AttributesHash,
            unit.Warranty,
            unit.WarrantyEnd,
            unit.Quantity,
        }).HasDatabaseName("IX_Units_Counts");

        builder.Entity<UsageReading>().HasIndex(reading => new { reading.UnitId, reading.Date }).IsUnique();
        builder.Entity<Suspension>().HasQueryFilter(suspension => suspension.Voided == null);

        var failures = builder.Entity<Failure>();
        failures.HasOne<Product>().WithMany().HasForeignKey(failure => failure.ProductId);
        failures.HasOne<FailureMechanism>().WithMany().HasForeignKey(failure => failure.MechanismId);
        failures.HasIndex(failure => new { failure.ProductId, failure.ClaimKey }).IsUnique();
        failures.HasIndex(failure => failure.Failed);

        // What does not count is seen only by a query that asks for it.
        failures.HasQueryFilter(failure => failure.Voided == null && failure.Quantity > 0);

        var mechanisms = builder.Entity<FailureMechanism>();
        mechanisms.HasOne<Product>().WithMany().HasForeignKey(mechanism => mechanism.ProductId);
        mechanisms.HasIndex(mechanism => new { mechanism.ProductId, mechanism.Key }).IsUnique();

        var confirmations = builder.Entity<Confirmation>();
        confirmations.HasKey(confirmation => new { confirmation.ProductId, confirmation.Key });
        confirmations.HasOne<Product>().WithMany().HasForeignKey(confirmation => confirmation.ProductId);

        builder.Entity<ImportSkips>().HasKey(skips => skips.ImportId);
        builder.Entity<ImportSkips>().HasOne<Import>().WithOne().HasForeignKey<ImportSkips>(skips => skips.ImportId);
        builder.Entity<ColumnMapping>().HasKey(mapping => mapping.Signature);
        builder.Entity<RecordChange>().HasIndex(change => change.ImportId);
        builder.Entity<RecordChange>().HasIndex(change => new { change.Kind, change.RecordId });

        builder.Entity<Analysis>().HasOne<Product>().WithMany().HasForeignKey(analysis => analysis.ProductId);
        builder.Entity<Analysis>().HasIndex(analysis => analysis.Status);

        builder.Entity<Analysis>().HasIndex(analysis => new { analysis.ProductId, analysis.Revision });
        builder.Entity<AnalysisResult>().HasKey(result => result.AnalysisId);
        builder.Entity<AnalysisResult>().HasOne<Analysis>().WithOne().HasForeignKey<AnalysisResult>(result => result.AnalysisId);
        builder.Entity<Delivery>().HasOne<Analysis>().WithMany().HasForeignKey(delivery => delivery.AnalysisId);
        builder.Entity<Delivery>().HasIndex(delivery => delivery.DueAt);
        builder.Entity<MailedAlert>().HasKey(alert => new { alert.ProductId, alert.Key });
        builder.Entity<Company>().Property(company => company.Id).ValueGeneratedNever();
        builder.Entity<LifeDataSet>().HasIndex(set => set.Key).IsUnique();
        var reports = builder.Entity<AnalysisReport>();
        reports.HasKey(report => report.AnalysisId);
        reports.HasOne<Analysis>().WithOne().HasForeignKey<AnalysisReport>(report => report.AnalysisId);

        builder.Entity<CloseResult>().HasKey(result => result.CloseId);
        builder.Entity<CloseResult>().HasOne<Close>().WithOne().HasForeignKey<CloseResult>(result => result.CloseId);
        builder.Entity<CloseRecord>().HasKey(record => record.CloseId);
        builder.Entity<CloseRecord>().HasOne<Close>().WithOne().HasForeignKey<CloseRecord>(record => record.CloseId);
        builder.Entity<CloseMail>().HasOne<Close>().WithMany().HasForeignKey(mail => mail.CloseId);
    }

    private sealed class TermsConverter()
        : ValueConverter<WarrantyTerms, string>(terms => terms.ToString(), text => WarrantyTerms.Parse(text));

    // SQLite gives times back with no kind, and PostgreSQL accepts only UTC.
    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
