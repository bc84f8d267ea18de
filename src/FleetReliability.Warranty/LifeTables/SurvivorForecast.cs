using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.Projections;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.LifeTables;

/// <summary>The failures to expect if every suspended unit of a life table runs on.</summary>
/// <remarks>It takes a fleet's stages from the draws on. There is no calendar, and so no drift.</remarks>
internal sealed record SurvivorForecast(ForecastCount Failures, IReadOnlyList<AnalysisWarning> Warnings)
{
    private const int Steps = 16;
    private const int MostGroups = 200;
    private const int DaysToOldestAge = 1000;

    public static SurvivorForecast Of(
        LifeTable table, IReadOnlyList<MechanismFit> fits, double horizon, AnalysisOptions options)
    {
        var random = new Random(options.Seed);
        var mechanisms = fits.Select(fit => MechanismDraws.Of(fit.Among(fits), calendar: null, random)!).ToList();
        var draws = new HazardDraws(mechanisms, random.Next());
        var survivors = table.Pooled.Observations.Where(row => !row.IsFailure).ToList();
        var claims = ExpectedClaims.Of(Project(survivors, mechanisms.Count, horizon), draws);
        var outcomes = Outcomes.Simulate(claims, prices: null);
        var forecast = new OutcomeReader(outcomes, options.Confidence).Total(ClaimPeriod.Horizon);

        var plugIn = ExactIncidence(survivors, mechanisms, horizon);
        var failures = forecast with
        {
            PlugIn = plugIn.Sum(),
            ByMechanism = [.. forecast.ByMechanism.Zip(plugIn, (part, count) => part with { PlugIn = count })],
        };
        var oldestAge = survivors.Select(row => row.Lower).DefaultIfEmpty().Max() + horizon;
        return new SurvivorForecast(failures, [.. OnsetWarnings.Of(fits, draws, failures, oldestAge, ageSuffix: "")]);
    }

    // A projection counts in days. The table's ages are handed to it as usage, at a steady rate a day.
    private static Projection Project(List<Observation> survivors, int mechanisms, double horizon)
    {
        var agePerDay = (survivors.Select(row => row.Lower).DefaultIfEmpty().Max() + horizon) / DaysToOldestAge;
        SurvivorGroup Merged(Observation[] rows)
        {
            var count = rows.Sum(row => row.Count);
            var age = rows.Sum(row => row.Count * row.Lower) / count / agePerDay;
            return new SurvivorGroup(age, InstallAge: 0, CensoringAge: int.MaxValue, CoverEndAge: int.MaxValue, count);
        }

        var groups = survivors.Chunk((survivors.Count / MostGroups) + 1).Select(Merged);
        var stepEnds = Enumerable.Range(1, Steps).Select(step => horizon / agePerDay * step / Steps);
        return new Projection([new SocketSurvivors([.. groups], FirstMechanism: 0, mechanisms)], [.. stepEnds], Steps)
        {
            Usage = new UsageRates([new WeightedValue(agePerDay, 1)], DrivesLife: true),
        };
    }

    // Row by row, so that it is what a hand calculation gives.
    private static double[] ExactIncidence(List<Observation> survivors, List<MechanismDraws> mechanisms, double horizon)
    {
        var life = new CompetingRisks(mechanisms.Select(mechanism => mechanism.Fitted).OfType<LifeDistribution>());
        var counts = new double[life.Mechanisms.Count];
        foreach (var row in survivors)
        {
            var chances = life.Incidence(row.Lower, row.Lower + horizon);
            for (var j = 0; j < counts.Length; j++)
            {
                counts[j] += row.Count * chances[j];
            }
        }

        return counts;
    }
}
