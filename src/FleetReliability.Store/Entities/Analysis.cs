namespace FleetReliability.Store.Entities;

internal enum AnalysisStatus
{
    Queued,
    Running,
    Failed,

    /// <summary>The result and its PDF are both stored.</summary>
    Done,
}

/// <summary>A request for an analysis, and how far it has come. A stored result is never changed.</summary>
internal sealed class Analysis
{
    public int Id { get; init; }

    public required int ProductId { get; init; }

    public AnalysisStatus Status { get; init; }

    /// <summary>How often a job has begun it since it was requested, or last failed.</summary>
    public int Starts { get; init; }

    public required bool Scheduled { get; init; }

    public required DateTime RequestedAt { get; init; }

    public DateTime? FinishedAt { get; init; }

    public required DateOnly AsOf { get; init; }

    /// <summary>The date through which the product's returns were complete at the request. An earlier as-of date looks back.</summary>
    public required DateOnly DataThrough { get; init; }

    /// <summary>The product's warranty at the request.</summary>
    public required string Warranty { get; init; }

    /// <summary>The product's options at the request.</summary>
    public required string Options { get; init; }

    /// <summary>The product's revision at the request.</summary>
    public required long Revision { get; init; }

    /// <summary>A digest of the records that it saw. Null until it has a result.</summary>
    public string? Fingerprint { get; init; }

    /// <summary>The newest unit on file when it ran. Later ones are no part of its forecast, and are left out of its score.</summary>
    public long? LastUnitId { get; init; }

    public string? ProgramVersion { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; init; }
}

/// <summary>What an analysis found, kept apart so that lists of analyses stay light.</summary>
internal sealed class AnalysisResult
{
    public required int AnalysisId { get; init; }

    /// <summary>The version of the layout of the JSON.</summary>
    public required int Format { get; init; }

    /// <summary>A product analysis.</summary>
    public required string Json { get; init; }

    /// <summary>Its cohort curves, as JSON too.</summary>
    public required string Cohorts { get; init; }
}

/// <summary>An analysis's PDF.</summary>
internal sealed class AnalysisReport
{
    public required int AnalysisId { get; init; }

    public required byte[] Pdf { get; init; }
}
