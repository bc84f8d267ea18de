using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>What a forecast rests on, and the settings that it was made with.</summary>
internal static class Assumptions
{
    public static IEnumerable<string> Of(ProductAnalysis analysis)
    {
        string?[] paragraphs =
        [
            Data(analysis), Terms(analysis), Returns(analysis), Differences(analysis), Predecessor(analysis.Options),
            Fleet(analysis), Prices(analysis),
        ];
        return paragraphs.OfType<string>();
    }

    /// <summary>Each option that is set, as the settings page names it. A list has a paragraph of its own.</summary>
    public static IEnumerable<string> Settings(AnalysisOptions options)
    {
        string Worded(OptionDeclaration option)
        {
            var text = option.TextOf(options);
            var value = option == AnalysisOptions.ChangeOption
                ? string.Join("; ", DeclaredChange.Parse(text).Select(change => change.InWords()))
                : option.Kind.Choices.FirstOrDefault(choice => choice.Word == text)?.Label ?? text;
            return $"{option.Label}: {value}.";
        }

        var set = OptionSection.All
            .SelectMany(section => AnalysisOptions.Declarations.Where(option => option.Section == section))
            .Where(option => option.TextOf(options) != "")
            .ToLookup(option => option.Kind.Repeats);
        return [string.Join(' ', set[false].Select(Worded)), .. set[true].Select(Worded)];
    }

    private static string Data(ProductAnalysis analysis) =>
        $"The data are {Phrase.Counted(analysis.Units, "unit")} and {Phrase.Counted(analysis.Failures, "failure")} "
        + $"as known on {analysis.AsOf.Iso()}. "
        + analysis.TimeUnit switch
        {
            ProductAnalysis.ByUsage => "Mechanisms age by usage.",
            ProductAnalysis.ByMonths => "Ages are in months from shipping.",
            _ => "Ages are in days from the in-service date.",
        }
        + (analysis.DailyUsage is { } rate
            ? $" Each unit keeps a steady rate of use, {Figure.Precise(rate, 3)} a day on average."
            : "");

    private static string? Terms(ProductAnalysis analysis) => analysis.UnitsWithOwnTerms == 0
        ? null
        : $"{Phrase.Counted(analysis.UnitsWithOwnTerms, "unit")} of the {analysis.Units:N0} "
            + (analysis.UnitsWithOwnTerms == 1 ? "has terms of its own." : "have terms of their own.")
            + " Each unit's claims count to the end of its own cover.";

    private static string Returns(ProductAnalysis analysis) =>
        (analysis.Options.Observed == ObservedPeriod.Always || !analysis.HasWarrantyLimit()
            ? "Every failure is taken to come back, at any age, so a unit that has not come back counts as still "
                + "working."
            : "Only failures under warranty are taken to come back, so a unit that has not come back counts as "
                + "working until its warranty ends.")
        + analysis.Options switch
        {
            { RecordsFrom: { } date } =>
                $" Returns are on record only from {date.Iso()}, so an older unit may have failed unseen.",
            { SurvivorsFrom: { } date } =>
                $" The older units are those that were working on {date.Iso()}, and count only from then.",
            _ => "",
        };

    private static string? Differences(ProductAnalysis analysis) => analysis switch
    {
        _ when analysis.PredatesEffects() => null,
        { Options.Effects: EffectSearch.Auto } =>
            "Build date, attributes and season enter the forecast as far as the data support them. "
            + "The fitted curves, the B-lives and the plug-in are for all units together.",
        { Options.Change: "" } => "All builds, attributes and seasons are treated alike, as the settings ask.",
        _ => "Apart from the declared changes, all builds, attributes and seasons are treated alike, as the settings "
            + "ask.",
    };

    private static string? Predecessor(AnalysisOptions options) => options.Like == ""
        ? null
        : $"The forecast starts from what {options.Like} has taught, mechanism by mechanism. "
            + "This product's own returns outweigh that as they come in.";

    private static string Fleet(ProductAnalysis analysis) =>
        "Mechanisms act independently, and " + analysis.Options.AfterFailure switch
        {
            AfterFailure.Removed => "a failed unit leaves the fleet.",
            AfterFailure.Replaced => "a failed unit is replaced by a new one for the rest of its warranty.",
            _ => "a repair makes the failed part as good as new.",
        }
        + (analysis.Forecast.AllowsForRetirement ? " Units go on retiring as they have." : " No unit retires early.")
        + (analysis.Options.FutureSales is > 0 and var sales
            ? $" The months hold {Figure.Brief(sales)} new units a month, and the reserve none."
                + (analysis.Effects().Count > 0 ? " They are taken to be like the latest builds." : "")
            : " There are no future sales.");

    private static string? Prices(ProductAnalysis analysis) => analysis.Forecast.Total.Cost is null
        ? null
        : "A mechanism's claims are priced at the mean and spread of its past returns"
            + (analysis.Options.ClaimCost is { } cost
                ? $", with {Figure.Brief(cost)} for a return that gives none."
                : " that give a cost.")
            + (analysis.Warnings.Any(warning => warning.Code is WarningCodes.CostLevel or WarningCodes.CostByAge)
                ? " Those costs are first restated, as the warnings say."
                : "")
            + " Costs are in the currency of the returns, "
            + (analysis.Options.Inflation is { } rise ? $"and change by {Figure.Percent(rise)} a year from now." : "with no inflation.")
            + " Nothing is discounted" + (analysis.DiscountedReserve is null ? "." : " but the reserve's present value.");
}
