using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Effects;

/// <summary>Reads a <see cref="HazardProfile"/> for one unit.</summary>
internal static class UnitHazard
{
    /// <summary>Of the unit's build and attributes together.</summary>
    public static double RatioOf(this HazardProfile profile, DateOnly built, IReadOnlyList<UnitTrait> traits)
    {
        var ofBuild = profile.Builds.Where((builds, index) => index == 0 || builds.From <= built).LastOrDefault();
        var ratio = ofBuild?.Ratio ?? 1;
        foreach (var attribute in profile.Attributes.GroupBy(level => level.Name))
        {
            var own = traits.FirstOrDefault(trait => Label.Key(trait.Name) == Label.Key(attribute.Key)).Value ?? "";
            ratio *= attribute.First(level => level.Value is null || Label.Key(level.Value) == Label.Key(own)).Ratio;
        }

        return ratio;
    }

    /// <summary>Of the average unit. Between knots and beyond them it runs straight on Weibull paper.</summary>
    public static double CumulativeHazard(this HazardProfile profile, double age)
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
