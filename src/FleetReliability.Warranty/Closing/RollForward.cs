using System.Text.Json.Serialization;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Closing;

// A booked close is stored as the JSON of these records, so a name here is never changed.

/// <summary>How a reserve moved in a period, after ASC 460-10-50-8(c): of one product, or of one currency.</summary>
/// <remarks>Opening + accruals + adjustments − payments = closing, to the cent.</remarks>
internal sealed record RollForward
{
    public required string Name { get; init; }

    public required string Currency { get; init; }

    public decimal Opening { get; init; }

    /// <summary>The cost over their whole warranty of the units that entered service in the period.</summary>
    public decimal Accruals { get; init; }

    /// <summary>The change in estimate for earlier sales, and in management's own adjustments.</summary>
    public decimal Adjustments => Closing - Opening - Accruals + Payments;

    public decimal Payments { get; init; }

    public decimal Closing { get; init; }

    public decimal Lower { get; init; }

    public decimal Upper { get; init; }

    /// <summary>The part of the closing that is due within twelve months.</summary>
    public decimal Current { get; init; }

    /// <summary>The level of the range. Zero where nothing was estimated.</summary>
    public double Confidence { get; init; }

    /// <summary>The closing as it would be with no discounting.</summary>
    public decimal Undiscounted { get; init; }

    /// <summary>The part of the closing for claims that are on file and not paid.</summary>
    public decimal Unpaid { get; init; }

    /// <summary>The part of the closing that management has added, or taken off.</summary>
    public decimal Management { get; init; }

    /// <summary>The model's undiscounted cost of the claims that are not on file yet.</summary>
    [JsonIgnore]
    public decimal Model => Undiscounted - Unpaid - Management;

    /// <summary>The parts of the adjustments.</summary>
    public ChangeInEstimate Change { get; init; } = new();

    /// <summary>The undiscounted closing without management's part, by the quarter in which it falls due.</summary>
    public IReadOnlyList<QuarterDue> RunOff { get; init; } = [];

    /// <summary>Of a total: its range if all its products were high or low at once.</summary>
    public MoneyRange? Together { get; init; }

    /// <summary>Of a product that has an estimate: what that rests on.</summary>
    public CloseBasis? Basis { get; init; }
}

internal sealed record MoneyRange(decimal Lower, decimal Upper);

internal sealed record QuarterDue(DateOnly Through, decimal Amount);

/// <summary>The reasons why the estimate for earlier sales has changed.</summary>
internal sealed record ChangeInEstimate
{
    /// <summary>The period's claims, less those that the opening reserve held for it.</summary>
    public decimal Claims { get; init; }

    /// <summary>More or fewer claims to come, at the old cost.</summary>
    public decimal Rates { get; init; }

    /// <summary>The same claims to come, at the new cost.</summary>
    public decimal Cost { get; init; }

    /// <summary>The opening as today's settings and records give it, less the opening that was booked.</summary>
    public decimal Records { get; init; }

    /// <summary>What discounting no longer takes off, as the claims come nearer.</summary>
    public decimal Discount { get; init; }

    public decimal Management { get; init; }

    /// <summary>Each part with its name, in the order in which they are shown.</summary>
    public static IReadOnlyList<(string Name, Func<ChangeInEstimate, decimal> Of)> Parts { get; } =
    [
        ("Claims against forecast", change => change.Claims),
        ("Failure rates", change => change.Rates),
        ("Cost of a claim", change => change.Cost),
        ("Settings and records", change => change.Records),
        ("Unwinding of discount", change => change.Discount),
        ("Management", change => change.Management),
    ];
}

/// <summary>One mechanism's part of <see cref="ChangeInEstimate.Rates"/>.</summary>
internal sealed record RateChange(string Mechanism, decimal Amount);

/// <summary>The settings, the data and the findings behind one product's figures.</summary>
internal sealed record CloseBasis
{
    /// <summary>The end of the period, or for a Nevada chart of its last whole month, quarter or year.</summary>
    public required DateOnly AsOf { get; init; }

    public required string Warranty { get; init; }

    public required AnalysisOptions Options { get; init; }

    public required long Units { get; init; }

    /// <summary>Those that entered service in the period.</summary>
    public required long UnitsSold { get; init; }

    public required long Failures { get; init; }

    /// <summary>What to accrue for each new unit. Null where its cover would have no end.</summary>
    public required decimal? RatePerUnit { get; init; }

    /// <summary>The claims still to be reported, by a plain <see cref="Closing.ChainLadder"/>.</summary>
    /// <remarks>Null where the records start late, so that the triangle lacks its early claims.</remarks>
    public required decimal? ChainLadder { get; init; }

    /// <summary>Past forecasts that were replayed, and how many of their ranges held.</summary>
    public required int Replayed { get; init; }

    public required int Held { get; init; }

    /// <summary>The largest first.</summary>
    public required IReadOnlyList<RateChange> RateChanges { get; init; }

    /// <summary>Sentences on the batches, settings and records behind the change in estimate.</summary>
    public required IReadOnlyList<string> Findings { get; init; }

    public required IReadOnlyList<AnalysisWarning> Warnings { get; init; }
}
