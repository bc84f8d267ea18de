using FleetReliability.Statistics.Fitting;
using static FleetReliability.Statistics.Tests.Samples;

namespace FleetReliability.Statistics.Tests;

/// <summary>From R 4.2: Fisher bounds by the delta method on survreg or optimHess, and likelihood-ratio bounds by uniroot on a profile.</summary>
public class BoundsTests
{
    [Theory]
    [InlineData("weibull", BoundsMethod.Fisher, "shape", 0.695520584477, 1.67888639141)]
    [InlineData("weibull", BoundsMethod.Fisher, "scale", 1147.58248567, 3935.60091155)]
    [InlineData("weibull", BoundsMethod.Fisher, "b10", 143.853400185, 487.558620077)]
    [InlineData("weibull", BoundsMethod.Fisher, "reliability", 0.67002675098, 0.85014996295)]
    [InlineData("weibull", BoundsMethod.Fisher, "conditional", 0.76988397917, 0.92760429644)]
    [InlineData("lognormal", BoundsMethod.Fisher, "mu", 6.83364337613, 8.14800165952)]
    [InlineData("lognormal", BoundsMethod.Fisher, "sigma", 1.00709958106, 2.24096758169)]
    [InlineData("lognormal", BoundsMethod.Fisher, "b10", 153.773355715, 443.917660256)]
    [InlineData("weibull", BoundsMethod.Likelihood, "shape", 0.667230937151, 1.62231718201)]
    [InlineData("weibull", BoundsMethod.Likelihood, "scale", 1329.92425045, 5070.0718734)]
    [InlineData("weibull", BoundsMethod.Likelihood, "b10", 117.710503078, 438.479615651)]
    [InlineData("weibull", BoundsMethod.Likelihood, "reliability", 0.67797811834, 0.85482199698)]
    [InlineData("weibull", BoundsMethod.Likelihood, "conditional", 0.77772633011, 0.93054310158)]
    public void Bounds_on_each_kind_of_quantity_match_R(string model, BoundsMethod method, string quantity, double lower, double upper)
    {
        var fit = Mixed.Fit(model);
        Close.ToBounds(lower, upper, quantity switch
        {
            "b10" => fit.Life(0.1, 0.9, method),
            "reliability" => fit.Reliability(600, 0.9, method),
            "conditional" => fit.ConditionalReliability(600, 300, 0.9, method),
            _ => fit.Parameters(0.9, method)[quantity],
        });
    }

    [Fact]
    public void Bounds_of_models_with_no_probability_paper_match_R()
    {
        Close.ToBounds(0.72250489689, 2.0403954268, EveryKindOfRow.Fit("gamma").Parameters()["shape"]);
        Close.ToBounds(0.73967815845, 2.0915381335, EveryKindOfRow.Fit("gamma").Parameters(0.9, BoundsMethod.Fisher)["shape"]);
        Close.ToBounds(0.031590744203, 0.085565864961, Plateau.Fit("weibull-defective").Parameters()["fraction"]);
    }

    [Theory]
    [InlineData(BoundsMethod.Likelihood, 0.56129562311, 0.77878300878)]
    [InlineData(BoundsMethod.Fisher, 0.55625213739, 0.77531483641)]
    public void Bounds_on_two_mechanisms_together_match_R(BoundsMethod method, double lower, double upper)
    {
        var both = new CompetingFits([Mixed.Fit("weibull"), Of(Bearings.Select(age => 10 * age)).Fit("weibull")]);

        Close.To(0.67953412356, both.Reliability(400, 0.9, method).Estimate);
        Close.ToBounds(lower, upper, both.Reliability(400, 0.9, method));
        Close.ToBounds(lower, upper, both.ConditionalReliability(0, 400, 0.9, method));
    }
}
