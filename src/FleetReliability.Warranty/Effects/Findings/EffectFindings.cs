using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Projections;

namespace FleetReliability.Warranty.Effects.Findings;

/// <summary>The effects that a reader is told of, each with what it does to the claims and their cost.</summary>
/// <param name="period">The claims that count: the outstanding ones, or the horizon's where cover has no end.</param>
internal sealed class EffectFindings(Outcomes outcomes, ClaimPeriod period, CancellationToken cancellation)
{
    // Each path is run with and without the effect, so that few are needed.
    private const int PathsCompared = 200;

    // Labels that share one hazard share its draws of the effects, and so one comparison serves them all.
    private readonly Dictionary<EffectDraw, List<HazardEffect>> ofSharedDraw = [];

    private ExpectedClaims Claims => outcomes.Claims;

    public IReadOnlyList<HazardEffect> Of(string name)
    {
        var mechanisms = Claims.Draws.Mechanisms;
        var own = Claims.Draws.Names.ToList().IndexOf(name);
        var path = own < 0 ? -1 : mechanisms[own].ByPath.ToList().FindIndex(draw => draw.Effects is not null);
        if (path < 0)
        {
            return [];
        }

        var draw = mechanisms[own].ByPath[path].Effects!;
        int[] sharing =
            [.. Enumerable.Range(0, mechanisms.Count).Where(k => mechanisms[k].ByPath[path].Effects == draw)];
        if (!ofSharedDraw.TryGetValue(draw, out var effects))
        {
            var contrasts = new MechanismContrasts(mechanisms[own], Claims.Draws.Strata!).All();
            effects = ofSharedDraw[draw] = contrasts.ConvertAll(contrast => Valued(contrast, sharing));
        }

        var together = sharing.Sum(k => outcomes.Mean.In(period, k));
        var share = together > 0 ? outcomes.Mean.In(period, own) / together : 0;
        return effects.ConvertAll(effect =>
            effect with { ExtraClaims = share * effect.ExtraClaims, ExtraCost = share * effect.ExtraCost });
    }

    // The difference is taken as a share of the compared paths' own claims, and applied to those of all paths. The
    // other mechanisms change too, since a unit that does not fail one way may fail another.
    private HazardEffect Valued(Contrast contrast, int[] sharing)
    {
        var count = Claims.Draws.Mechanisms.Count;
        var with = new double[count];
        var without = new double[count];
        foreach (var (path, term) in contrast.Paths.Take(PathsCompared))
        {
            var hazards = Claims.HazardsOn(path);
            var changed = hazards.Mechanisms[sharing[0]].Effects!.With(term, k => contrast.Without(term.LogRatios, k));
            var others =
                hazards.Mechanisms.Select((each, k) => sharing.Contains(k) ? each with { Effects = changed } : each);
            AddTo(with, Claims.Under(hazards, cancellation));
            AddTo(without, Claims.Under(hazards with { Mechanisms = [.. others] }, cancellation));
        }

        double Extra(ClaimTable whole) =>
            Enumerable.Range(0, count).Sum(k => with[k] > 0 ? whole.In(period, k) * (1 - (without[k] / with[k])) : 0);

        return contrast.Effect with
        {
            ExtraClaims = Extra(outcomes.Mean),
            ExtraCost = outcomes.MeanCost is { } costs ? Extra(costs) : null,
        };
    }

    private void AddTo(double[] sums, ClaimTable claims)
    {
        for (var k = 0; k < sums.Length; k++)
        {
            sums[k] += claims.In(period, k);
        }
    }
}
