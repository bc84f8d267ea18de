using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Hazards;

/// <summary>The life models that a forecast averages over.</summary>
internal static class CandidateLives
{
    /// <summary>For a mechanism that has a fitted model.</summary>
    public static List<LifePrior> Of(MechanismFit fit) =>
        [.. fit.Ranked.Select(candidate => LifePrior.Of(candidate.Fit, fit.Sample))];
}
