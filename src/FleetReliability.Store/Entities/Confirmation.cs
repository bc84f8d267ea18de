namespace FleetReliability.Store.Entities;

/// <summary>Someone has looked at a doubtful value, a gap or a likely duplicate, and found it right.</summary>
internal sealed class Confirmation
{
    public required int ProductId { get; init; }

    /// <summary>That of the <see cref="Warranty.Health.Concern"/>. It holds the value, so a changed one is raised anew.</summary>
    public required string Key { get; init; }

    public required DateTime At { get; init; }

    public required string By { get; init; }
}
