using FleetReliability.Warranty.Health;
using FleetReliability.Warranty.Predecessors;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.History;

/// <summary>A number of units with the same dates, the failed ones included.</summary>
public readonly record struct Cohort(UnitDates Dates, long Count);

/// <summary>A return. <paramref name="Unit"/> holds the dates of the cohort that it came from.</summary>
public sealed record FailureRecord(string Serial, UnitDates Unit, DateOnly Failed)
{
    /// <summary>Whether the serial names a lot, whose returns are different units.</summary>
    public bool FromLot { get; init; }

    /// <summary>How many came back.</summary>
    public int Quantity { get; init; } = 1;

    /// <summary>The label as written, or null.</summary>
    public string? Mechanism { get; init; }

    /// <summary>The day it was reported, where that is recorded.</summary>
    public DateOnly? Reported { get; init; }

    /// <summary>The unit's miles, hours or cycles at the failure.</summary>
    public double? Usage { get; init; }

    /// <summary>A single unit's highest reading up to the failure. It can show a usage limit passed where the return gives no usage.</summary>
    public double? EarlierUsage { get; init; }

    /// <summary>The cost of the whole return, all of its quantity.</summary>
    public double? Cost { get; init; }

    /// <summary>Those of its unit. They place it in the history's <see cref="FleetHistory.Attributes"/>.</summary>
    public IReadOnlyList<UnitTrait> Attributes { get; init; } = [];

    /// <summary>
    /// The day on which its unit was built, as the history's <see cref="FleetHistory.Breakdown"/> has it.
    /// </summary>
    public DateOnly? Built { get; init; }

    /// <summary>The day from which the maker knew of it.</summary>
    public DateOnly Known => Reported ?? Failed;

    /// <summary>Its number, by which a warning names it. It bears on no figure.</summary>
    internal string? Claim { get; init; }
}

/// <summary>A unit's usage at the end of a day.</summary>
public readonly record struct UsageRecord(DateOnly InService, DateOnly Date, double Usage)
{
    /// <summary>Tells one unit's readings and returns from another's. Without it, the reading is taken to be an unfailed unit's only one.</summary>
    public string? Serial { get; init; }

    /// <summary>The unit's last day in service, if it has retired.</summary>
    public DateOnly? Retired { get; init; }

    /// <summary>The size of the lot that it stands for.</summary>
    public long Count { get; init; } = 1;

    /// <summary>The day on which its unit was built, where that is known.</summary>
    public DateOnly? Built { get; init; }

    /// <summary>Its unit's own terms, as <see cref="UnitDates.Warranty"/> has them.</summary>
    public WarrantyTerms? Warranty { get; init; }

    /// <summary>The last day of its unit's own cover, as <see cref="UnitDates.WarrantyEnd"/> has it.</summary>
    public DateOnly? WarrantyEnd { get; init; }

    /// <summary>Those of its unit. Null stands for none.</summary>
    public IReadOnlyList<UnitTrait>? Attributes { get; init; }
}

/// <summary>All that an analysis knows of one product: the units as counts, and the returns one by one.</summary>
public sealed record FleetHistory(
    string Product, IReadOnlyList<Cohort> Cohorts, IReadOnlyList<FailureRecord> Failures, IReadOnlyList<UsageRecord> Readings)
{
    /// <summary>The same units again, once for each attribute that they have.</summary>
    public IReadOnlyList<AttributeGroup> Attributes { get; init; } = [];

    /// <summary>
    /// The same units again, by their build day and all their attributes at once. Without it, no attribute enters the
    /// forecast, and a declared change counts from the nearest start of a month.
    /// </summary>
    public IReadOnlyList<UnitCount> Breakdown { get; init; } = [];

    /// <summary>Null where the records have real dates.</summary>
    public NevadaLayout? Chart { get; init; }

    /// <summary>The product that this one starts from, if any. Each analysis cuts it back to its own date.</summary>
    public Predecessor? Predecessor { get; init; }

    /// <summary>They cost money, but are no failures, and their units live on.</summary>
    internal IReadOnlyList<FailureRecord> ClaimsBeforeDelivery { get; init; } = [];

    /// <summary>What the counts cannot show of slips in the records. It bears on no figure.</summary>
    internal RecordChecks Checks { get; init; } = new();

    /// <summary>The history as it stood at the end of this day: whatever was sold, failed, reported or retired later is gone.</summary>
    public FleetHistory AsOf(DateOnly date)
    {
        UnitDates Cut(UnitDates dates) => dates.Retired > date ? dates with { Retired = null } : dates;
        bool HasBegun(UnitDates dates) => (dates.InService ?? dates.BuildMonth) <= date;
        IReadOnlyList<Cohort> Known(IEnumerable<Cohort> cohorts) =>
            Merge(cohorts.Where(c => HasBegun(c.Dates)).Select(c => c with { Dates = Cut(c.Dates) }));

        var failures = new List<FailureRecord>(Failures.Count);
        foreach (var failure in Failures)
        {
            if (failure.Known <= date)
            {
                failures.Add(failure.Unit.Retired > date ? failure with { Unit = Cut(failure.Unit) } : failure);
            }
        }

        return new FleetHistory(
            Product,
            Known(Cohorts),
            failures,
            [.. Readings.Where(reading => reading.Date <= date).Select(r => r.Retired > date ? r with { Retired = null } : r)])
        {
            Chart = Chart,
            Predecessor = Predecessor,
            ClaimsBeforeDelivery = [.. ClaimsBeforeDelivery.Where(claim => claim.Known <= date)],
            Breakdown =
            [
                .. Breakdown.Where(units => HasBegun(units.Dates))
                    .Select(units => units with { Dates = Cut(units.Dates) }),
            ],
            Attributes = [.. Attributes.Select(group => group with { Cohorts = Known(group.Cohorts) }).Where(group => group.Cohorts.Count > 0)],
        };
    }

    /// <summary>A SHA-256 digest of the records that ignores their order, to tell whether two analyses saw the same data.</summary>
    public string Fingerprint() => RecordDigest.Of(this);

    /// <summary>Adds up the cohorts that have the same dates, drops the empty ones, and sorts them.</summary>
    internal static IReadOnlyList<Cohort> Merge(IEnumerable<Cohort> cohorts) => new CohortTotals(cohorts).Sorted();
}
