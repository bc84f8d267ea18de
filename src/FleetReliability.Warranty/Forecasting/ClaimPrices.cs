using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Costs;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Predecessors;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>The cost of one claim: gamma, with a mean that is itself known only from so many returns.</summary>
/// <param name="Variation">The standard deviation over the mean.</param>
internal sealed record ClaimPrice(double Mean, double Variation = 0, double Returns = double.PositiveInfinity)
{
    /// <summary>False where the claims are free, or their cost was set by an option.</summary>
    public bool IsEstimate => Mean > 0 && double.IsFinite(Returns);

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
    /// <summary>Of any claim, whatever its mechanism.</summary>
    public ClaimPrice Overall { get; private init; } = new(Mean: 0);

    /// <summary>The prices are at its level of today, and at its usual age. Null where no return was read.</summary>
    public CostLevel? Level { get; private init; }

    /// <inheritdoc cref="AnalysisOptions.Inflation"/>
    public double? Inflation { get; init; }

    /// <inheritdoc cref="AnalysisOptions.Discount"/>
    public double? Discount { get; init; }

    /// <summary>Null if no claim can be priced.</summary>
    /// <remarks>
    /// A return without a cost is priced at the option's claim cost, or is passed over if there is none. A mechanism
    /// with no priced return takes its predecessor's price, or else the mean of the others, with a warning.
    /// </remarks>
    public static ClaimPrices? Of(FleetExposure exposure, HazardDraws draws)
    {
        var riskSet = exposure.RiskSet;
        var setCost = riskSet.Options.ClaimCost;
        var setPrice = setCost is { } cost ? new ClaimPrice(cost) : null;
        var inherited = InheritedPrices.Of(exposure.Inheritance, riskSet.Options);
        var level = CostLevel.Of(riskSet);
        ClaimPrice? From(IEnumerable<CountedFailure> failures) => Estimate(failures, level, setCost);

        var ownOverall = From(riskSet.Failures);
        var overall = inherited is null ? ownOverall ?? setPrice : InheritedPrices.Blend(inherited.Overall, ownOverall);
        if (overall is null)
        {
            return null;
        }

        var failuresOf = riskSet.Failures.ToLookup(failure => failure.Mechanism);
        var prices = new Dictionary<string, ClaimPrice>();
        var warnings = CostWarnings.Of(level, riskSet.Options).ToList();
        foreach (var labels in draws.Mechanisms.GroupBy(each => each.Pool ?? (object)each.Name, each => each.Name))
        {
            var standIn = From(labels.SelectMany(label => failuresOf[label])) ?? overall;
            var shared = RarePrices.Of([.. labels.Select(label => From(failuresOf[label]))], overall);
            foreach (var (label, own) in labels.Zip(shared))
            {
                var price = inherited?.For(label, own, ownOverall) ?? own ?? setPrice;
                prices[label] = price ?? standIn with { Returns = 1 };
                warnings.AddRange(price is null ? [WarnOfAssumedCost(label, standIn)] : []);
            }
        }

        return new ClaimPrices(draws.Names, [.. draws.Names.Select(name => prices[name])], warnings)
        {
            Overall = overall,
            Level = level,
            Inflation = riskSet.Options.Inflation,
            Discount = riskSet.Options.Discount,
        };
    }

    /// <summary>The claims on file and the reserve, over the units put in service.</summary>
    public Prediction PerUnit(RiskSet riskSet, Prediction reserve)
    {
        var means = Mechanisms.Zip(ByMechanism).ToDictionary(pair => pair.First, pair => pair.Second.Mean);
        double CostOf(CountedFailure failure) => failure.Record.Cost
            ?? (failure.Quantity * (riskSet.Options.ClaimCost ?? means.GetValueOrDefault(failure.Mechanism)));

        var paid = riskSet.Failures.Where(failure => failure.UnderWarranty).Sum(CostOf)
            + riskSet.History.ClaimsBeforeDelivery.Sum(claim => claim.Cost ?? riskSet.Options.ClaimCost ?? 0);
        var units = Math.Max(1, riskSet.Units);
        return new Prediction(
            (paid + reserve.Expected) / units, (paid + reserve.Lower) / units, (paid + reserve.Upper) / units);
    }

    private static ClaimPrice? Estimate(IEnumerable<CountedFailure> failures, CostLevel level, double? setCost)
    {
        var costs = new List<WeightedValue>();
        var anyOwnCost = false;
        foreach (var failure in failures)
        {
            anyOwnCost |= failure.Record.Cost is not null;
            if ((level.Restated(failure) ?? setCost) is { } each)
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
