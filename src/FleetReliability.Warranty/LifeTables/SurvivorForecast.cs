using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.LifeTables;

/// <summary>The failures to expect if every suspended unit of a life table runs on. There is no calendar, and so no drift.</summary>
internal static class SurvivorForecast
{
    private const int Steps = 16;
    private const int MostGroups = 200;

    public static ForecastCount Of(LifeTable table, IReadOnlyList<MechanismFit> fits, double horizon, AnalysisOptions options)
    {
        var random = new Random(options.Seed);
        List<Cause> causes = [.. fits.Select(fit => Cause.Of(fit, null, random)!)];
        var survivors = table.Pooled.Observations.Where(row => !row.IsFailure).ToList();

        // A projection thinks in days, so the table's unit is scaled to make the oldest age a thousand of them.
        var day = (survivors.Select(row => row.Lower).DefaultIfEmpty().Max() + horizon) / 1000;
        Runner[] runners =
        [
            .. survivors.Chunk((survivors.Count / MostGroups) + 1)
                .Select(rows => (Count: rows.Sum(row => row.Count), Age: rows.Sum(row => row.Count * row.Lower) / rows.Sum(row => row.Count) / day))
                .Select(group => new Runner(group.Age, 0, int.MaxValue, int.MaxValue, group.Count, null, false)),
        ];
        var projection = new Projection([new Field(runners, 0, causes.Count)], [.. Enumerable.Range(1, Steps).Select(k => horizon / day * k / Steps)], Steps)
        {
            Usage = new([new(day, 1)], DrivesLife: true),
        };
        var forecast = new Futures(new Simulation(causes, null, 0, random.Next()), projection, null, options.Confidence).Total(Period.Horizon);

        var (life, counts) = (new CompetingRisks(causes.Select(cause => cause.Fitted).OfType<LifeDistribution>()), new double[forecast.ByMechanism.Count]);
        foreach (var row in survivors)
        {
            counts = [.. counts.Zip(life.Incidence(row.Lower, row.Lower + horizon), (sum, chance) => sum + (row.Count * chance))];
        }

        return forecast with { PlugIn = counts.Sum(), ByMechanism = [.. forecast.ByMechanism.Zip(counts, (part, count) => part with { PlugIn = count })] };
    }
}
