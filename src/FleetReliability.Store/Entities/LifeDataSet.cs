namespace FleetReliability.Store.Entities;

/// <summary>A life table saved from the workbench.</summary>
internal sealed class LifeDataSet
{
    public int Id { get; init; }

    public required string Name { get; set; }

    /// <summary>The name's <see cref="Warranty.Mechanisms.Label.Key"/>.</summary>
    public required string Key { get; set; }

    public DateTime SavedAt { get; set; }

    /// <summary>A CSV file in the plain layout of a life table.</summary>
    public byte[] Table { get; set; } = [];

    /// <summary>The workbench's fields, as a JSON object of strings.</summary>
    public string Choices { get; set; } = "{}";
}
