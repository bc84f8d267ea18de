using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Hazards;

/// <summary>The life models that a forecast averages over.</summary>
internal static class CandidateLives
{
    /// <summary>For a mechanism that has a fitted model.</summary>
    /// <remarks>
    /// A wear-out that has just begun decides the forecast long before a test of fit can show it. So under <c>auto</c>
    /// it is a candidate here, though it is never the reported model. Each label is one more chance to see a
    /// wear-out in a run of late failures, so the labels divide one prior weight as they divide the failures.
    /// </remarks>
    public static List<LifePrior> Of(MechanismFit fit)
    {
        var fits = fit.Ranked.Select(candidate => candidate.Fit).ToList();
        var priors = fits.ConvertAll(each => LifePrior.Of(each, fit.Sample));
        var isRankRegression = fits.Exists(each => each.Correlation is not null);
        var isAutomatic = fit.Options.NamedModel() is null && !isRankRegression;
        if (isAutomatic && OnsetPrior.For(fit.Sample, fits, fit.ShareOfFailures) is { } onset)
        {
            priors.Add(onset);
        }

        return priors;
    }
}
