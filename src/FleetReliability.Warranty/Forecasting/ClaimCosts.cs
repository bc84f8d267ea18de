using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The cost of one claim: gamma, with a mean that is itself known only from so many returns.</summary>
/// <param name="Variation">The standard deviation over the mean.</param>
internal sealed record ClaimCost(double Mean, double Variation = 0, double Returns = double.PositiveInfinity)
{
    public double DrawMean(Random random) => random.NextGamma(Mean, Variation / Math.Sqrt(Returns));

    public double DrawTotal(long claims, double mean, Random random) => claims == 0 ? 0 : random.NextGamma(claims * mean, Variation / Math.Sqrt(claims));
}

/// <summary>Prices each mechanism's claims.</summary>
internal static class ClaimCosts
{
    private const int FewestForASpread = 5;

    /// <summary>
    /// A return without a cost is priced at <paramref name="setting"/>, or is passed over if there is none. A mechanism with no priced
    /// return takes the mean of the others, with a warning. The result is null if no claim can be priced.
    /// </summary>
    public static ClaimCost[]? Estimate(IEnumerable<string> mechanisms, List<CountedFailure> failures, double? setting, List<AnalysisWarning> warnings)
    {
        if ((setting is null && !failures.Exists(failure => failure.Record.Cost is not null)) || Of(failures, setting) is not { } overall)
        {
            return setting is { } cost ? [.. mechanisms.Select(_ => new ClaimCost(cost))] : null;
        }

        ClaimCost Assumed(string name)
        {
            warnings.Add(new AnalysisWarning(
                WarningCodes.CostAssumed,
                FormattableString.Invariant($"No return of '{name}' gives a cost, so its claims are priced at the mean of the others, {overall.Mean:N2}. ")
                    + "Give those returns a cost, or set a claim cost.",
                name));
            return overall with { Returns = 1 };
        }

        var byMechanism = failures.ToLookup(failure => failure.Mechanism);
        return
        [
            .. mechanisms.Select(name => Of(byMechanism[name], setting) switch
            {
                null => Assumed(name),
                { Returns: < FewestForASpread } few => few with { Variation = Math.Max(few.Variation, overall.Variation) },
                var cost => cost,
            }),
        ];
    }

    /// <summary>The claims on file and the reserve, over the units put in service.</summary>
    public static Prediction PerUnit(FleetModel model, Prediction reserve)
    {
        var means = model.Simulation.Causes.Zip(model.Costs!).ToDictionary(pair => pair.First.Name, pair => pair.Second.Mean);
        var paid = model.Fleet.Failures.Where(failure => failure.UnderWarranty)
            .Sum(failure => failure.Record.Cost ?? (failure.Quantity * (model.Fleet.Options.ClaimCost ?? means.GetValueOrDefault(failure.Mechanism))));
        double Each(double ahead) => (paid + ahead) / Math.Max(1, model.Fleet.Units);

        return new Prediction(Each(reserve.Expected), Each(reserve.Lower), Each(reserve.Upper));
    }

    private static ClaimCost? Of(IEnumerable<CountedFailure> failures, double? setting)
    {
        List<Portion> priced =
        [
            .. failures.Where(f => (f.Record.Cost ?? setting) is not null)
                .Select(f => new Portion((f.Record.Cost / f.Record.Quantity) ?? setting!.Value, f.Quantity)),
        ];
        if (priced.Count == 0)
        {
            return null;
        }

        var mean = Portion.Mean(priced);
        var variance = Portion.Mean([.. priced.Select(p => p with { Value = Math.Pow(p.Value - mean, 2) })]) * priced.Count / Math.Max(1, priced.Count - 1);
        return failures.Any(failure => failure.Record.Cost is not null)
            ? new ClaimCost(mean, mean > 0 ? Math.Sqrt(variance) / mean : 0, priced.Count)
            : new ClaimCost(mean);
    }
}
