using FleetReliability.Charts;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The tables of fitted models and of the reliabilities that follow from them.</summary>
internal static class ModelTables
{
    /// <summary>A mechanism in plain words, where its bounds support any.</summary>
    public static string Reading(MechanismResult mechanism) => (mechanism.Status, mechanism.Pattern) switch
    {
        (FitStatus.NotEstimable, _) => "Not fitted",
        (FitStatus.AssumedShape, _) => "Assumed random",
        (_, HazardPattern.InfantMortality) => "Infant mortality",
        (_, HazardPattern.Random) => "Random",
        (_, HazardPattern.WearOut) => "Wear-out",
        _ => "Unclear",
    };

    public static TextTable Parameters(IReadOnlyList<MechanismResult> mechanisms, AnalysisOptions options, MechanismColours colours)
    {
        IEnumerable<TableRow> Rows(MechanismResult mechanism)
        {
            var likelihood = mechanism.LogLikelihood is { } value ? $"{value:N2}" : Figure.Missing;
            string[] first = [mechanism.Name, Figure.Whole(mechanism.Failures), ModelName(mechanism), likelihood];
            var quantities = mechanism.Parameters.Append(new(mechanism.Model is null ? Figure.Missing : "B10 life", mechanism.B10));
            return quantities.Select((quantity, index) => new TableRow(
                [
                    .. index == 0 ? first : ["", "", "", ""],
                    quantity.Key,
                    Figure.Precise(quantity.Value.Estimate),
                    Figure.Precise(quantity.Value.Lower),
                    Figure.Precise(quantity.Value.Upper),
                ],
                index == 0 ? colours.Of(mechanism.Name) : null));
        }

        Column[] columns =
        [
            new("Mechanism", false), new("Failures"), new("Model", false), new("Log-likelihood"),
            new("Quantity", false), new("Estimate"), new("Lower"), new("Upper"),
        ];
        var method = options.Bounds == BoundsMethod.Likelihood ? "likelihood-ratio" : "Fisher-matrix";
        return new TextTable("Life models", columns, mechanisms.SelectMany(Rows))
        {
            Caption = $"Maximum-likelihood estimates with two-sided {Figure.Percent(options.Confidence)} {method} bounds. "
                + "B10 life is the age by which 10% would fail, were the mechanism acting alone."
                + (mechanisms.Any(m => m.Candidates.Count > 1) ? " A percentage is the model's weight against the other one tried." : ""),
        };
    }

    /// <summary>A row for each mechanism and one for the whole unit, with a column for each of <paramref name="cases"/>.</summary>
    public static TextTable Reliability(IReadOnlyList<(string Heading, MissionReliability Chance)> cases, ProductAnalysis analysis, string caption)
    {
        var colours = analysis.Colours();
        var beyond = cases.Where(c => c.Chance.Age + c.Chance.Mission > analysis.OldestAge + 1).ToList();
        var names = cases[0].Chance.ByMechanism.Select(part => part.Name).ToList();
        var parts = names.Select((name, index) =>
            new TableRow([name, .. cases.Select(c => Figure.Reliability(c.Chance.ByMechanism[index].Reliability))], colours.Of(name)));
        var whole = new TableRow(["Whole unit", .. cases.Select(c => Figure.Reliability(c.Chance.Reliability))], IsTotal: true);
        return new TextTable(
            "Chance of lasting",
            [new("Mechanism", false), .. cases.Select(c => new Column(beyond.Contains(c) ? $"{c.Heading}*" : c.Heading))],
            names.Count > 1 ? parts.Append(whole) : [whole])
        {
            Caption = caption
                + (beyond.Count == 0 ? "" : $" * Runs past the oldest age observed, {Figure.Whole(analysis.OldestAge)} days, on the model alone."),
        };
    }

    public static TextTable ReliabilityByAge(IReadOnlyList<MissionReliability> ages, ProductAnalysis analysis) => Reliability(
        [.. ages.Select(chance => (chance.Age == 0 ? "New" : $"{Figure.Brief(chance.Age)} days", chance))],
        analysis,
        $"The chance that a unit working at each age lasts {Figure.Brief(ages[0].Mission)} more days.");

    private static string ModelName(MechanismResult mechanism) => mechanism switch
    {
        { Model: null } => "none",
        { Status: FitStatus.AssumedShape } => $"{mechanism.Model}, shape assumed",
        { Candidates: [var best, _, ..] } => $"{mechanism.Model} ({(best.Weight > 0.995 ? ">99" : Figure.Whole(100 * best.Weight))}%)",
        _ => mechanism.Model,
    };
}
