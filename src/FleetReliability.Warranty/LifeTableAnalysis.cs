using System.Text.Json.Serialization;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty;

/// <summary>The result of fitting a life table, which has ages but no dates and no warranty.</summary>
public sealed record LifeTableAnalysis
{
    /// <summary>Failures and suspensions together.</summary>
    public required long Units { get; init; }

    /// <summary>By all mechanisms.</summary>
    public required long Failures { get; init; }

    /// <summary>The greatest age to which any unit was watched. Beyond it the models extrapolate.</summary>
    public required double OldestAge { get; init; }

    /// <summary>In alphabetical order.</summary>
    public required IReadOnlyList<MechanismResult> Mechanisms { get; init; }

    /// <summary>What to know before trusting the figures.</summary>
    public required IReadOnlyList<AnalysisWarning> Warnings { get; init; }

    /// <summary>The further age over which <see cref="Forecast"/> runs.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Horizon { get; init; }

    /// <summary>The failures to expect if every suspended unit runs for the horizon.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ForecastCount? Forecast { get; init; }

    /// <summary>Fits each mechanism and, given a <paramref name="horizon"/>, forecasts the survivors over that further age.</summary>
    public static LifeTableAnalysis Run(IReadOnlyCollection<LifeRow> rows, AnalysisOptions options, double? horizon = null)
    {
        var table = new LifeTable(rows, options.Pool);
        var warnings = new List<AnalysisWarning>();
        var mechanisms = MechanismFitting.FitAll(table, options, warnings);
        var forecast = horizon is { } further ? ForecastSurvivors(table, new FittedMechanisms(mechanisms), further, warnings) : null;
        return new LifeTableAnalysis
        {
            Units = (long)Math.Round(table.Observations.Sum(row => row.Count)),
            Failures = mechanisms.Sum(mechanism => mechanism.Failures),
            OldestAge = table.OldestAge,
            Mechanisms = mechanisms,
            Warnings = warnings,
            Horizon = horizon,
            Forecast = forecast,
        };
    }

    private static ForecastCount ForecastSurvivors(LifeTable table, FittedMechanisms fitted, double horizon, List<AnalysisWarning> warnings)
    {
        var (counts, reach) = (new double[fitted.Names.Count], 0.0);
        foreach (var (age, units) in table.Observations.Where(row => !row.IsFailure).AggregateBy(row => row.Lower, 0.0, (n, row) => n + row.Count))
        {
            var incidence = fitted.Life.Incidence(age, age + horizon);
            for (var j = 0; j < counts.Length; j++)
            {
                counts[j] += units * incidence[j];
                reach = Math.Max(reach, age + horizon);
            }
        }

        warnings.AddRange(FitWarnings.Extrapolation(reach, table.OldestAge));
        return ForecastCount.Of(fitted.Names, counts);
    }
}
