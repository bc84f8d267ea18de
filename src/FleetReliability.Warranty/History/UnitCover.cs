using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.History;

/// <summary>What a unit's own record says of its cover. The default says nothing.</summary>
/// <param name="LastDay">The last day that is covered.</param>
internal readonly record struct OwnTerms(WarrantyTerms? Warranty, DateOnly? LastDay)
{
    public bool AreGiven => Warranty is not null || LastDay is not null;

    public static OwnTerms Of(UnitDates unit) => new(unit.Warranty, unit.WarrantyEnd);

    public static OwnTerms Of(UsageRecord reading) => new(reading.Warranty, reading.WarrantyEnd);

    /// <summary>The cover in force. A unit's warranty takes the place of its product's, usage limit and all.</summary>
    public UnitCover Over(WarrantyTerms product) => new(Warranty ?? product, LastDay);
}

/// <summary>The cover that is in force for one unit.</summary>
/// <param name="LastDay">The last day that is covered. It overrides the terms' months, but not their limit.</param>
internal readonly record struct UnitCover(WarrantyTerms Terms, DateOnly? LastDay = null)
{
    /// <summary>Whether it ends by time.</summary>
    public bool Ends => LastDay is not null || Terms.Months is not null;

    /// <inheritdoc cref="WarrantyTerms.UsageLimit"/>
    public double? UsageLimit => Terms.UsageLimit;

    /// <summary>The last day that is covered, or null where there is no end.</summary>
    public DateOnly? Through(DateOnly inService) => LastDay ?? Terms.End(inService)?.AddDays(-1);

    /// <inheritdoc cref="WarrantyTerms.CoveredDays"/>
    public int CoveredDays(DateOnly inService) =>
        LastDay is { } last ? Math.Max(0, last.DayNumber + 1 - inService.DayNumber) : Terms.CoveredDays(inService);

    /// <inheritdoc cref="WarrantyTerms.Covers"/>
    public bool Covers(DateOnly inService, DateOnly date, double? usage = null) =>
        !(date > Through(inService)) && !(usage > UsageLimit);
}
