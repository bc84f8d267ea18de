namespace FleetReliability.Store.Entities;

/// <summary>Who changed what, and when. It is stored in the same transaction as the change.</summary>
internal sealed class AuditEntry
{
    public long Id { get; init; }

    public required DateTime At { get; init; }

    public required string Who { get; init; }

    public required string What { get; init; }
}
