using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Projections;
using MathNet.Numerics;

namespace FleetReliability.Warranty.Tests.Stages;

/// <summary>
/// Ten parts aged 100 days, covered to 175, through two months of 30 days and one more. H(t) = (t / 200)².
/// </summary>
public class IncidenceTests
{
    private const double Digits = 1e-10;

    private static readonly Weibull WearOut = new(2, 200);
    private static readonly SurvivorGroup Ten = new(Age: 100, InstallAge: 0, CensoringAge: 175, CoverEndAge: 175, Count: 10);

    [Fact]
    public void Survivors_fail_by_their_conditional_reliability_until_cover_ends()
    {
        var (claims, covered) = Run(Project(Ten), Hazards(WearOut));

        Assert.Equal(10, covered, Digits);
        Assert.Equal(0, InService(claims, month: 0));
        Assert.Equal(10 * (R(100) - R(130)) / R(100), InService(claims, month: 1), Digits);
        Assert.Equal(10 * (R(130) - R(160)) / R(100), InService(claims, month: 2), Digits);
        Assert.Equal(10 * (R(160) - R(175)) / R(100), claims.In(ClaimPeriod.Later, mechanism: 0), Digits);
    }

    [Fact]
    public void A_renewed_part_is_younger_than_its_unit_and_an_unsold_one_waits()
    {
        var unsold = new SurvivorGroup(Age: -40, 0, 175, 175, Count: 4, Status: SalesStatus.Unsold);

        var (claims, covered) = Run(Project(Ten with { InstallAge = 70 }, unsold), Hazards(WearOut));

        Assert.Equal(10, covered, Digits);
        Assert.Equal(10 * (R(30) - R(105)) / R(30), claims.In(ClaimPeriod.Outstanding, mechanism: 0), Digits);
        Assert.Equal(0, claims.Of(SalesStatus.Unsold, month: 1));
        Assert.Equal(4 * (1 - R(20)), claims.Of(SalesStatus.Unsold, month: 2), Digits);
    }

    [Theory]
    [InlineData(1, 40)]
    [InlineData(1.5, 60)]
    public void Some_that_have_not_come_back_have_failed_and_are_not_reported_yet(double delayFactor, double days)
    {
        var projection = Project(Ten) with { Delays = [new WeightedValue(0, 0.75), new WeightedValue(40, 0.25)] };

        var (claims, covered) = Run(projection, Hazards(WearOut) with { DelayFactor = delayFactor });

        var atNew = 10 / ((0.75 * R(100)) + (0.25 * R(100 - days)));
        Assert.Equal(atNew * 0.25 * (R(100 - days) - R(100)), InService(claims, month: 0), Digits);
        Assert.Equal(atNew * R(100), covered, Digits);
        Assert.Equal(atNew * (R(100) - R(175)), claims.In(ClaimPeriod.RemainingWarranty, mechanism: 0), Digits);
    }

    [Fact]
    public void Under_a_longer_warranty_the_units_may_have_failed_unseen_since_the_old_one_ended()
    {
        var (claims, covered) = Run(Project(Ten with { CensoringAge = 60 }), Hazards(WearOut));

        Assert.Equal(10 * R(100) / R(60), covered, Digits);
        Assert.Equal(10 * (R(100) - R(175)) / R(60), claims.In(ClaimPeriod.Outstanding, mechanism: 0), Digits);
    }

    [Fact]
    public void Where_the_records_start_late_some_that_have_not_come_back_failed_before_them()
    {
        var projection = Project(Ten with { EntryAge = 80 }) with
        {
            HidesEarlyFailures = true,
            Delays = [new WeightedValue(0, 0.75), new WeightedValue(40, 0.25)],
        };

        var (claims, covered) = Run(projection, Hazards(WearOut));

        // With the long delay, no failure at all can be on file yet. Only those since the entry ever will be.
        var atNew = 10 / ((0.75 * (1 - R(80) + R(100))) + 0.25);
        Assert.Equal(atNew * R(100), covered, Digits);
        Assert.Equal(atNew * 0.25 * (R(80) - R(100)), InService(claims, month: 0), Digits);
        Assert.Equal(atNew * (R(100) - R(175)), claims.In(ClaimPeriod.RemainingWarranty, mechanism: 0), Digits);
    }

    [Fact]
    public void Listed_survivors_were_working_at_their_entry_though_their_old_warranty_had_ended()
    {
        var covered = Run(Project(Ten with { CensoringAge = 60, EntryAge = 80 }), Hazards(WearOut)).UnitsCovered;

        Assert.Equal(10 * R(100) / R(80), covered, Digits);
    }

