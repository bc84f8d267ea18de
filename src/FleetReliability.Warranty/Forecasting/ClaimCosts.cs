using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The mean cost of one failure by each mechanism.</summary>
internal static class ClaimCosts
{
    /// <summary>
    /// A return without a cost is priced at <paramref name="setting"/>, or is passed over if there is none.
    /// A mechanism with no priced return is absent from the result.
    /// </summary>
    public static IReadOnlyDictionary<string, double> Estimate(ILookup<string, CountedFailure> byMechanism, double? setting) =>
        byMechanism
            .Select(group => (group.Key, Priced: group.Where(failure => (failure.Record.Cost ?? setting) is not null).ToList()))
            .Where(group => group.Priced.Count > 0)
            .ToDictionary(
                group => group.Key,
                group => group.Priced.Sum(failure => ((failure.Record.Cost / failure.Record.Quantity) ?? setting ?? 0) * failure.Quantity)
                    / group.Priced.Sum(failure => (double)failure.Quantity));
}
