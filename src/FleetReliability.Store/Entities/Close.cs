using System.Text.Json;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Closing;

namespace FleetReliability.Store.Entities;

internal enum CloseStatus
{
    Queued,
    Running,
    Failed,
    Draft,
    Booked,

    /// <summary>It was booked, and an admin has set it aside. Its figures and documents stay.</summary>
    Reopened,
}

/// <summary>The close of one period for the whole company, and how far it has come.</summary>
internal sealed class Close
{
    public int Id { get; init; }

    public CloseStatus Status { get; set; }

    public required DateOnly From { get; init; }

    public required DateOnly Through { get; init; }

    /// <inheritdoc cref="ClosePeriod.LedgerStart"/>
    public required DateOnly LedgerStart { get; init; }

    /// <summary>The booked close that it follows. Null for the first.</summary>
    public required int? PreviousId { get; init; }

    public required bool Scheduled { get; init; }

    public required DateTime RequestedAt { get; init; }

    public required string RequestedBy { get; init; }

    /// <summary>How often a job has begun it.</summary>
    public int Starts { get; set; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; set; }

    public string? ProgramVersion { get; set; }

    /// <summary>Its <see cref="ManagementAdjustment"/>s, as JSON.</summary>
    public required string Adjustments { get; set; }

    /// <summary>Rises with each change to the adjustments, so that no one books figures that they have not seen.</summary>
    public int Version { get; set; } = 1;

    public DateTime? BookedAt { get; set; }

    public string? BookedBy { get; set; }

    public DateTime? ReopenedAt { get; set; }

    public string? ReopenedBy { get; set; }

    public string? ReopenReason { get; set; }

    public ClosePeriod Period() => new(From, Through, LedgerStart);

    public List<ManagementAdjustment> ReadAdjustments() => JsonSerializer.Deserialize<List<ManagementAdjustment>>(Adjustments, AnalysisJson.Options)!;

    /// <summary>"close 3 (2025-04-01 to 2025-06-30)".</summary>
    public string Named() => $"close {Id} ({From.Iso()} to {Through.Iso()})";
}

/// <summary>What the model found for a close. It is never changed.</summary>
internal sealed class CloseResult
{
    public required int CloseId { get; init; }

    /// <summary>A <see cref="ProductClose"/> for each product, as JSON.</summary>
    public required string Figures { get; init; }

    /// <summary>What tells whether the records have changed since, as JSON.</summary>
    public required string Inputs { get; init; }

    /// <summary>Each product's <see cref="LedgerEntry"/>s by its key, as JSON in gzip.</summary>
    public required byte[] Claims { get; init; }
}

/// <summary>A close as it was booked. It is never changed.</summary>
internal sealed class CloseRecord
{
    public required int CloseId { get; init; }

    /// <summary>The <see cref="CloseStatement"/>, as JSON.</summary>
    public required string Statement { get; init; }

    public required byte[] Memo { get; init; }

    public required byte[] Workbook { get; init; }
}
