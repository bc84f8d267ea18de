using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects.Findings;

/// <summary>Averages each mechanism's paths into a <see cref="HazardProfile"/>.</summary>
internal sealed class ProfileAveraging(FleetExposure exposure, ExpectedClaims claims)
{
    private const int Knots = 32;
    private const int MonthsOfDrift = 12;

    // A unit's page looks a year ahead, and may be opened a year after the analysis.
    private const double Reach = 1.5;
    private const double LeastDays = 1100;

    private static readonly double[] LogSquares = [.. Enumerable.Range(1, Knots).Select(k => 2 * Math.Log(k))];

    private readonly double oldestAge = OldestAge(exposure, claims.Coarse);

    private FleetStrata Strata => claims.Draws.Strata!;

    /// <summary>Null for a mechanism that is not forecast.</summary>
    public HazardProfile? Of(string name)
    {
        if (!claims.Draws.HasEstimate || claims.Draws.Mechanisms.FirstOrDefault(each => each.Name == name) is not { } own)
        {
            return null;
        }

        var curve = new HazardProfile { OldestAge = oldestAge, CumulativeHazards = Curve(own.ByPath) };
        EffectDraw?[] effects = [.. own.ByPath.Select(draw => draw.Effects)];
        return Array.TrueForAll(effects, draw => draw is null) ? curve : WithRatios(curve, effects);
    }

    private static double OldestAge(FleetExposure exposure, Projection projection)
    {
        var perDay = exposure.RiskSet.TimeScale.IsMonthly ? 1 / Months.MeanDays : exposure.Usage.AgeingRate(exposure.Usage.Mean);
        return Math.Max(LeastDays * perDay, Reach * Math.Max(exposure.OldestAge, projection.Extent().OldestPartAge));
    }

    // It is the reliability that is averaged. A mean of cumulative hazards would follow the few wildest paths.
    private double[] Curve(IReadOnlyList<LifeDraw> paths)
    {
        const double Ceiling = 700;
        const double Slight = 1e-8;
        var failed = new double[Knots];
        var surviving = new double[Knots];
        var hazards = new double[Knots];
        foreach (var draw in paths)
        {
            draw.Life.CumulativeHazards(LogSquares, unit: oldestAge / (Knots * Knots), hazards);
            var level = draw.Drift.MeanLevel(draw.State, MonthsOfDrift);
            for (var k = 0; k < Knots; k++)
            {
                var hazard = level * hazards[k];
                var reliability = Math.Exp(-Math.Min(hazard, Ceiling));
                surviving[k] += reliability / paths.Count;
                failed[k] += (hazard < Slight ? hazard : 1 - reliability) / paths.Count;
            }
        }

        return [.. failed.Zip(surviving, (share, reliability) => share < Slight ? share : -Math.Log(reliability))];
    }

    // On each path an attribute's ratios are brought to a mean of 1 among the units, and the builds' take up the rest.
    private HazardProfile WithRatios(HazardProfile curve, EffectDraw?[] effects)
    {
        double Mean(Func<EffectDraw, double> ratio) => effects.Average(draw => draw is null ? 1 : ratio(draw));
        bool Has(Func<EffectTerm, bool> isWanted) =>
            Array.Exists(effects, draw => draw?.Terms.Any(term => isWanted(term.Term)) == true);

        var attributes = Strata.Classes.Attributes;
        var unitsByLevel = attributes.Select((_, index) => Strata.UnitsByLevel(index)).ToList();
        double AgainstAverage(EffectDraw draw, int attribute, int level)
        {
            var term = draw.Terms.FirstOrDefault(each => each.Term is { Kind: TermKind.Attribute } && each.Term.Subject == attribute);
            var ratios = unitsByLevel[attribute].Select((units, k) => new WeightedValue(Math.Exp(term?.LogRatios[k] ?? 0), units)).ToList();
            return ratios[level].Value / WeightedValue.Mean(ratios);
        }

        double OfBuilds(EffectDraw draw, int period) => Enumerable.Range(0, attributes.Count).Aggregate(
            draw.RatioOf(new Stratum(period, Class: 0)),
            (ratio, attribute) => ratio / AgainstAverage(draw, attribute, Strata.Classes.Levels[0][attribute]));

        var periods = Has(term => term.Kind >= TermKind.DeclaredChange) ? Strata.Periods.Count : 1;
        return curve with
        {
            Builds =
            [
                .. Enumerable.Range(0, periods).Select(period =>
                    new BuildRatio { From = Strata.Periods.StartOf(period), Ratio = Mean(draw => OfBuilds(draw, period)) }),
            ],
            Attributes =
            [
                .. from attribute in attributes.Index()
                   where Has(term => term.Kind == TermKind.Attribute && term.Subject == attribute.Index)
                   from level in Enumerable.Range(0, attribute.Item.Levels)
                   select new AttributeRatio
                   {
                       Name = attribute.Item.Name,
                       Value = attribute.Item.Values.ElementAtOrDefault(level),
                       Ratio = Mean(draw => AgainstAverage(draw, attribute.Index, level)),
                   },
            ],
            Seasons = Has(term => term.Kind == TermKind.Season)
                ? [.. Enumerable.Range(0, TableAxes.NoSeason).Select(month => Mean(draw => draw.Seasons?[month] ?? 1))]
                : [],
            ExpiryRush = Mean(draw => draw.ExpiryRush),
        };
    }
}
