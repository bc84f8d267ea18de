namespace FleetReliability.Intake.Fleets;

/// <summary>What a store holds already, as far as that bears on how files are read.</summary>
internal sealed record StoredFleet
{
    /// <summary>The products that have each of some serials, by its <see cref="Values.SerialKey"/>.</summary>
    public required Func<IReadOnlyList<string>, ILookup<string, string>> ProductsOf { get; init; }

    /// <summary>The months whose sales are stored as a count, each by its product and its first day.</summary>
    public required IReadOnlyList<(string Product, DateOnly Month)> SoldMonths { get; init; }

    /// <summary>Whether a product's warranty is stored as an attribute of some name, which then stays one.</summary>
    public required Func<string, string, bool> HasAsAttribute { get; init; }
}
