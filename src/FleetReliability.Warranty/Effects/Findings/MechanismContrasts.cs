using System.Globalization;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects.Findings;

/// <summary>The effects of one mechanism that are declared, or that its paths establish.</summary>
/// <remarks>An effect that falls short of this still bears on the forecast, on the paths that have it.</remarks>
internal sealed class MechanismContrasts(MechanismDraws mechanism, FleetStrata strata)
{
    private const double EstablishedShare = 0.9;

    private int Needed => (int)(EstablishedShare * mechanism.ByPath.Count);

    private double Confidence => strata.RiskSet.Options.Confidence;

    public List<Contrast> All()
    {
        if (mechanism.ByPath.All(draw => draw.Effects is null))
        {
            return [];
        }

        var builds = new BuildContrasts(mechanism, strata);
        IEnumerable<Contrast> others =
        [
            .. strata.Classes.Attributes.Index().SelectMany(attribute => OfAttribute(attribute.Index, attribute.Item)),
            .. Established(TermKind.Season) is { } seasonal ? [OfSeason(seasonal)] : Array.Empty<Contrast>(),
            .. Established(TermKind.ExpiryRush) is { } rushed ? [OfExpiry(rushed)] : Array.Empty<Contrast>(),
        ];
        return [.. builds.Declared(), .. builds.Found(Needed), .. others.Where(contrast => contrast.IsClear)];
    }

    private static string MonthName(int fromZero) =>
        CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(fromZero + 1);

    private List<TermOnPath>? Established(TermKind kind, int subject = 0) =>
        TermOnPath.All(mechanism, kind, subject) is var paths && paths.Count >= Needed ? paths : null;

    // Each level is set against the one that has the most units.
    private IEnumerable<Contrast> OfAttribute(int index, ModelledAttribute attribute)
    {
        if (Established(TermKind.Attribute, index) is not { } paths)
        {
            return [];
        }

        var units = strata.UnitsByLevel(index);
        var largest = Array.IndexOf(units, units.Max());
        Contrast OfLevel(int level) => new(
            new HazardEffect
            {
                Group = attribute.Name,
                Kind = EffectKind.Attribute,
                Value = attribute.NameOf(level),
                Against = attribute.NameOf(largest),
                Ratio = Contrast.RatioOf(paths, logRatios => logRatios[level] - logRatios[largest], Confidence),
                Units = units[level],
            },
            paths,
            (logRatios, each) => logRatios[each == level ? largest : each]);
        return Enumerable.Range(0, attribute.Levels)
            .Where(level => level != largest && units[level] > 0)
            .Select(OfLevel);
    }

    private Contrast OfSeason(List<TermOnPath> paths)
    {
        var months = Enumerable.Range(0, TableAxes.NoSeason)
            .OrderBy(month => paths.Average(path => path.LogRatios[month]))
            .ToList();
        var effect = new HazardEffect
        {
            Group = HazardEffect.Season,
            Kind = EffectKind.Season,
            Value = MonthName(months[^1]),
            Against = MonthName(months[0]),
            Ratio = Contrast.RatioOf(paths, logRatios => logRatios[months[^1]] - logRatios[months[0]], Confidence),
        };
        return new Contrast(
            effect, paths, (logRatios, _) => Math.Log(months.Average(month => Math.Exp(logRatios[month]))));
    }

    private Contrast OfExpiry(List<TermOnPath> paths)
    {
        var effect = new HazardEffect
        {
            Group = HazardEffect.Expiry,
            Kind = EffectKind.ExpiryRush,
            Value = strata.RiskSet.TimeScale.IsMonthly ? "last month" : "last 30 days",
            Ratio = Contrast.RatioOf(paths, logRatios => logRatios[1], Confidence),
        };
        return new Contrast(effect, paths, (_, _) => 0);
    }
}
