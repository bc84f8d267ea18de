using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Tests.Stages;

/// <summary>For a Weibull of shape β, scale^β = Σt^β / failures. A day's interval is as good as its middle.</summary>
public class HazardModelTests
{
    [Fact]
    public void The_scale_for_a_given_shape_rests_on_the_ages_up_to_which_reports_are_in()
    {
        var fit = Assert.Single(HazardModel.Fit(FleetExposure.Of(Valves.RiskSet)).Fits);

        Assert.Equal(FitStatus.AssumedShape, fit.Status);
        Assert.Equal(Math.Sqrt(Valves.SquaredScale), ((Weibull)fit.Fit!.Distribution).Scale, 1e-3);
    }

    [Fact]
    public void A_free_shape_is_the_root_of_the_likelihood_equation()
    {
        double[] failures = [49.5, 99.5, 179.5, 219.5, 289.5];
        double Sum(Func<double, double> of) =>
            failures.Sum(of) + (75 * of(300)) + (25 * of(260)) + (150 * of(100)) + (50 * of(60));
        double Score(double shape) => (1 / shape) + failures.Average(Math.Log)
            - (Sum(age => Math.Pow(age, shape) * Math.Log(age)) / Sum(age => Math.Pow(age, shape)));
        var root = MathNet.Numerics.FindRoots.OfFunction(Score, 0.5, 5);

        var riskSet = RiskSet.Of(Valves.History, Valves.AsOf, Valves.Warranty, new() { Model = "weibull" });
        var life = (Weibull)HazardModel.Fit(FleetExposure.Of(riskSet)).Fits[0].Fit!.Distribution;

        Assert.Equal(root, life.Shape, 1e-4);
    }

    [Fact]
    public void Each_mechanism_takes_its_own_pin_and_the_others_failures_as_suspensions()
    {
        var history = new Fleet().Sold("2025-01-01", 10).Failed("2025-02-10", "seal").Failed("2025-03-12", "gear").History;
        var options = new AnalysisOptions { Pin = "seal=2; gear=3" };

        var model = HazardModel.Fit(FleetExposure.Of(RiskSet.Of(history, Fleet.Day("2025-04-10"), WarrantyTerms.None, options)));

        static double Scale(double shape) =>
            Math.Pow(Math.Pow(40.5, shape) + Math.Pow(70.5, shape) + (8 * Math.Pow(100, shape)), 1 / shape);
        var lives = Assert.Single(model.Sockets).Fits.ToDictionary(fit => fit.Name, fit => (Weibull)fit.Fit!.Distribution);
        Assert.Equal(Scale(2), lives["seal"].Scale, 1e-2);
        Assert.Equal(Scale(3), lives["gear"].Scale, 1e-2);
    }
}
