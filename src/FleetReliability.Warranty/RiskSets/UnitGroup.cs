using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>
/// Units with the same dates, terms and rate of use, or the parts fitted to them. Every age here is the unit's.
/// </summary>
/// <param name="Count">It is fractional where units are spread over start dates by chance.</param>
/// <param name="DailyUsage">Null where it is not known.</param>
internal readonly record struct UnitGroup(DateOnly Start, DateOnly? Retired, double Count, double? DailyUsage = null)
{
    public TimeScale TimeScale { get; init; }

    public OwnTerms OwnTerms { get; init; }

    /// <summary>The day of the unit's age on which the part was renewed, or null for an original part.</summary>
    public int? RenewalDay { get; init; }

    /// <summary>The unit's age when the part was new.</summary>
    public double InstallAge => RenewalDay is { } day ? day + (TimeScale.IsMonthly ? 0.5 : 0) : TimeScale.StartAge;

    /// <summary>
    /// The age at the end of the last day in service, or <see cref="int.MaxValue"/> if there is none.
    /// </summary>
    public int RetirementAge => Retired is { } date ? AgeAt(date) : int.MaxValue;

    /// <summary>The age at the end of this date, had the units not retired. Zero or less before they start.</summary>
    public int AgeAt(DateOnly date) => TimeScale.StepsBetween(Start, date) + 1;

    /// <inheritdoc cref="TimeScale.WarrantyEndAge"/>
    /// <param name="terms">The product's. The units' own override them.</param>
    public double WarrantyEndAge(WarrantyTerms terms) => TimeScale.WarrantyEndAge(OwnTerms.Over(terms), Start);

    /// <summary>The usage beyond which a failure is no claim. Infinite where there is no limit.</summary>
    /// <param name="terms">The product's. The units' own override them.</param>
    public double UsageLimit(WarrantyTerms terms) => OwnTerms.Over(terms).UsageLimit ?? double.PositiveInfinity;
}
