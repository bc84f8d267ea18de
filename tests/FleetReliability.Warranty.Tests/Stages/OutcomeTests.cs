using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Warranty.Tests.Stages.ExpectedClaimTests;

namespace FleetReliability.Warranty.Tests.Stages;

/// <summary>
/// Four units aged 100 days, for 30 more under H(t) = (t / 100)². Each fails with the chance 1 − e^−0.69.
/// </summary>
public class OutcomeTests
{
    private static readonly double Chance = 1 - Math.Exp(-0.69);

    [Fact]
    public void No_unit_fails_twice_so_the_count_is_binomial()
    {
        var counts = Simulate(prices: null).All.Select(outcome => outcome.InMonth(1).Count).ToList();

        // Four standard errors of a share of 4,000 outcomes are under 0.032.
        int[] ways = [1, 4, 6, 4, 1];
        Assert.Equal(4, counts.Max());
        Assert.All(Enumerable.Range(0, 5), failures => Assert.Equal(
            ways[failures] * Math.Pow(Chance, failures) * Math.Pow(1 - Chance, 4 - failures),
            counts.Count(count => count == failures) / (double)counts.Count,
            0.032));
    }

    [Fact]
    public void An_interval_and_the_spares_are_quantiles_of_whole_outcomes()
    {
        // The cumulative chances of 0 to 3 failures are 6%, 31%, 69% and 94%.
        var reader = new OutcomeReader(Simulate(new ClaimPrices(["all"], [new ClaimPrice(50)], [])), confidence: 0.7);

        var total = reader.Total(ClaimPeriod.Outstanding);

        Assert.Equal(4 * Chance, total.Expected, 1e-6);
        Assert.Equal(200 * Chance, total.Cost!.Value, 1e-4);
        Assert.Equal((1, 3, 50, 150), (total.Lower, total.Upper, total.CostLower, total.CostUpper));
        Assert.Equal((2, 4), (reader.Spares(serviceLevel: 0.6).Total, reader.Spares(serviceLevel: 0.99).Total));
    }

    [Fact]
    public void A_cost_varies_with_the_count_with_each_claim_and_with_doubt_about_the_mean()
    {
        var prices = new ClaimPrices(["all"], [new ClaimPrice(Mean: 100, Variation: 0.6, Returns: 4)], []);

        var costs = Simulate(prices).All.Select(outcome => outcome.InMonth(1).Cost).ToList();

        // With N claims at a mean m, E[cost²] = E[m²] · (E[N²] + 0.6² · E[N]), and E[m²] = 100² · (1 + 0.6² / 4).
        var claims = 4 * Chance;
        var meanSquare = 10_000 * 1.09 * ((claims * (1 - Chance)) + (claims * claims) + (0.36 * claims));
        Assert.Equal(100 * claims, costs.Average(), tolerance: 8);
        Assert.Equal(meanSquare, costs.Average(cost => cost * cost), 0.08 * meanSquare);
    }

    [Fact]
    public void A_mechanism_is_priced_at_the_mean_and_spread_of_its_returns()
    {
        var price = Assert.Single(Prices(Valves.RiskSet).ByMechanism);

        // The five costs lie −20, 20, 0, 40 and −40 from 200, so their variance is 4,000 / 4.
        Assert.Equal(new ClaimPrice(Mean: 200, Variation: Math.Sqrt(1000) / 200, Returns: 5), price);
    }

    [Fact]
    public void A_mechanism_without_a_cost_takes_the_mean_of_the_others_with_a_warning()
    {
        var history = new Fleet().Sold("2025-01-01", 9)
            .Failed("2025-01-05", "gear")
            .Failed("2025-01-06", "seal", failure => failure with { Cost = 30 })
            .Failed("2025-01-07", "seal", failure => failure with { Cost = 50 }).History;

        var prices = Prices(RiskSet.Of(history, Valves.AsOf, WarrantyTerms.None, new()));

        Assert.Equal([(40, 1), (40, 2)], prices.ByMechanism.Select(price => (price.Mean, price.Returns)));
        Assert.Equal((WarningCodes.CostAssumed, "gear"), (prices.Warnings[0].Code, prices.Warnings[0].Mechanism));
    }

    private static ClaimPrices Prices(RiskSet riskSet)
    {
        var exposure = FleetExposure.Of(riskSet);
        return ClaimPrices.Of(exposure, HazardDraws.Of(HazardModel.Fit(exposure)))!;
    }

    private static Outcomes Simulate(ClaimPrices? prices) =>
        Outcomes.Simulate(ExpectedClaims.Of(OneMonth(Group(age: 100, count: 4)), Given(new Weibull(2, 100))), prices);
}
