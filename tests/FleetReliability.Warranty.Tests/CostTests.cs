using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;
using MathNet.Numerics.Distributions;

namespace FleetReliability.Warranty.Tests;

/// <summary>The cost of a claim, against the prices that a simulation was given.</summary>
public class CostTests
{
    private static readonly DateOnly Rise = new(2025, 7, 1);

    private static readonly SimulatedFleet TwoCauses = new(12_000, new Wear("seal", 0.8, 30_000), new Wear("bearing", 2.5, 2200))
    {
        Options = new() { Backtests = 0, Effects = EffectSearch.None, Model = "weibull" },
    };

    [Fact]
    public void Steady_costs_are_priced_at_their_plain_mean_though_the_mix_shifts_and_the_last_is_a_slip()
    {
        var (history, _) = Priced(claim => claim.Mechanism == "seal" ? 50 : 400);
        var known = history.AsOf(SimulatedFleet.AsOf).Failures;
        var last = known.Where(claim => claim.Mechanism == "seal").MaxBy(claim => claim.Failed);
        history = history with { Failures = [.. known.Select(claim => claim == last ? claim with { Cost = 5000 } : claim)] };

        var analysis = Analyse(history);

        Assert.Equal(history.Failures.Where(claim => claim.Mechanism == "seal").Average(claim => claim.Cost!.Value), Price(analysis, "seal"), 1e-6);
        Assert.DoesNotContain(analysis.Warnings, warning => warning.Code is "cost-level" or "cost-by-age");
    }

    [Theory]
    [InlineData(null, 140, "The cost of a claim rose by 40% in about 2025-07.")]
    [InlineData("bearing", 100, "The cost of a claim for 'bearing' rose by 40% in about 2025-07.")]
    public void After_a_rise_in_a_price_list_claims_cost_the_new_price(string? mechanism, double seal, string sentence)
    {
        var analysis = Analyse(Priced(claim => claim.Failed >= Rise && (mechanism ?? claim.Mechanism) == claim.Mechanism ? 140 : 100, scatter: 0).History);

        Assert.Equal(140, Price(analysis, "bearing"), 0.3);
        Assert.Equal(seal, Price(analysis, "seal"), 0.3);
        Assert.StartsWith(sentence, Assert.Single(analysis.Warnings, warning => warning.Code == "cost-level").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_surcharge_that_has_ended_is_not_carried_forward() => Assert.Equal(
        100, Price(Analyse(Priced(claim => claim.Failed.Year == 2025 && claim.Failed < Rise ? 200 : 100).History), "bearing"), 8.0);

    [Fact]
    public void A_trend_is_followed_to_today_and_no_further()
    {
        var analysis = Analyse(Priced(claim => 100 * Math.Pow(1.2, (claim.Failed.DayNumber - SimulatedFleet.AsOf.DayNumber) / 365.25), 0.2).History);

        Assert.Equal(100, Price(analysis, "bearing"), 4.0);
        Assert.Contains(analysis.Warnings, warning => warning.Message.EndsWith("set 'inflation'.", StringComparison.Ordinal));
    }

    [Fact]
    public void Under_a_pro_rata_warranty_the_claims_to_come_are_priced_by_their_ages()
    {
        static double ByAge(FailureRecord claim) => 200 * Math.Exp(-0.8 * (claim.Failed.DayNumber - claim.Unit.InService!.Value.DayNumber) / 365.25);
        var (history, future) = Priced(ByAge, scatter: 0.2);

        var analysis = Analyse(history);

        // The past seals, which failed younger, cost a third more than those to come.
        var seals = future.FindAll(claim => claim.Mechanism == "seal");
        Assert.Equal(1, Price(analysis, "seal") / seals.Average(ByAge), 0.06);
        Assert.Contains(analysis.Warnings, warning => warning.Code == "cost-by-age");
    }

    // Rare failures at a constant hazard fall evenly over the T years that are left, and (1 + r)^t has the mean ((1 + r)^T − 1) / (T ln(1 + r)).
    [Fact]
    public void Inflation_and_discounting_follow_the_dates_of_the_claims_and_leave_the_undiscounted_figure()
    {
        var fleet = new Fleet().Sold("2025-01-01", 1_000_000);
        for (var day = 0; day < 365; day++)
        {
            fleet.Failed(Fleet.Day("2025-01-01").AddDays(day).Iso());
        }

        var options = new AnalysisOptions { Shape = 1, ClaimCost = 100, Effects = EffectSearch.None };
        static double Mean(double growth) => (Math.Pow(growth, 4) - 1) / (4 * Math.Log(growth));

        var plain = fleet.Analyse("2025-12-31", "60m", options);
        var moved = fleet.Analyse("2025-12-31", "60m", options with { Inflation = 0.1, Discount = 0.04 });

        Assert.Null(plain.DiscountedReserve);
        Assert.Equal(Mean(1.1), moved.Reserve!.Expected / plain.Reserve!.Expected, 0.005);
        Assert.Equal(Mean(1.1 / 1.04), moved.DiscountedReserve!.Expected / plain.Reserve.Expected, 0.005);
        Assert.InRange(moved.DiscountedReserve.Upper, plain.Reserve.Upper, moved.Reserve.Upper);
    }

    [Fact]
    public void A_quantity_on_a_single_units_return_does_not_divide_its_cost()
    {
        var fleet = new Fleet().Sold("2025-01-01", 100).Failed("2025-03-01", change: claim => claim with { Cost = 80, Quantity = 2 });

        Assert.Equal(80, Price(fleet.Analyse("2025-12-31", "24m"), "all"), 1e-9);
    }

    // Normal amounts with standard deviations of 30 and 40 sum to one with 50 if independent, and with 70 if in step.
    [Fact]
    public void A_total_has_the_range_of_independent_futures()
    {
        const double Z = 1.6449;
        static SimulatedAmount Amount(double mean, double spread) => new(
            new Prediction(mean, mean - (Z * spread), mean + (Z * spread)),
            Confidence: 0.9,
            SimulatedTotal.Condense(Enumerable.Range(0, 4000).Select(k => Normal.InvCDF(mean, spread, (k + 0.5) / 4000))));

        var total = SimulatedTotal.Of([Amount(1000, 30), Amount(500, 40)]);

        Assert.Equal(1500, total.Amount.Expected);
        Assert.Equal(1500 - (Z * 50), total.Amount.Lower, 2.0);
        Assert.Equal(1500 + (Z * 50), total.Amount.Upper, 2.0);
        Assert.Equal(1500 + (Z * 70), total.Together.Upper, 2.0);
    }

    private static (FleetHistory History, List<FailureRecord> Future) Priced(Func<FailureRecord, double> price, double scatter = 0.4)
    {
        var random = new Random(3);
        var (history, _) = TwoCauses.Simulate(seed: 1);
        List<FailureRecord> claims =
            [.. history.Failures.Select(claim => claim with { Cost = price(claim) * LogNormal.Sample(random, -scatter * scatter / 2, scatter) })];
        return (history with { Failures = claims }, claims.FindAll(claim => claim.Failed > SimulatedFleet.AsOf));
    }

    private static ProductAnalysis Analyse(FleetHistory history) => FleetAnalysis.Run(history, SimulatedFleet.AsOf, TwoCauses.Warranty, TwoCauses.Options);

    private static double Price(ProductAnalysis analysis, string mechanism) =>
        analysis.Forecast.Outstanding!.ByMechanism.Where(part => part.Name == mechanism).Select(part => part.Cost!.Value / part.Expected).Single();
}