    [Fact]
    public void Competing_mechanisms_each_get_their_cumulative_incidence()
    {
        var early = new Weibull(0.5, 400);
        var projection = Project(mechanisms: 2, Ten) with { StepsPerMonth = 4 };

        var claims = Run(projection, Hazards(WearOut, early)).Claims;

        static double Working(double age) => R(age) * Math.Exp(-Math.Sqrt(age / 400));
        static double Incidence(Func<double, double> hazard) =>
            10 * Integrate.OnClosedInterval(age => hazard(age) * Working(age), 100, 175) / Working(100);
        Assert.Equal(Incidence(age => age / 20_000), claims.In(ClaimPeriod.Outstanding, mechanism: 0), 5e-4);
        Assert.Equal(Incidence(age => 0.025 / Math.Sqrt(age)), claims.In(ClaimPeriod.Outstanding, mechanism: 1), 5e-4);
    }

    [Fact]
    public void Drift_multiplies_each_months_hazard_and_a_fix_ends_it()
    {
        var drifting = new PathHazards([new DriftingHazard(Exact(WearOut), Levels: [1, 2, 0.5, 1])]);
        var projection = Project(Ten) with { Remedy = new Remedy(DesignedOut: null, Fixed: 0, DaysUntilFix: 60) };

        var claims = Run(projection, drifting).Claims;

        var afterOne = Math.Pow(R(130) / R(100), 2);
        Assert.Equal(10 * (1 - afterOne), InService(claims, month: 1), Digits);
        Assert.Equal(10 * afterOne * (1 - Math.Sqrt(R(160) / R(130))), InService(claims, month: 2), Digits);
        Assert.Equal(0, claims.In(ClaimPeriod.Later, mechanism: 0));
    }

    [Fact]
    public void Retirement_competes_for_the_units_and_is_no_claim()
    {
        // Its cumulative hazard is four times that of failing, so a fifth of those that leave are claims.
        var hazards = Hazards(WearOut) with { Retirement = new DriftingHazard(Exact(new Weibull(2, 100))) };

        var claims = Run(Project(Ten), hazards).Claims;

        Assert.Equal(10 * (1 - Math.Pow(R(175) / R(100), 5)) / 5, claims.In(ClaimPeriod.Outstanding, 0), Digits);
    }

    [Fact]
    public void Unknown_rates_of_use_are_weighed_by_survival_and_each_meets_the_limit_on_its_own_day()
    {
        var usage = new UsageRates([new WeightedValue(0.5, 0.5), new WeightedValue(1, 0.5)], DrivesLife: true);
        var projection = Project(Ten with { UsageLimit = 120, CensoringUsage = 120 }) with { Usage = usage };

        var claims = Run(projection, Hazards(WearOut)).Claims;

        // The light users run from 50 to 87½ by the end of cover, and the heavy ones from 100 to the limit.
        var expected = 10 * (R(50) - R(87.5) + R(100) - R(120)) / (R(50) + R(100));
        Assert.Equal(expected, claims.In(ClaimPeriod.Outstanding, mechanism: 0), Digits);
    }

    [Fact]
    public void New_parts_and_their_successors_follow_the_renewal_function()
    {
        // For a gamma life of shape 2 and scale s, M(t) = t / 2s − (1 − exp(−2t / s)) / 4.
        static double Renewals(double age) => (age / 40) - ((1 - Math.Exp(-age / 10)) / 4);

        var projection = Project(new SurvivorGroup(Age: 0, 0, 90, 90, Count: 1)) with { Renews = true, StepsPerMonth = 4 };

        var claims = Run(projection, Hazards(new Gamma(2, 20))).Claims;

        Assert.Equal(1 - (2.5 * Math.Exp(-1.5)), claims.FirstFailures(SalesStatus.InService, 1, 0), Digits);
        Assert.Equal(Renewals(30), InService(claims, month: 1), 0.004);
        Assert.Equal(Renewals(90), claims.In(ClaimPeriod.Outstanding, mechanism: 0), 0.01);
    }

    [Fact]
    public void A_tabulated_hazard_is_exact_at_its_knots_and_straight_between_them()
    {
        // The four knots lie at 1, 4, 9 and 16.
        var curve = HazardCurve.Of(new Weibull(2, 1), oldestAge: 16, knots: 4);

        Assert.Equal([0, 16, (16 + 81) / 2.0, 400], new[] { -1, 4, 6.5, 20 }.Select(age => Math.Round(curve.At(age), 9)));
    }

    private static double R(double age) => Math.Exp(-Math.Pow(age / 200, 2));

    private static double InService(ClaimTable claims, int month) => claims.Of(SalesStatus.InService, month);

    private static HazardCurve Exact(LifeDistribution life) => HazardCurve.Of(life, oldestAge: 0, HazardCurve.Exact);

    private static PathHazards Hazards(params LifeDistribution[] lives) =>
        new([.. lives.Select(life => new DriftingHazard(Exact(life)))]);

    private static Projection Project(params SurvivorGroup[] groups) => Project(mechanisms: 1, groups);

    private static Projection Project(int mechanisms, params SurvivorGroup[] groups) =>
        new([new SocketSurvivors([.. groups], FirstMechanism: 0, mechanisms)], MonthEnds: [30, 60, 90], HorizonMonths: 2);

    private static ProjectedClaims Run(Projection projection, PathHazards hazards) =>
        ProjectedClaims.Of(projection, TimeSteps.Of(projection), hazards);
}
