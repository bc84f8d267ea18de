using FleetReliability.Charts;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Reports.Content;

/// <summary>One mechanism of a product, for its page and its section of the report.</summary>
internal static class MechanismWording
{
    public static string Name(string mechanism) => mechanism == Label.All ? "All failures" : mechanism;

    public static string Describe(this ProductAnalysis analysis, MechanismResult mechanism)
    {
        var pattern = mechanism switch
        {
            { Status: FitStatus.NotEstimable } => "It has no model",
            { Status: FitStatus.AssumedShape } => "Its shape is assumed, not estimated",
            { Pattern: HazardPattern.InfantMortality } => "Infant mortality: its rate falls with age",
            { Pattern: HazardPattern.Random } => "Random: its rate hardly changes with age",
            { Pattern: HazardPattern.WearOut } => "Wear-out: its rate rises with age",
            _ => ModelTables.Reading(mechanism) is not ModelTables.Unclear and var reading ? reading : "The data do not show whether its rate rises with age",
        };
        return $"{pattern}. It has caused {Phrase.Counted(mechanism.Failures, "failure")}."
            + (ForecastTables.Part(analysis.Forecast.Total, mechanism.Name) is not { } part ? ""
                : $" Expect {Figure.Expected(part.Expected)} more ({Figure.Range(part.Lower, part.Upper)}) {analysis.Period()}"
                  + (part.Cost is null ? "." : $", at a cost of about {analysis.Money(part.Cost)}."));
    }

    /// <summary>
    /// How its forecast differs from what its own fitted curve gives. Empty where there is nothing to say.
    /// </summary>
    public static string CurveCaveat(this ProductAnalysis analysis, MechanismResult mechanism)
    {
        var rare = analysis.Mechanisms.Count(other => other.IsRare);
        string?[] sentences =
        [
            mechanism.IsRare
                ? $"It has too few failures to stand alone, so its forecast is its share of the {rare:N0} rare labels' "
                    + "together."
                : null,
            mechanism.Effects is [_, ..]
                ? "Its fitted curve, B10 life and plug-in are for all units together. The forecast allows for the "
                    + "effects as well."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>The mechanisms that are not shown one by one.</summary>
    public static string DescribeRest(this ProductAnalysis analysis, MechanismListing listing)
    {
        var rare = listing.Rest.Count(mechanism => mechanism.IsRare);
        var which = rare == listing.Rest.Count ? "They are" : rare == 1 ? "One of them is" : $"{rare:N0} of them are";
        var failures = Phrase.Counted(listing.Rest.Sum(mechanism => mechanism.Failures), "failure");
        return $"The other {listing.Rest.Count:N0} mechanisms have caused {failures} in all."
            + (listing.RestOf(analysis.Forecast.Total) is not { } rest ? ""
                : $" Expect {Figure.Expected(rest.Expected)} more {analysis.Period()}"
                    + (rest.Cost is null ? "." : $", at a cost of about {analysis.Money(rest.Cost)}."))
            + (rare == 0 ? "" : $" {which} too rare to stand alone, and rare labels are forecast together.");
    }

    /// <param name="mechanism">Null for all.</param>
    public static Chart? Plot(this ProductAnalysis analysis, MechanismResult? mechanism, ProbabilityPaper? paper = null) =>
        ProbabilityPlot.Of(mechanism is null ? analysis.Mechanisms : [mechanism], analysis.Colours(), analysis.OldestAge, $"Age ({analysis.TimeUnit})", paper);
}
