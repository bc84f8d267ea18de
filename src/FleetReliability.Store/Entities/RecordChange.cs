namespace FleetReliability.Store.Entities;

internal interface IRecord
{
    long Id { get; }

    /// <summary>The import that added it; null if it was logged by itself.</summary>
    int? AddedBy { get; }
}

/// <summary>A record that a person can edit or void.</summary>
internal interface IEditable : IRecord
{
    long UnitId { get; }

    /// <summary>Rises with each change. An edit names the version that it started from.</summary>
    int Version { get; set; }

    /// <summary>Why it does not count, such as "no fault found"; null while it does.</summary>
    string? Voided { get; set; }
}

internal enum RecordKind
{
    Unit,
    Reading,
    Return,
    Suspension,
}

/// <summary>What a record held before an import or a person changed it.</summary>
internal sealed class RecordChange
{
    public long Id { get; init; }

    /// <summary>Null for an edit.</summary>
    public int? ImportId { get; init; }

    public required DateTime At { get; init; }

    public required RecordKind Kind { get; init; }

    public required long RecordId { get; init; }

    /// <summary>The changed properties as a JSON object. A migration that renames one must rename it here too.</summary>
    public required string Before { get; init; }
}
