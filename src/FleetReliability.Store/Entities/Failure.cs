using FleetReliability.Intake.Fleets;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Store.Entities;

/// <summary>A return.</summary>
internal sealed class Failure
{
    public long Id { get; init; }

    public required int ProductId { get; init; }

    public long UnitId { get; set; }

    public int? MechanismId { get; set; }

    public FailureMechanism? Mechanism { get; set; }

    public DateOnly Failed { get; set; }

    public DateOnly? Reported { get; set; }

    public int Quantity { get; set; } = 1;

    public double? Usage { get; set; }

    /// <summary>Of the whole return. It feeds an estimate and no ledger, so a double serves.</summary>
    public double? Cost { get; set; }

    /// <summary>Unique within the product.</summary>
    public string? Claim { get; init; }

    /// <summary>See <see cref="ReturnRow.Occurrence"/>.</summary>
    public int Occurrence { get; init; } = 1;

    public string? Note { get; set; }

    /// <summary>The import that added it or last changed it; null if it was logged by itself.</summary>
    public int? ImportId { get; set; }

    /// <summary>Whether it has the row's date and mechanism. The mechanism must be loaded.</summary>
    public bool Resembles(ReturnRow row) => Failed == row.Failed && (Mechanism?.Key ?? "") == row.MechanismKey;
}

/// <summary>One way in which a product fails.</summary>
internal sealed class FailureMechanism
{
    public int Id { get; init; }

    public required int ProductId { get; init; }

    /// <summary>As first spelled.</summary>
    public required string Name { get; init; }

    /// <summary>The name's <see cref="Label.Key"/>.</summary>
    public required string Key { get; init; }
}
