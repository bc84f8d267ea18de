using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The sentences about a product's forecast, written once for page, PDF and terminal.</summary>
internal static class ForecastWording
{
    public const string Caveat = "This is a point forecast for the units already in service, with the fitted models taken as exact. "
        + "It has no range, and the true count can differ widely, above all for a young product.";

    /// <summary>False where nothing could be fitted. The counts are then zero, and must not be shown as a forecast.</summary>
    public static bool HasForecast(this ProductAnalysis analysis) => analysis.Mechanisms.Any(mechanism => mechanism.Status != FitStatus.NotEstimable);

    /// <summary>"to the end of Dec 2026".</summary>
    public static string Period(this ProductAnalysis analysis) => $"to the end of {Figure.Month(analysis.Forecast.Months[^1].Month)}";

    /// <summary>The mechanism with the most failures over the horizon. Null where none leads, or there are no labels.</summary>
    public static MechanismCount? MainCause(this ProductAnalysis analysis)
    {
        var ranked = analysis.Forecast.Total.ByMechanism.Where(part => part.Name != Label.All).OrderByDescending(part => part.Expected).ToList();
        return ranked is [var first, ..] && first.Expected > 1.01 * (ranked.ElementAtOrDefault(1)?.Expected ?? 0) ? first : null;
    }

    public static string Headline(this ProductAnalysis analysis)
    {
        var total = analysis.Forecast.Total;
        if (!analysis.HasForecast())
        {
            return analysis.Units == 0 ? $"No unit was in service by {analysis.AsOf.Iso()}, so there is no forecast."
                : analysis.Failures == 0 ? "There are no failures to fit, so there is no forecast yet."
                : "No mechanism could be fitted, so there is no forecast.";
        }

        if (total.Expected == 0 && analysis.UnitsInWarranty == 0)
        {
            return $"No unit is in service and under warranty after {analysis.AsOf.Iso()}, so no more warranty failures are expected.";
        }

        var failure = analysis.Warranty.Months is null ? "failure" : "warranty failure";
        var count = total.Expected switch
        {
            < 0.95 => $"less than one {failure}",
            < 9.95 => $"about {Figure.Expected(total.Expected)} {failure}s",
            _ => $"about {Figure.Whole(total.Expected)} {failure}s",
        };
        var cost = total.Cost is null ? "" : $", at a cost of about {Figure.Whole(total.Cost)}";
        var cause = analysis.MainCause() is { } main && total.ByMechanism.Count > 1
            ? $" The main cause is {main.Name}, with {Figure.Whole(100 * main.Expected / total.Expected)}% of the failures."
            : "";
        return $"Expect {count} from {analysis.AsOf.AddDays(1).Iso()} {analysis.Period()}{cost}.{cause}";
    }

    public static IReadOnlyList<KeyFigure> KeyFigures(this ProductAnalysis analysis)
    {
        static string Cost(double? cost) => cost is null ? "cost not known" : $"costing {Figure.Whole(cost)}";

        var figures = new List<KeyFigure>();
        if (analysis.HasForecast())
        {
            figures.Add(new($"Failures {analysis.Period()}", Figure.Expected(analysis.Forecast.Total.Expected), Cost(analysis.Forecast.Total.Cost)));
            if (analysis.Forecast.RemainingWarranty is { } remaining)
            {
                figures.Add(new("Failures until all warranties end", Figure.Expected(remaining.Expected), Cost(remaining.Cost)));
            }
        }

        var estimated = analysis.Warranty.UsageLimit is null ? "" : ", estimated";
        var label = analysis.Warranty.Months is null ? "Units still in service" : $"Units under warranty{estimated}";
        figures.Add(new(label, Figure.Whole(analysis.UnitsInWarranty), $"of {Figure.Whole(analysis.Units)} put in service"));
        var share = analysis.Units == 0 ? "" : $"{100.0 * analysis.Failures / analysis.Units:0.##}% of the units";
        figures.Add(new("Failures so far", Figure.Whole(analysis.Failures), share));
        return figures;
    }

    /// <summary>"24-month warranty".</summary>
    public static string InWords(this WarrantyTerms warranty) => warranty switch
    {
        { Months: null } => "no warranty limit",
        { UsageLimit: { } limit } => $"{warranty.Months}-month warranty with a usage limit of {Figure.Brief(limit)}",
        _ => $"{warranty.Months}-month warranty",
    };

    public static IEnumerable<string> Assumptions(this ProductAnalysis analysis) =>
    [
        $"The data are {Phrase.Counted(analysis.Units, "unit")} and {Phrase.Counted(analysis.Failures, "failure")} as known on "
            + $"{analysis.AsOf.Iso()}. Ages are in days from the in-service date.",
        analysis.Options.Observed == ObservedPeriod.Always || analysis.Warranty.Months is null
            ? "Every failure is taken to come back, at any age, so a unit that has not come back counts as still working."
            : "Only failures under warranty are taken to come back, so a unit that has not come back counts as working until its warranty ends.",
        "Mechanisms act independently, and a failed unit leaves the fleet. The forecast holds no future sales, no future retirements and no "
            + "second failure of a unit.",
        "A mechanism's claims are priced at the mean cost of its past returns"
            + (analysis.Options.ClaimCost is { } cost ? $", with {Figure.Brief(cost)} for a return that gives none." : " that give a cost.")
            + " Costs are in the currency of the returns.",
    ];
}
