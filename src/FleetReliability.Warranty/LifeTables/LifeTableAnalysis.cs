using System.Text.Json.Serialization;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.LifeTables;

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

    /// <summary>The failures to expect if every suspended unit runs for the horizon. Null if a mechanism has failures but no model.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ForecastCount? Forecast { get; init; }

    /// <summary>The figures at each age that was asked about.</summary>
    public required IReadOnlyList<AgeFigures> At { get; init; }

    /// <summary>What the data show without a model, for all mechanisms together.</summary>
    public required ObservedLife Observed { get; init; }

    /// <summary>Fits each mechanism and answers the questions.</summary>
    /// <exception cref="SettingException">The options are out of range, contradict each other, or ask for ranks that these data do not have.</exception>
    public static LifeTableAnalysis Run(IReadOnlyCollection<LifeRow> rows, AnalysisOptions options, LifeTableQuestions? questions = null)
    {
        options.Check();
        var asked = questions ?? new LifeTableQuestions();
        var table = new LifeTable(rows, options.Pool);
        var estimating = Task.Run(() => table.Pooled.ProductLimit);
        var fitting = new MechanismFitting(options, asked);
        var fits = table.Mechanisms.Select(mechanism => fitting.Fit(table, mechanism)).ToList();
        var curve = estimating.GetAwaiter().GetResult();
        List<MechanismResult> mechanisms = [.. fits.Select(fit => MechanismDescription.Of(fit, asked))];

        // A figure for the whole unit that left a mechanism out would look better than the truth.
        var horizon = fits.All(fit => fit.Fit is not null || fit.LowerBound is not null) ? asked.Horizon : null;
        var reach = asked.Ages.Select(age => age + (asked.Mission ?? 0))
            .Concat(horizon is null ? [] : table.Observations.Where(row => !row.IsFailure).Select(row => row.Lower + horizon.Value));
        var forecast = horizon is { } further ? SurvivorForecast.Of(table, fits, further, options) : null;
        List<AnalysisWarning> warnings = asked.Regression is null ? [] : [FitWarnings.NoBounds];
        warnings.AddRange(fits.SelectMany(fit => fit.Warnings));
        warnings.AddRange(forecast?.Warnings ?? []);
        warnings.AddRange(FitWarnings.Extrapolation(reach.DefaultIfEmpty().Max(), table.OldestAge));
        warnings.AddRange(FitWarnings.UnusedPins(options, fits));
        warnings.AddRange(curve.Converged ? [] : [FitWarnings.RoughCurve]);

        return new LifeTableAnalysis
        {
            Units = (long)Math.Round(table.Pooled.Units),
            Failures = mechanisms.Sum(mechanism => mechanism.Failures),
            OldestAge = table.OldestAge,
            Mechanisms = mechanisms,
            Warnings = warnings,
            Horizon = asked.Horizon,
            Forecast = forecast?.Failures,
            At = [.. asked.Ages.Select(age => AgeFigures.Of(age, asked.Mission, fits, curve, table.OldestAge, options))],
            Observed = ObservedLife.Of(table, curve, options.Confidence),
        };
    }
}
