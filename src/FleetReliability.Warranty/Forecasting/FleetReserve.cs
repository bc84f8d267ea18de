namespace FleetReliability.Warranty.Forecasting;

/// <summary>The undiscounted reserve of all the products that are in one currency.</summary>
/// <param name="Products">How many are in it. One whose reserve has no estimate is not.</param>
/// <param name="Total">Null where an analysis did not keep its outcomes, so that only the means can be added.</param>
internal sealed record FleetReserve(string Currency, int Products, double Expected, SimulatedTotal? Total)
{
    /// <summary>One for each currency, in the order of their signs.</summary>
    public static List<FleetReserve> Of(IEnumerable<ProductAnalysis> products) =>
    [
        .. products.Where(product => product is { HasEstimate: true, Reserve: not null })
            .GroupBy(product => product.Options.Currency)
            .OrderBy(alike => alike.Key, StringComparer.Ordinal)
            .Select(alike => Of(alike.Key, [.. alike])),
    ];

    private static FleetReserve Of(string currency, List<ProductAnalysis> products)
    {
        var hasRange = products.Count == 1 || products.TrueForAll(product => product.ReserveOutcomes is not null);
        var parts = products.Select(product =>
            new SimulatedAmount(product.Reserve!, product.Options.Confidence, product.ReserveOutcomes ?? []));
        return new FleetReserve(
            currency,
            products.Count,
            products.Sum(product => product.Reserve!.Expected),
            hasRange ? SimulatedTotal.Of(parts) : null);
    }
}
