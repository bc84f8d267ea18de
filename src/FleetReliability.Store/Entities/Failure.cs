using System.Text.Json;
using FleetReliability.Intake.Claims;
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

    /// <summary>The claim's <see cref="ClaimLine"/>s as JSON, as files gave them. Null where they gave no more than a cost.</summary>
    public string? Lines { get; private set; }

    /// <summary>The last date of payment among its lines.</summary>
    public DateOnly? Paid { get; private set; }

    /// <summary>Its attributes' values and its status in capitals, a line each, for a search.</summary>
    public string? Keywords { get; private set; }

    /// <summary>For a claim that was rejected, its status.</summary>
    public string? Voided { get; set; }

    /// <summary>Once someone has edited it, the <see cref="ReturnFacts"/> that its source last gave, as JSON.</summary>
    public string? AsImported { get; set; }

    public int Version { get; set; } = 1;

    public int? AddedBy { get; init; }

    public ReturnFacts Facts() => new(UnitId, Failed, MechanismId, Reported, Quantity, Usage, Cost, Claim, Note);

    /// <summary>What a file that has not changed would say of it.</summary>
    public ReturnFacts Source() => AsImported is null ? Facts() : JsonSerializer.Deserialize<ReturnFacts>(AsImported)!;

    public IReadOnlyList<ClaimLine> ReadLines() => ClaimLine.Read(Lines);

    /// <summary>Whether it is its status that voids it, and no person.</summary>
    public bool IsRejected() => Voided is not null && ReadLines() is var lines && lines.AreRejected() && lines.Status() == Voided;

    /// <summary>A rejection voids it, and a later approval restores it. What a person has voided or restored stays so until then.</summary>
    public void SetLines(IReadOnlyList<ClaimLine> lines)
    {
        if (IsRejected() || (Voided is null && !ReadLines().AreRejected()))
        {
            Voided = lines.AreRejected() ? lines.Status() : null;
        }

        var words = lines.SelectMany(line => (line.Attributes?.Values ?? Enumerable.Empty<string?>()).Append(line.Status)).OfType<string>().Distinct();
        Keywords = string.Join('\n', words) is { Length: > 0 } text ? SerialKey.Of(text) : null;
        (Lines, Paid) = (ClaimLine.Write(lines), lines.Paid());
    }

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
