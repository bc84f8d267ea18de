using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The mean cost of one failure by each mechanism.</summary>
internal static class ClaimCosts
{
    /// <summary>
    /// A return without a cost is priced at <paramref name="setting"/>, or is passed over if there is none. A mechanism with no priced
    /// return takes the mean of the others, with a warning. The result is empty if no return is priced.
    /// </summary>
    public static IReadOnlyDictionary<string, double> Estimate(
        ILookup<string, CountedFailure> byMechanism, double? setting, List<AnalysisWarning> warnings)
    {
        if (Mean(byMechanism.SelectMany(group => group), setting) is not { } overall)
        {
            return new Dictionary<string, double>();
        }

        var means = byMechanism.ToDictionary(group => group.Key, group => Mean(group, setting));
        warnings.AddRange(means.Where(mean => mean.Value is null).Select(mean => new AnalysisWarning(
            "cost-assumed",
            FormattableString.Invariant($"No return of '{mean.Key}' gives a cost, so its claims are priced at the mean of the others, {overall:N2}. ")
                + "Give those returns a cost, or set a claim cost.",
            mean.Key)));
        return means.ToDictionary(mean => mean.Key, mean => mean.Value ?? overall);
    }

    private static double? Mean(IEnumerable<CountedFailure> failures, double? setting)
    {
        var priced = failures.Select(f => (Each: (f.Record.Cost / f.Record.Quantity) ?? setting, f.Quantity)).Where(f => f.Each is not null).ToList();
        return priced.Count == 0 ? null : priced.Sum(f => f.Each * f.Quantity) / priced.Sum(f => (double)f.Quantity);
    }
}
