namespace FleetReliability.Warranty.Costs;

internal enum CostTermKind
{
    /// <summary>A new level from some month on, for one mechanism or for all.</summary>
    Step,

    /// <summary>A steady rise or fall with the calendar.</summary>
    Trend,

    /// <summary>A steady rise or fall with the unit's age.</summary>
    Age,
}

/// <summary>One way in which the log of a claim's cost may vary.</summary>
/// <param name="FromMonth">Of a step, as a month number.</param>
/// <param name="Mechanism">The one that a step is confined to, if any.</param>
internal sealed record CostTerm(CostTermKind Kind, int FromMonth = 0, string? Mechanism = null)
{
    public static CostTerm Trend { get; } = new(CostTermKind.Trend);

    public static CostTerm Age { get; } = new(CostTermKind.Age);

    /// <summary>The standard deviation of its coefficient before any data: for the step, or for each year.</summary>
    public double PriorSpread => Kind switch { CostTermKind.Step => 0.3, CostTermKind.Trend => 0.08, _ => 0.25 };

    /// <summary>Its value in a month of the calendar. Age has none.</summary>
    public double At(string? mechanism, int month) => Kind switch
    {
        CostTermKind.Step => month >= FromMonth && (Mechanism is null || Mechanism == mechanism) ? 1 : 0,
        CostTermKind.Trend => month / 12.0,
        _ => 0,
    };
}
