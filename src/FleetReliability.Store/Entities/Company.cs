namespace FleetReliability.Store.Entities;

/// <summary>Whose reports these are. A store has one at most.</summary>
internal sealed class Company
{
    public int Id { get; init; } = 1;

    public string Name { get; set; } = "";

    /// <summary>For the products that state none.</summary>
    public string Currency { get; set; } = "";

    public bool IsLetterSize { get; set; }

    public byte[]? Logo { get; set; }
}
