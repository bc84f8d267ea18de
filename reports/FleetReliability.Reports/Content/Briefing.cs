using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Backtesting;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Reports.Content;

/// <summary>What a director needs besides the figures, in a few sentences that always fit on page one.</summary>
internal static class Briefing
{
    public const string AlertsLabel = "Alerts";
    public const string EffectsLabel = "Found";
    private const int MostAlerts = 2;
    private const int LongestSentence = 230;

    public static IEnumerable<Finding> Findings(this ProductAnalysis analysis)
    {
        var hasPoorRecord = analysis.Warnings.Any(warning => warning.Code == WarningCodes.PoorRecord);
        Finding?[] findings =
        [
            analysis.Cause() is { } cause ? new("Main cause", cause) : null,
            .. analysis.MainEffectSentences().Select(sentence => new Finding(EffectsLabel, sentence)),
            new("Change", analysis.Change()),
            analysis.Failures == 0 ? null : new(AlertsLabel, analysis.AlertSummary(), IsAlarming: analysis.Alerts.Count > 0),
            analysis.HasForecast() ? new("Past forecasts", analysis.Record(), hasPoorRecord) : null,
        ];
        return findings.OfType<Finding>();
    }

    /// <summary>Null where there is no forecast, or there are no labels.</summary>
    public static string? Cause(this ProductAnalysis analysis)
    {
        var total = analysis.Forecast.Total;
        if (total.Expected == 0 || total.ByMechanism is [{ Name: Label.All }])
        {
            return null;
        }

        if (analysis.MainCause() is not { } main)
        {
            return "No one mechanism leads.";
        }

        var costliest = total.ByMechanism.MaxBy(part => part.Cost)!;
        var pattern = analysis.Mechanisms.FirstOrDefault(mechanism => mechanism.Name == main.Name)?.Pattern switch
        {
            HazardPattern.InfantMortality => " It strikes young units, and fades with age.",
            HazardPattern.Random => " It strikes at any age alike.",
            HazardPattern.WearOut => " It is wear-out, and grows as units age.",
            _ => "",
        };
        return total.ByMechanism.Count == 1 ? $"{Figure.Short(main.Name)} is the only mechanism on file.{pattern}"
            : $"{Figure.Short(main.Name)} accounts for {100 * main.Expected / total.Expected:0}% of the failures {analysis.Period()}"
              + (total.Cost > 0 ? $", and {100 * main.Cost / total.Cost:0}% of their cost." : ".") + pattern
              + (costliest.Cost > main.Cost ? $" {Figure.Short(costliest.Name)} costs more: {100 * costliest.Cost / total.Cost:0}%." : "");
    }

    public static string Change(this ProductAnalysis analysis) => analysis.Changes switch
    {
        null => "There is no earlier report to compare with.",
        { Items: [] } same => $"Nothing has changed since the report as of {same.Since.Iso()}.",
        var changes => $"Since the report as of {changes.Since.Iso()}: {MainChanges(changes.Items)}",
    };

    public static string Record(this ProductAnalysis analysis)
    {
        var past = analysis.Backtest.Forecasts.Concat(analysis.Backtest.Stored).ToList();
        var (above, below) = (past.Count(forecast => forecast.Actual > forecast.Upper), past.Count(forecast => forecast.Actual < forecast.Lower));
        var (ratio, stored) = (past.Sum(forecast => forecast.Actual) / past.Sum(forecast => forecast.Expected), analysis.Backtest.Stored.Count);
        return past is [] ? "None can be scored yet."
            : $"The range held for {past.Count - above - below} of {past.Count} "
              + (stored == 0 ? "forecasts replayed from past dates" : stored == past.Count ? "stored forecasts" : "replayed and stored forecasts")
              + (above > 0 ? $"; the outcome was above it for {above}" : "") + (below > 0 ? $"; the outcome was below it for {below}" : "") + "."
              + (double.IsFinite(ratio) ? $" In all, the outcomes came to {100 * ratio:N0}% of the forecasts." : "");
    }

    public static string Cut(string sentence) => Phrase.Cut(sentence, LongestSentence);

    /// <summary>The first change whatever it is, and then those that a director asks about.</summary>
    private static string MainChanges(IReadOnlyList<Change> changes)
    {
        var others = changes.Skip(1).ToList();
        var effects = changes.Where(change => change.Code == ChangeCodes.Effect).ToList();
        var sentences = others
            .Where(change => change.Code is ChangeCodes.Forecast or ChangeCodes.Reserve or ChangeCodes.Failures
                || change == effects.FirstOrDefault())
            .Prepend(changes[0])
            .Select(change => Cut(change.Message));
        if (effects.Count > 1)
        {
            sentences = sentences.Append($"There is news of {Phrase.Counted(effects.Count - 1, "other effect")}.");
        }

        if (others.Exists(change => change.Code == ChangeCodes.Settings))
        {
            sentences = sentences.Append("The settings have changed too.");
        }

        return string.Join(' ', sentences);
    }

    private static string AlertSummary(this ProductAnalysis analysis)
    {
        if (analysis.Alerts.Count == 0)
        {
            return analysis.Effects().Exists(found => found.Standing == EffectStanding.Established)
                ? "None beyond what was found."
                : "None: no batch, attribute or recent month runs above the rest of the fleet.";
        }

        var sentences = analysis.Alerts.Take(MostAlerts).Select(alert => Cut(alert.Message));
        if (analysis.Alerts.Count > MostAlerts)
        {
            sentences = sentences.Append($"And {analysis.Alerts.Count - MostAlerts} more.");
        }

        return string.Join(' ', sentences);
    }
}
