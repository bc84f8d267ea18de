using System.Text.Json;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Store.Entities;

/// <summary>A return.</summary>
internal sealed class Failure : IEditable
{
    public long Id { get; init; }

    public required int ProductId { get; init; }

    public long UnitId { get; set; }

    /// <summary>The label that it was given, which may since have become an alias.</summary>
    public int? MechanismId { get; set; }

    public DateOnly Failed { get; set; }

    public DateOnly? Reported { get; set; }

    /// <summary>Zero where a later Nevada chart has taken the cell back.</summary>
    public int Quantity { get; set; } = 1;

    public double? Usage { get; set; }

    /// <summary>Of the whole return. It feeds an estimate and no ledger, so a double serves.</summary>
    public double? Cost { get; set; }

    public string? Claim { get; set; }

    /// <summary>The claim's <see cref="SerialKey"/>, which is unique within the product.</summary>
    public string? ClaimKey { get; set; }

    public string? Note { get; set; }

    public string? Voided { get; set; }

    /// <summary>Once someone has edited it, the <see cref="ReturnFacts"/> that its source last gave, as JSON.</summary>
    public string? AsImported { get; set; }

    public int Version { get; set; } = 1;

    public int? AddedBy { get; init; }

    public ReturnFacts Facts() => new(UnitId, Failed, MechanismId, Reported, Quantity, Usage, Cost, Claim, Note);

    /// <summary>What a file that has not changed would say of it.</summary>
    public ReturnFacts Source() => AsImported is null ? Facts() : JsonSerializer.Deserialize<ReturnFacts>(AsImported)!;

    public void Set(ReturnFacts facts)
    {
        (UnitId, Failed, MechanismId, Reported, Quantity, Usage, Cost, Claim, Note) = facts;
        ClaimKey = Claim is null ? null : SerialKey.Of(Claim);
    }
}

internal sealed record ReturnFacts(
    long UnitId, DateOnly Failed, int? MechanismId, DateOnly? Reported, int Quantity, double? Usage, double? Cost, string? Claim, string? Note);

/// <summary>A label for one way in which a product fails.</summary>
internal sealed class FailureMechanism
{
    public int Id { get; init; }

    public required int ProductId { get; init; }

    /// <summary>As first spelled.</summary>
    public required string Name { get; set; }

    /// <summary>The name's <see cref="Label.Key"/>.</summary>
    public required string Key { get; init; }

    /// <summary>The mechanism that it was renamed to or merged into, which is itself no alias.</summary>
    public int? AliasOf { get; set; }
}
