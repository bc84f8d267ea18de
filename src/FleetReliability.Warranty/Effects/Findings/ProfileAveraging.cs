using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Projections;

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

    // Labels that share one hazard share its draws of the effects.
    private readonly Dictionary<EffectDraw, HazardProfile> ratiosOfSharedDraw = [];

    /// <summary>Null for a mechanism that is not forecast.</summary>
    public HazardProfile? Of(string name)
    {
        var mechanism = claims.Draws.Mechanisms.FirstOrDefault(each => each.Name == name);
        return mechanism is null || !claims.Draws.HasEstimate
            ? null
            : Ratios(mechanism.ByPath) with { OldestAge = oldestAge, CumulativeHazards = Curve(mechanism.ByPath) };
    }

    private static double OldestAge(FleetExposure exposure, Projection projection)
    {
        var ageingPerDay = exposure.RiskSet.TimeScale.IsMonthly
            ? 1 / Months.MeanDays
            : exposure.Usage.AgeingRate(exposure.Usage.Mean);
        var oldestInView = Math.Max(exposure.OldestAge, projection.Extent().OldestPartAge);
        return Math.Max(LeastDays * ageingPerDay, Reach * oldestInView);
    }

    private HazardProfile Ratios(IReadOnlyList<LifeDraw> paths)
    {
        EffectDraw?[] effects = [.. paths.Select(draw => draw.Effects)];
        if (effects.OfType<EffectDraw>().FirstOrDefault() is not { } first)
        {
            return new HazardProfile();
        }

        if (!ratiosOfSharedDraw.TryGetValue(first, out var ratios))
        {
            ratios = ratiosOfSharedDraw[first] = new MeanRatios(effects, claims.Draws.Strata!).AsProfile();
        }

        return ratios;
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
            var level = draw.Share * draw.Drift.MeanLevel(draw.State, MonthsOfDrift);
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
}
