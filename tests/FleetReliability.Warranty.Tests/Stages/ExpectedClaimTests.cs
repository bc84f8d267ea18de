using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Projections;

namespace FleetReliability.Warranty.Tests.Stages;

public class ExpectedClaimTests
{
    [Fact]
    public void The_plug_in_holds_the_unreported_and_the_rest_of_each_warranty()
    {
        var exposure = FleetExposure.Of(Valves.RiskSet);
        var draws = Given(new Weibull(2, Math.Sqrt(Valves.SquaredScale)));

        var claims = ExpectedClaims.Of(FleetProjection.Of(exposure, draws, Valves.Warranty), draws);

        static double Unreported(double count, double age) =>
            Valves.AtNew(count, age) * 0.25 * (Valves.Reliability(age - 40) - Valves.Reliability(age));
        static double Remaining(double count, double age) =>
            Valves.AtNew(count, age) * (Valves.Reliability(age) - Valves.Reliability(365));
        var unreported = Unreported(100, 300) + Unreported(200, 100);
        Assert.Equal(unreported, claims.PlugIn.In(ClaimPeriod.Unreported, 0), 1e-9);
        Assert.Equal(Remaining(100, 300) + Remaining(200, 100), claims.PlugIn.In(ClaimPeriod.RemainingWarranty, 0), 1e-9);
        Assert.Equal(300 - unreported, claims.UnitsCovered, 1e-9);
    }

    [Fact]
    public void The_forecast_is_the_mean_over_the_paths_and_not_the_claims_of_a_mean_life()
    {
        var draws = Given(new Weibull(2, 200), new Weibull(2, 100), new Weibull(3, 300));

        var claims = ExpectedClaims.Of(OneMonth(Group(age: 100, count: 10)), draws);
        var paths = claims.ReadPaths((table, _) => table.InMonth(1, 0));

        var steep = 10 * (1 - Math.Exp(1 - 1.69));
        var mild = 10 * (1 - Math.Exp((1 - 2.197) / 27));
        Assert.Equal(steep, paths.ByPath[0], 1e-3 * steep);
        Assert.Equal(mild, paths.ByPath[1], 1e-3 * mild);
        Assert.Equal((steep + mild) / 2, paths.Mean.InMonth(1, 0), 1e-3 * steep);
    }

    [Fact]
    public void What_binning_does_to_the_plug_in_is_undone_on_each_path()
    {
        var draws = Given(new Weibull(4, 150));

        var claims = ExpectedClaims.Of(OneMonth(Group(age: 92, count: 3000), Group(age: 112, count: 1000)), draws);

        static double Failing(double age) => 1 - Math.Exp(Math.Pow(age / 150, 4) - Math.Pow((age + 30) / 150, 4));
        var exact = (3000 * Failing(92)) + (1000 * Failing(112));
        Assert.Equal(Group(age: 97, count: 4000), Assert.Single(claims.Coarse.Sockets[0].Groups));
        Assert.True(Math.Abs((4000 * Failing(97)) - exact) > 1);
        Assert.Equal(exact, claims.ReadPaths((_, _) => 0).Mean.InMonth(1, 0), 1e-3);
    }

    /// <summary>One mechanism with no drift. The paths take the others in turn, or else the fitted life.</summary>
    internal static HazardDraws Given(LifeDistribution fitted, params LifeDistribution[] others)
    {
        LifeDistribution[] lives = others.Length > 0 ? others : [fitted];
        var byPath = Enumerable.Range(0, HazardDraws.Paths).Select(k => new LifeDraw(lives[k % lives.Length], Drift.None));
        return new HazardDraws([new MechanismDraws("all", fitted, [.. byPath])], Seed: 1);
    }

    internal static SurvivorGroup Group(double age, double count) => new(age, InstallAge: 0, 365, 365, count);

    internal static Projection OneMonth(params SurvivorGroup[] groups) =>
        new([new SocketSurvivors([.. groups], FirstMechanism: 0, MechanismCount: 1)], MonthEnds: [30], HorizonMonths: 1);
}
