using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Tests.Stages;

/// <summary>The last two stages, on the valves with their life taken as known on every path.</summary>
public class SummaryTests
{
    private static readonly HazardDraws KnownLife = ExpectedClaimTests.Given(new Weibull(2, Math.Sqrt(Valves.SquaredScale)));

    [Fact]
    public void The_reserve_is_the_outstanding_claims_at_their_mean_cost()
    {
        var exposure = FleetExposure.Of(Valves.RiskSet);

        var analysis = ProductSummary.Of(HazardModel.Fit(exposure), Simulate(exposure), last: null);

        // Of those that have not come back, all but the ones that outlast day 365 will give a claim.
        var claims = 300 - ((Valves.AtNew(100, 300) + Valves.AtNew(200, 100)) * Valves.Reliability(365));
        Assert.Equal(200 * claims, analysis.Reserve!.Expected, 0.01);
        Assert.Equal((1000 + (200 * claims)) / 305, analysis.CostPerUnit!.Expected, 1e-4);
        Assert.Contains(analysis.Warnings, warning => warning.Code == WarningCodes.LateReports);
    }

    [Fact]
    public void A_replay_is_thinned_to_the_failures_that_are_on_file_by_now()
    {
        // On 30 September two had failed, and no delay was known. The others were 208 and 8 days old.
        var then = RiskSet.Of(Valves.History, Fleet.Day("2025-09-30"), Valves.Warranty, Valves.Options);
        DateOnly[] ends = [Fleet.Day("2025-10-31"), Fleet.Day("2025-11-30"), Valves.AsOf];

        var score = Scoring.Of(new Replay(then.AsOf, ends, Simulate(FleetExposure.Of(then))), Valves.RiskSet);

        static double Between(double count, int age, int from, int to) =>
            count * (Valves.Reliability(age + from) - Valves.Reliability(age + to)) / Valves.Reliability(age);
        static double Month(int from, int to) => Between(102, 208, from, to) + Between(201, 8, from, to);
        var expected = Month(0, 31) + (Month(31, 61) * (21 + (9 * 0.75)) / 30) + (Month(61, 92) * 0.75);
        Assert.Equal(expected, score.Expected, 1e-4);
        Assert.Equal((3, Valves.AsOf), (score.Actual, score.Through));
    }

    [Fact]
    public void Back_tests_go_back_by_quarters_as_far_as_the_first_failure()
    {
        var now = RiskSet.Of(Valves.History, Valves.AsOf, Valves.Warranty, Valves.Options with { Backtests = 4 });
        using var backtests = Backtests.Start(Valves.History, now);

        // The second lot was sold after June, so its failure is no part of June's score.
        Assert.Equal(
            [("2025-06-30", 3), ("2025-09-30", 3)], backtests.Finish().Select(score => (score.AsOf.Iso(), score.Actual)));
    }

    private static Outcomes Simulate(FleetExposure exposure)
    {
        var draws = KnownLife with { Strata = FleetStrata.Of(exposure.RiskSet) };
        var claims = ExpectedClaims.Of(FleetProjection.Of(exposure, draws, Valves.Warranty), draws);
        return Outcomes.Simulate(claims, ClaimPrices.Of(exposure, draws));
    }
}
