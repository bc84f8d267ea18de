namespace FleetReliability.Intake.Fleets;

/// <summary>Something that happened to a unit that is listed elsewhere.</summary>
internal abstract record UnitEvent(Place Place, string? Product, string Serial)
{
    /// <summary>Follows the message that its unit is unknown.</summary>
    public string? Advice { get; init; }
}
