using CsCheck;
using FleetReliability.Statistics.Distributions;

namespace FleetReliability.Statistics.Tests;

public class DistributionTests
{
    private static readonly Gen<LifeDistribution> AnyDistribution = Gen.Select(Gen.Int[0, 2], Gen.Double[0.3, 6], Gen.Double[-5, 12]).Select(
        LifeDistribution (kind, slope, location) => kind switch
        {
            0 => new Weibull(slope, Math.Exp(location)),
            1 => new Lognormal(location, 1 / slope),
            _ => new CompetingRisks([new Weibull(slope, Math.Exp(location)), new Lognormal(location + 1, 0.7)]),
        });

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
    [InlineData(-30, 4.90671392714819e-198, 1.57480819625414e-183)]
    [InlineData(-8, 6.22096057427179e-16, 1.50606078391693e-11)]
    [InlineData(8, 35.0134371599145, 0.00272441548909439)]
    [InlineData(40, 804.608442013754, 1.70040246719946e-16)]
    public void Lognormal_tails_match_mpmath_at_40_digits(double logAge, double cumulativeHazard, double hazard)
    {
        Close.To(cumulativeHazard, new Lognormal(0, 1).CumulativeHazard(Math.Exp(logAge)), 1e-9);
        Close.To(hazard, new Lognormal(0, 1).Hazard(Math.Exp(logAge)), 1e-9);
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

    [Fact]
    public void Quantile_inverts_unreliability_and_hazard_is_the_slope_of_cumulative_hazard()
    {
        var random = new PCG(1, 1);
        for (var trial = 0; trial < 300; trial++)
        {
            var (life, fraction) = Gen.Select(AnyDistribution, Gen.Double[-25, -0.01].Select(Math.Exp)).Generate(random, null, out _);
            var age = life.Quantile(fraction);

            Close.To(fraction, life.Unreliability(age), 1e-8);
            Close.To((life.CumulativeHazard(age * 1.00001) - life.CumulativeHazard(age * 0.99999)) / (age * 0.00002), life.Hazard(age), 1e-5);
        }
    }
}
