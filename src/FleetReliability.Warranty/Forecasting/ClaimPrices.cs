using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The cost of one claim: gamma, with a mean that is itself known only from so many returns.</summary>
/// <param name="Variation">The standard deviation over the mean.</param>
internal sealed record ClaimPrice(double Mean, double Variation = 0, double Returns = double.PositiveInfinity)
{
    public double DrawMean(Random random) => random.NextGamma(Mean, Variation / Math.Sqrt(Returns));

    /// <param name="mean">One from <see cref="DrawMean"/>.</param>
    public double DrawTotal(long claims, double mean, Random random) =>
        claims == 0 ? 0 : random.NextGamma(claims * mean, Variation / Math.Sqrt(claims));
}

/// <summary>What each mechanism's claims cost, from its past returns.</summary>
/// <param name="ByMechanism">In the order of the names.</param>
internal sealed record ClaimPrices(
    IReadOnlyList<string> Mechanisms, IReadOnlyList<ClaimPrice> ByMechanism, IReadOnlyList<AnalysisWarning> Warnings)
{
    private const int FewestForASpread = 5;

    /// <summary>Null if no claim can be priced.</summary>
    /// <remarks>
    /// A return without a cost is priced at the option's claim cost, or is passed over if there is none. A mechanism
    /// with no priced return takes the mean of the others, with a warning.
    /// </remarks>
    public static ClaimPrices? Of(RiskSet riskSet, IReadOnlyList<string> mechanisms)
    {
        var setCost = riskSet.Options.ClaimCost;
        if (Estimate(riskSet.Failures, setCost) is not { } overall)
        {
            return setCost is { } cost ? new(mechanisms, [.. mechanisms.Select(_ => new ClaimPrice(cost))], []) : null;
        }

        var failuresOf = riskSet.Failures.ToLookup(failure => failure.Mechanism);
        var prices = new List<ClaimPrice>();
        var warnings = new List<AnalysisWarning>();
        foreach (var mechanism in mechanisms)
        {
            var own = Estimate(failuresOf[mechanism], setCost);
            if (own is null)
            {
                prices.Add(overall with { Returns = 1 });
                warnings.Add(WarnOfAssumedCost(mechanism, overall));
            }
            else
            {
                var leastVariation = own.Returns < FewestForASpread ? overall.Variation : 0;
                prices.Add(own with { Variation = Math.Max(own.Variation, leastVariation) });
            }
        }

        return new ClaimPrices(mechanisms, prices, warnings);
    }

    /// <summary>One draw of each mechanism's mean cost.</summary>
    public double[] DrawMeans(Random random) => [.. ByMechanism.Select(price => price.DrawMean(random))];

    /// <summary>The claims on file and the reserve, over the units put in service.</summary>
    public Prediction PerUnit(RiskSet riskSet, Prediction reserve)
    {
        var means = Mechanisms.Zip(ByMechanism).ToDictionary(pair => pair.First, pair => pair.Second.Mean);
        double CostOf(CountedFailure failure) => failure.Record.Cost
            ?? (failure.Quantity * (riskSet.Options.ClaimCost ?? means.GetValueOrDefault(failure.Mechanism)));

        var paid = riskSet.Failures.Where(failure => failure.UnderWarranty).Sum(CostOf);
        var units = Math.Max(1, riskSet.Units);
        return new Prediction(
            (paid + reserve.Expected) / units, (paid + reserve.Lower) / units, (paid + reserve.Upper) / units);
    }

    private static ClaimPrice? Estimate(IEnumerable<CountedFailure> failures, double? setCost)
    {
        var costs = new List<WeightedValue>();
        var anyOwnCost = false;
        foreach (var failure in failures)
        {
            anyOwnCost |= failure.Record.Cost is not null;
            if (((failure.Record.Cost / failure.Record.Quantity) ?? setCost) is { } each)
            {
                costs.Add(new WeightedValue(each, failure.Quantity));
            }
        }

        if (costs.Count == 0)
        {
            return null;
        }

        var mean = WeightedValue.Mean(costs);
        if (!anyOwnCost)
        {
            return new ClaimPrice(mean);
        }

        var variance = WeightedValue.Variance(costs) * costs.Count / Math.Max(1, costs.Count - 1);
        return new ClaimPrice(mean, mean > 0 ? Math.Sqrt(variance) / mean : 0, costs.Count);
    }

    private static AnalysisWarning WarnOfAssumedCost(string mechanism, ClaimPrice overall) => new(
        WarningCodes.CostAssumed,
        $"No return of '{mechanism}' gives a cost, so its claims are priced at the mean of the others, "
            + FormattableString.Invariant($"{overall.Mean:N2}. Give those returns a cost, or set a claim cost."),
        mechanism);
}
