using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Hazards;

/// <summary>Retirement as one more way to leave the fleet, with a Weibull age and a drift of its own.</summary>
internal static class RetirementDraws
{
    // The hazard over this last share of the ages seen is the one that carries on.
    private const double RecentShare = 0.2;

    // A cumulative hazard that rises this much over those ages marks a real end of life.
    private const double EndOfLifeRise = 0.5;

    /// <summary>One for each path. Null where too few units have retired, under warranty, to show a pattern.</summary>
    public static IReadOnlyList<LifeDraw>? Of(RiskSet riskSet, Random random)
    {
        if (RetirementExposure.Of(riskSet) is not { } table)
        {
            return null;
        }

        var prior = LifePrior.AnyWeibull(table.TypicalFailureAge, table.FailureRate);
        var draws = ModelAveraging.Draw([prior], table, HazardDraws.Paths, random);
        return [.. draws.Select(draw => draw with { Life = Restrained(draw.Life, table.Bands.Oldest) })];
    }

    // A few of the oldest units retiring together look like a wall that would take the whole fleet. A real one, such
    // as the end of a lease, has taken 39% or more of the units that reached those ages.
    private static LifeDistribution Restrained(LifeDistribution life, double oldestAge)
    {
        var recentRise = life.CumulativeHazard(oldestAge) - life.CumulativeHazard((1 - RecentShare) * oldestAge);
        return recentRise < EndOfLifeRise
            ? new LevelledLife(life, oldestAge, recentRise / (RecentShare * oldestAge))
            : life;
    }

    /// <summary>A life whose hazard is constant from some age on.</summary>
    private sealed class LevelledLife(LifeDistribution life, double fromAge, double hazard) : LifeDistribution
    {
        public override double Hazard(double age) => age > fromAge ? hazard : life.Hazard(age);

        public override double CumulativeHazard(double age) =>
            life.CumulativeHazard(Math.Min(age, fromAge)) + (hazard * Math.Max(0, age - fromAge));
    }
}
