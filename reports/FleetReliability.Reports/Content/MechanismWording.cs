using FleetReliability.Charts;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Reports.Content;

/// <summary>One mechanism of a product, for its page and its section of the report.</summary>
internal static class MechanismWording
{
    public static string Name(MechanismResult mechanism) => mechanism.Name == Label.All ? "All failures" : mechanism.Name;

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

    /// <param name="mechanism">Null for all.</param>
    public static Chart? Plot(this ProductAnalysis analysis, MechanismResult? mechanism, ProbabilityPaper? paper = null) =>
        ProbabilityPlot.Of(mechanism is null ? analysis.Mechanisms : [mechanism], analysis.Colours(), analysis.OldestAge, $"Age ({analysis.TimeUnit})", paper);
}
