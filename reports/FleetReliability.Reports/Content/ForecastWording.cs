using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The sentences about a product's forecast, written once for page, PDF and terminal.</summary>
internal static class ForecastWording
{
    private const int MostAlerts = 8;

    /// <summary>What a range means, and what it leaves out.</summary>
    public static string Caveat(this ProductAnalysis analysis) =>
        $"A range should hold the outcome {Figure.Percent(analysis.Options.Confidence)} of the time. "
        + $"It allows for chance{(analysis.HasCalendar() ? "," : " and")} for doubt about the life models"
        + (analysis.LookedForEffects() ? ", for differences among builds, attributes and seasons," : "")
        + (analysis.HasCalendar() ? " and for drift with the calendar" : "")
        + ", but not for a mechanism that has yet to appear.";

    /// <summary>"90% range".</summary>
    public static string RangeName(double confidence) => $"{Figure.Percent(confidence)} range";

    /// <summary>Whether a life model has been fitted to the product's own failures.</summary>
    public static bool HasModels(this ProductAnalysis analysis) =>
        analysis.Mechanisms.Any(mechanism => mechanism.Status != FitStatus.NotEstimable);

    /// <summary>False with neither a model nor a predecessor. The counts are then zero, and are no forecast.</summary>
    public static bool HasForecast(this ProductAnalysis analysis) =>
        analysis.HasModels() || analysis.Forecast.Total.Expected > 0;

    /// <summary>Whether the product's terms, or any unit's own, can end.</summary>
    public static bool HasWarrantyLimit(this ProductAnalysis analysis) =>
        analysis.Warranty.Months is not null || analysis.UnitsWithOwnTerms > 0;

    /// <summary>"to the end of Dec 2026".</summary>
    public static string Period(this ProductAnalysis analysis) => $"to the end of {Figure.Month(analysis.Forecast.Months[^1].Month)}";

    /// <summary>The mechanism with the most failures over the horizon. Null where none leads, or there are no labels.</summary>
    public static MechanismCount? MainCause(this ProductAnalysis analysis)
    {
        var ranked = analysis.Forecast.Total.ByMechanism.Where(part => part.Name != Label.All).OrderByDescending(part => part.Expected).ToList();
        return ranked is [var first, ..] && first.Expected > 1.01 * (ranked.ElementAtOrDefault(1)?.Expected ?? 0) ? first : null;
    }

    public static string Money(this ProductAnalysis analysis, double? amount) => Figure.Money(amount, analysis.Options.Currency);

    public static string Headline(this ProductAnalysis analysis)
    {
        var total = analysis.Forecast.Total;
        if (!analysis.HasForecast())
        {
            var shape = analysis.Options.Shape is { } given ? $"a Weibull shape of {Figure.Brief(given)}" : "a constant failure rate";
            return analysis.Units == 0 ? $"No unit was in service by {analysis.AsOf.Iso()}, so there is no forecast."
                : total.Upper is { } most ? $"There are no failures yet. Given {shape}, expect at most {Figure.Whole(most)} {analysis.Period()}, "
                    + $"with {Figure.Percent(analysis.Options.Confidence)} confidence."
                : "No mechanism could be fitted, so there is no forecast.";
        }

        if (total.Expected == 0 && analysis.UnitsInWarranty == 0)
        {
            return $"No unit is in service and under warranty after {analysis.AsOf.Iso()}, so no more warranty failures are expected.";
        }

        var failure = analysis.HasWarrantyLimit() ? "warranty failure" : "failure";
        var count = total.Expected switch
        {
            < 0.95 => $"less than one {failure}",
            < 9.95 => $"about {Figure.Expected(total.Expected)} {failure}s",
            _ => $"about {Figure.Whole(total.Expected)} {failure}s",
        };
        var cost = total.Cost is null ? "" : $", at a cost of about {analysis.Money(total.Cost)}";
        var range = $"{RangeName(analysis.Options.Confidence)} {Figure.Range(total.Lower, total.Upper)}";
        return $"Expect {count} ({range}) from {analysis.AsOf.AddDays(1).Iso()} {analysis.Period()}{cost}.";
    }

    public static IReadOnlyList<KeyFigure> KeyFigures(this ProductAnalysis analysis)
    {
        string Within(double? lower, double? upper) => $"{RangeName(analysis.Options.Confidence)} {Figure.Range(lower, upper)}";

        string Costing(double? lower, double? upper) => Figure.MoneyRange(lower, upper, analysis.Options.Currency);
        var (figures, total) = (new List<KeyFigure>(), analysis.Forecast.Total);
        if (analysis.HasForecast())
        {
            figures.Add(new($"Failures {analysis.Period()}", Figure.Expected(total.Expected), Within(total.Lower, total.Upper)));
            figures.AddRange(total.Cost is null ? [] : [new("Their cost", analysis.Money(total.Cost), Costing(total.CostLower, total.CostUpper))]);
            if (analysis.Reserve is { } reserve)
            {
                figures.Add(new("Reserve for all claims to come", analysis.Money(reserve.Expected), Costing(reserve.Lower, reserve.Upper)));
            }
            else if (analysis.Forecast.RemainingWarranty is { } rest)
            {
                figures.Add(new("Failures until all warranties end", Figure.Expected(rest.Expected), Within(rest.Lower, rest.Upper)));
            }
        }
        else if (total.Upper is not null)
        {
            var bound = $"{Figure.Percent(analysis.Options.Confidence)} upper bound";
            figures.Add(new($"Failures {analysis.Period()}", $"≤ {Figure.Whole(total.Upper)}", bound));
            figures.AddRange(analysis.Reserve is { } reserve ? [new("Reserve", $"≤ {analysis.Money(reserve.Upper)}", bound)] : []);
        }

        var estimated = analysis.Warranty.UsageLimit is null ? "" : ", estimated";
        var label = analysis.HasWarrantyLimit() ? $"Units under warranty{estimated}" : "Units still in service";
        figures.Add(new(label, Figure.Whole(analysis.UnitsInWarranty), $"of {Figure.Whole(analysis.Units)} put in service"));
        var share = analysis.Units == 0 ? "" : $"{100.0 * analysis.Failures / analysis.Units:0.##} for each 100 units";
        figures.AddRange(figures.Count < 4 ? [new("Failures so far", Figure.Whole(analysis.Failures), share)] : []);
        return figures;
    }

    /// <summary>The largest few, and how many more there are.</summary>
    public static IEnumerable<string> AlertSentences(this ProductAnalysis analysis) => analysis.Alerts.Take(MostAlerts).Select(alert => alert.Message)
        .Concat(analysis.Alerts.Count > MostAlerts
            ? [$"Not shown: {Phrase.Counted(analysis.Alerts.Count - MostAlerts, "smaller alert")}."] : []);

    /// <summary>"24-month warranty".</summary>
    public static string InWords(this WarrantyTerms warranty) => warranty switch
    {
        { Months: null } => "no warranty limit",
        { UsageLimit: { } limit } => $"{warranty.Months}-month warranty with a usage limit of {Figure.Brief(limit)}",
        _ => $"{warranty.Months}-month warranty",
    };

    /// <summary>"24-month warranty, but 3,200 units have their own terms".</summary>
    public static string TermsInWords(this ProductAnalysis analysis) => analysis.UnitsWithOwnTerms switch
    {
        0 => analysis.Warranty.InWords(),
        var all when all >= analysis.Units => "each unit has its own warranty terms",
        1 => $"{analysis.Warranty.InWords()}, but 1 unit has its own terms",
        var some => $"{analysis.Warranty.InWords()}, but {some:N0} units have their own terms",
    };
}
