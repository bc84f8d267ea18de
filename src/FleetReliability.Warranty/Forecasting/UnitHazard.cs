using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>One mechanism's hazard for single units, as an analysis's forecast has it.</summary>
/// <param name="Profile">With no ratios where the analysis is too old to hold one.</param>
/// <param name="CumulativeHazard">Of the fleet's average unit, at an age in the analysis's time unit.</param>
internal sealed record UnitHazard(string Name, HazardProfile Profile, Func<double, double> CumulativeHazard)
{
    /// <summary>For each mechanism that has a profile, or else a fitted model.</summary>
    public static List<UnitHazard> AllOf(ProductAnalysis analysis) =>
    [
        .. from mechanism in analysis.Mechanisms
           where mechanism.Profile is not null || mechanism.Status != FitStatus.NotEstimable
           select mechanism.Profile is { } profile
               ? new UnitHazard(mechanism.Name, profile, age => OnCurve(profile, age))
               : new UnitHazard(mechanism.Name, new HazardProfile(), mechanism.Distribution()!.CumulativeHazard),
    ];

    /// <summary>Of a unit's build and attributes together, against the fleet's average unit.</summary>
    public double RatioOf(DateOnly built, IReadOnlyList<UnitTrait> traits)
    {
        var ofBuild = Profile.Builds.Where((builds, index) => index == 0 || builds.From <= built).LastOrDefault();
        var ratio = ofBuild?.Ratio ?? 1;
        foreach (var attribute in Profile.Attributes.GroupBy(level => level.Name))
        {
            var own = traits.FirstOrDefault(trait => Label.Key(trait.Name) == Label.Key(attribute.Key)).Value ?? "";
            ratio *= attribute.First(level => level.Value is null || Label.Key(level.Value) == Label.Key(own)).Ratio;
        }

        return ratio;
    }

    /// <summary>Of the season, and of the rush before a warranty ends.</summary>
    public double RatioOn(DateOnly day, bool isNearExpiry) =>
        (Profile.Seasons.Count > 0 ? Profile.Seasons[day.Month - 1] : 1) * (isNearExpiry ? Profile.ExpiryRush : 1);

    // Between the knots and beyond them, it runs straight on Weibull paper.
    private static double OnCurve(HazardProfile profile, double age)
    {
        if (age <= 0)
        {
            return 0;
        }

        var values = profile.CumulativeHazards;
        var knot = values.Count * Math.Sqrt(age / profile.OldestAge);
        var below = Math.Clamp((int)knot, 1, values.Count - 1);
        var share = Math.Log(knot / below) / Math.Log((below + 1.0) / below);
        return values[below - 1] > 0
            ? values[below - 1] * Math.Pow(values[below] / values[below - 1], share)
            : values[below] * Math.Max(0, share);
    }
}
