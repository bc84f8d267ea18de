namespace FleetReliability.Store.Entities;

/// <summary>One or more files that were stored together.</summary>
internal sealed class Import
{
    public int Id { get; init; }

    public required List<string> FileNames { get; init; }

    /// <summary>The SHA-256 digest of each file.</summary>
    public required List<string> FileHashes { get; init; }

    public required DateTime ImportedAt { get; init; }

    public int Added { get; set; }

    public int Updated { get; set; }

    public int Unchanged { get; set; }
}
