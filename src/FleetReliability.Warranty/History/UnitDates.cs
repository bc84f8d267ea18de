using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.History;

/// <summary>The dates that an analysis knows of a unit. At least one of the first two is given. They sort in this order.</summary>
public readonly record struct UnitDates
{
    // Each is a day number plus one, or zero for none, so that millions can be hashed and compared as plain integers.
    private readonly int inService;
    private readonly int buildMonth;
    private readonly int retired;
    private readonly int warrantyEnd;

    /// <summary>Keeps only the month of <paramref name="built"/>, so that units fall into few groups.</summary>
    public UnitDates(DateOnly? inService, DateOnly? built = null, DateOnly? retired = null)
    {
        if (inService is null && built is null)
        {
            throw new ArgumentException("A unit needs an in-service date or a build date.", nameof(inService));
        }

        (this.inService, buildMonth, this.retired) = (Number(inService), built is { } day ? day.DayNumber + 2 - day.Day : 0, Number(retired));
    }

    /// <summary>The unit enters service as this day begins.</summary>
    public DateOnly? InService => Date(inService);

    /// <summary>The first day of the month in which it was built.</summary>
    public DateOnly? BuildMonth => Date(buildMonth);

    /// <summary>Its last day in service.</summary>
    public DateOnly? Retired
    {
        get => Date(retired);
        init => retired = Number(value);
    }

    /// <summary>Its own terms, which override the product's. Null where it has none.</summary>
    public WarrantyTerms? Warranty { get; init; }

    /// <summary>
    /// The last day of its own cover. It overrides the months of any terms, but not their usage limit.
    /// </summary>
    public DateOnly? WarrantyEnd
    {
        get => Date(warrantyEnd);
        init => warrantyEnd = Number(value);
    }

    /// <inheritdoc/>
    public bool Equals(UnitDates other) =>
        inService == other.inService
        && buildMonth == other.buildMonth
        && retired == other.retired
        && warrantyEnd == other.warrantyEnd
        && Warranty == other.Warranty;

    /// <inheritdoc/>
    public override int GetHashCode() =>
        (((inService * 7919) + buildMonth) * 104_729) + retired + (31 * warrantyEnd)
        + (1_299_709 * (Warranty?.Months ?? 0));

    internal static int Compare(UnitDates x, UnitDates y) =>
        x.inService != y.inService ? x.inService - y.inService
        : x.buildMonth != y.buildMonth ? x.buildMonth - y.buildMonth
        : x.retired != y.retired ? x.retired - y.retired
        : x.warrantyEnd != y.warrantyEnd ? x.warrantyEnd - y.warrantyEnd
        : x.Warranty == y.Warranty ? 0
        : string.CompareOrdinal(x.Warranty?.ToString(), y.Warranty?.ToString());

    private static int Number(DateOnly? date) => date is { } day ? day.DayNumber + 1 : 0;

    private static DateOnly? Date(int number) => number == 0 ? null : DateOnly.FromDayNumber(number - 1);
}
