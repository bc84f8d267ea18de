using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects.Findings;

/// <summary>One mechanism's hazard ratios, averaged over its paths.</summary>
/// <remarks>
/// On each path an attribute's ratios are brought to a mean of 1 among the units, and the builds' take up the rest.
/// </remarks>
/// <param name="effects">Null on a path that has none.</param>
internal sealed class MeanRatios(IReadOnlyList<EffectDraw?> effects, FleetStrata strata)
{
    private readonly long[][] unitsByLevel =
        [.. Enumerable.Range(0, strata.Classes.Attributes.Count).Select(strata.UnitsByLevel)];

    /// <summary>It has no curve.</summary>
    public HazardProfile AsProfile() => new()
    {
        Builds = [.. Builds()],
        Attributes = [.. Attributes()],
        Seasons = Has(term => term.Kind == TermKind.Season)
            ? [.. Enumerable.Range(0, TableAxes.NoSeason).Select(month => Mean(draw => draw.Seasons?[month] ?? 1))]
            : [],
        ExpiryRush = Mean(draw => draw.ExpiryRush),
    };

    private static bool IsOf(EffectTerm term, int attribute) =>
        term.Kind == TermKind.Attribute && term.Subject == attribute;

    private IEnumerable<BuildRatio> Builds()
    {
        var ofFirstClass = effects.OfType<EffectDraw>().Distinct().ToDictionary(draw => draw, OfFirstClass);
        var periods = Has(term => term.Kind >= TermKind.DeclaredChange) ? strata.Periods.Count : 1;
        return Enumerable.Range(0, periods).Select(period => new BuildRatio
        {
            From = strata.Periods.StartOf(period),
            Ratio = Mean(draw => draw.RatioOf(new Stratum(period, Class: 0)) / ofFirstClass[draw]),
        });
    }

    private IEnumerable<AttributeRatio> Attributes() =>
        from attribute in strata.Classes.Attributes.Index()
        where Has(term => IsOf(term, attribute.Index))
        from level in Enumerable.Range(0, attribute.Item.Levels)
        select new AttributeRatio
        {
            Name = attribute.Item.Name,
            Value = attribute.Item.Values.ElementAtOrDefault(level),
            Ratio = Mean(draw => AgainstAverage(draw, attribute.Index, level)),
        };

    private double OfFirstClass(EffectDraw draw) => strata.Classes.Levels[0]
        .Select((level, attribute) => AgainstAverage(draw, attribute, level))
        .Aggregate(1.0, (product, ratio) => product * ratio);

    private double AgainstAverage(EffectDraw draw, int attribute, int level)
    {
        if (draw.Terms.FirstOrDefault(each => IsOf(each.Term, attribute)) is not { LogRatios: var logRatios })
        {
            return 1;
        }

        var ratios = unitsByLevel[attribute].Select((units, k) => new WeightedValue(Math.Exp(logRatios[k]), units));
        return Math.Exp(logRatios[level]) / WeightedValue.Mean([.. ratios]);
    }

    private double Mean(Func<EffectDraw, double> ratio) => effects.Average(draw => draw is null ? 1 : ratio(draw));

    private bool Has(Func<EffectTerm, bool> isWanted) =>
        effects.OfType<EffectDraw>().Any(draw => draw.Terms.Any(term => isWanted(term.Term)));
}
