using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>Tells whether a hazard falls with age, stays level or rises.</summary>
internal static class HazardPatterns
{
    // A hazard counts as constant when the bounds on the shape hold 1 and stay within this factor of it.
    private const double NearlyConstant = 1.5;

    // A life's slope is taken between the ages that leave out this share of the failures at either end.
    private const double OuterShare = 0.1;

    /// <summary>Null where the bounds on the Weibull shape do not settle it.</summary>
    public static HazardPattern? Of(Bounded? shape) => shape switch
    {
        { Upper: < 1 } => HazardPattern.InfantMortality,
        { Lower: > 1 } => HazardPattern.WearOut,
        { Lower: > 1 / NearlyConstant, Upper: < NearlyConstant } => HazardPattern.Random,
        _ => null,
    };

    /// <summary>From the slopes that drawn lives have on Weibull paper, over the ages of a sample's failures.</summary>
    /// <remarks>
    /// After a fix, only the worse units have reached the higher ages. So one curve for all units rises with age,
    /// though no unit's hazard does. The drawn lives allow for such effects.
    /// </remarks>
    public static HazardPattern? Of(IEnumerable<LifeDistribution> lives, LifeSample sample, double confidence)
    {
        var early = FailureAge(sample, OuterShare);
        var late = FailureAge(sample, 1 - OuterShare);
        double Slope(LifeDistribution life) =>
            Math.Log(life.CumulativeHazard(late) / life.CumulativeHazard(early)) / Math.Log(late / early);

        double[] slopes = [.. lives.Select(Slope).Where(double.IsFinite).Order()];
        var tail = (int)(slopes.Length * (1 - confidence) / 2);
        return slopes.Length == 0
            ? null
            : Of(new Bounded(slopes[slopes.Length / 2], slopes[tail], slopes[^(tail + 1)]));
    }

    private static double FailureAge(LifeSample sample, double share)
    {
        var left = share * sample.Failures;
        var failures = sample.Observations.Where(row => row.IsFailure).OrderBy(row => row.Age);
        return failures.First(row => (left -= row.Count) <= 0).Age;
    }
}
