using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>A row of a units file that is kept.</summary>
internal sealed record UnitRow(Place Place, string Product, UnitFacts Facts)
{
    public double? Usage { get; init; }

    public DateOnly? UsageDate { get; init; }

    /// <summary>The cells of the other columns that are not blank.</summary>
    public IReadOnlyList<UnitTrait> Attributes { get; init; } = [];

    /// <summary>The names that the cells which gave its own warranty would have as attributes.</summary>
    public IReadOnlyList<string> CoverNames { get; init; } = [];
}
