using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>A row of a units file that is kept.</summary>
internal sealed record UnitRow(Place Place, string Product, UnitFacts Facts)
{
    public double? Usage { get; init; }

    public DateOnly? UsageDate { get; init; }

    /// <summary>The cells of the other columns that are not blank.</summary>
    public IReadOnlyList<UnitTrait> Attributes { get; init; } = [];
}
