using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Statistics.Tests;

public class DistributionTests
{
    [Fact]
    public void Weibull_conditional_reliability_matches_a_hand_calculation()
    {
        // H(t) = (t/1000)², so R(500 + 200) / R(500) = exp(0.25 − 0.49).
        Close.To(Math.Exp(-0.24), new Weibull(2, 1000).ConditionalReliability(500, 200), 1e-12);
    }

    [Fact]
    public void Conditional_reliability_holds_where_reliability_itself_underflows()
    {
        // H(100) = 10⁴, and (100.001⁴ − 100⁴) / 10⁴ = 0.40000600004.
        Close.To(Math.Exp(-0.40000600004), new Weibull(4, 10).ConditionalReliability(100, 0.001), 1e-9);
    }

    [Theory]
    [InlineData("weibull", new[] { 100, 5000.0 }, 50, 1.0e-200, 2.0e-200)]
    [InlineData("weibull", new[] { 100, 5000.0 }, 5300, 339.3020835145, 6.401926104047)]
    [InlineData("normal", new[] { 20000, 3000.0 }, -70000, 4.906713927148e-198, 4.912153782928e-200)]
    [InlineData("normal", new[] { 20000, 3000.0 }, 140000, 804.6084420138, 0.0133416562824)]
    [InlineData("lognormal", new[] { 0, 1.0 }, 1e-13, 3.596063229813e-197, 1.077630086037e-182)]
    [InlineData("lognormal", new[] { 0, 1.0 }, 1e+17, 770.7111128608, 3.9169460078e-16)]
    [InlineData("gumbel", new[] { 100, 10.0 }, -3000, 2.337279285007e-135, 2.337279285007e-136)]
    [InlineData("gumbel", new[] { 100, 10.0 }, 160, 403.4287934927, 40.34287934927)]
    [InlineData("loglogistic", new[] { 5, 0.2 }, 1e-20, 1.388794386496e-111, 6.943971932482e-91)]
    [InlineData("loglogistic", new[] { 5, 0.2 }, 1e+30, 320.3877639491, 5.0e-30)]
    [InlineData("gamma", new[] { 0.1, 1 }, 1e-16, 0.02675819646959, 2.711941163388e+13)]
    [InlineData("gamma", new[] { 0.1, 1 }, 800, 808.2699861747, 1.001123598821)]
    [InlineData("gamma", new[] { 200, 3.0 }, 30, 6.057917351915e-180, 3.837737641899e-179)]
    [InlineData("gamma", new[] { 200, 3.0 }, 3000, 483.0687841286, 0.2670825563619)]
    [InlineData("birnbaum-saunders", new[] { 0.5, 100 }, 0.5, 1.465674714076e-174, 1.173987147959e-171)]
    [InlineData("birnbaum-saunders", new[] { 0.5, 100 }, 40000, 800.6109420105, 0.02001242192385)]
    [InlineData("inverse-gaussian", new[] { 100, 300.0 }, 0.5, 3.337613457203e-131, 2.00584491945e-128)]
    [InlineData("inverse-gaussian", new[] { 100, 300.0 }, 50000, 757.1020010168, 0.01502990034434)]
    [InlineData("truncated-normal", new[] { 0, 1, 30, 40.0 }, 30.001, 0.0300337591156, 30.0342585637)]
    [InlineData("truncated-normal", new[] { 0, 1, 30, 40.0 }, 35, 162.6538573056, 35.0285249706)]
    [InlineData("beta", new[] { 30, 200.0 }, 1e-06, 3.224426334029e-143, 9.67321690583e-136)]
    [InlineData("beta", new[] { 30, 200.0 }, 0.9, 379.0868470271, 1967.958566651)]
    public void Both_tails_match_mpmath_at_400_digits(string name, double[] values, double age, double cumulativeHazard, double hazard)
    {
        var kind = NamedDistribution.Find(name)!;
        var life = kind.Create(kind.Parameters.Zip(values).ToDictionary());

        Close.To(cumulativeHazard, life.CumulativeHazard(age), 1e-9);
        Close.To(hazard, life.Hazard(age), 1e-9);
    }

    [Fact]
    public void Normal_lives_match_mpmath_where_printed_examples_slip()
    {
        Close.To(1.84159542263e-5, new Normal(20000, 3000).Hazard(14000), 1e-10);
        Close.To(11500.4528193, 5e6 * new Normal(1600, 250).ConditionalUnreliability(1100, 10), 1e-10);
    }

    [Theory]
    [InlineData(0, 300, 0.4862098816, 0.374443029602)]
    [InlineData(200, 260, 0.081503039512, 0.347078975953)]
    public void Cumulative_incidence_matches_quadrature_in_mpmath(double from, double to, double first, double second)
    {
        var incidence = new CompetingRisks([new Weibull(0.6, 450), new Lognormal(5.5, 0.4)]).Incidence(from, to);

        Close.To(first, incidence[0]);
        Close.To(second, incidence[1]);
    }
}
