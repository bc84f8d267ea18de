using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Closing;

/// <summary>An amount of a claim, and the day on which it counts as paid.</summary>
internal sealed record Payment(DateOnly Date, decimal Amount);

/// <summary>A claim as the books see it. Every claim that is not voided is one, whether or not a fit uses it.</summary>
internal sealed record ClaimOnFile(string Serial, UnitDates Unit, DateOnly Failed)
{
    public string? Number { get; init; }

    public string? Mechanism { get; init; }

    public DateOnly? Reported { get; init; }

    /// <summary>The last of its dates of payment.</summary>
    public DateOnly? Paid { get; init; }

    public int Quantity { get; init; } = 1;

    public decimal? Cost { get; init; }

    /// <summary>Those of its lines that were paid before the rest.</summary>
    public IReadOnlyList<Payment> EarlierPayments { get; init; } = [];

    public DateOnly Known => Reported ?? Failed;

    public DateOnly PaidOn => Paid ?? Known;
}
