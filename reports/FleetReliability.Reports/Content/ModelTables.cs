using FleetReliability.Charts;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The tables of fitted models and of the reliabilities that follow from them.</summary>
internal static class ModelTables
{
    public const string Unclear = "Unclear";
    private const string Beyond = " * Past the oldest age observed, on the model alone.";

    /// <summary>A mechanism in plain words, where its bounds support any.</summary>
    public static string Reading(MechanismResult mechanism) => mechanism switch
    {
        { Status: FitStatus.NotEstimable } => "Not fitted",
        { Status: FitStatus.AssumedShape } => "Shape assumed",
        { Pattern: HazardPattern.InfantMortality } => "Infant mortality",
        { Pattern: HazardPattern.Random } => "Random",
        { Pattern: HazardPattern.WearOut } => "Wear-out",
        _ when mechanism.Parameters.GetValueOrDefault("fraction")?.Upper < 0.999 => "Weak subpopulation",
        { Candidates.Count: > 1 } when mechanism.Parameters.ContainsKey("shape2") => "Two hidden parts",
        _ => Unclear,
    };

    /// <param name="regression">Where the estimates come from rank regression.</param>
    public static TextTable Parameters(
        IReadOnlyList<MechanismResult> mechanisms,
        AnalysisOptions options,
        MechanismColours colours,
        double oldestAge,
        RegressionAxis? regression = null,
        string? timeUnit = null)
    {
        IEnumerable<TableRow> Rows(MechanismResult mechanism) => Quantities(mechanism, oldestAge).Select((quantity, index) => new TableRow(
            [
                .. index == 0 ? new[] { mechanism.Name, Figure.Whole(mechanism.Failures), ModelName(mechanism) } : ["", "", ""],
                quantity.Key,
                .. new[] { quantity.Value.Estimate, quantity.Value.Lower, quantity.Value.Upper }.Select(value => Figure.Precise(value)),
            ],
            index == 0 ? colours.Of(mechanism.Name) : null));

        var rows = mechanisms.SelectMany(Rows).ToList();
        Column?[] columns =
        [
            new("Mechanism", false), new("Failures"), new("Model", false), new("Quantity", false), new("Estimate"),
            regression is null ? new("Lower") : null, regression is null ? new("Upper") : null,
        ];
        var method = mechanisms.All(mechanism => mechanism.Failures == 0) ? $"One-sided {Figure.Percent(options.Confidence)} bounds."
            : regression is { } axis ? $"Rank regression on {axis}."
            : $"Maximum-likelihood estimates with {BoundsInWords(options)}.";
        return new TextTable("Life models", columns, rows)
        {
            Caption = method + (timeUnit is null ? "" : $" Ages are in {timeUnit}.")
                + " B10 life is the age by which 10% would fail, were the mechanism acting alone."
                + (rows.Exists(row => row.Cells[3].EndsWith('*')) ? Beyond : ""),
        };
    }

    /// <summary>One mechanism's parameters and B-lives, side by side.</summary>
    public static TextTable Across(MechanismResult mechanism, ProductAnalysis analysis)
    {
        var quantities = Quantities(mechanism, analysis.OldestAge).ToList();
        TableRow Row(string label, Func<Bounded, double?> read) => new([label, .. quantities.Select(quantity => Figure.Precise(read(quantity.Value)))]);
        return new TextTable(
            "Parameters and B-lives",
            [new(ModelName(mechanism), false), .. quantities.Select(quantity => new Column(quantity.Key))],
            [Row("Estimate", value => value.Estimate), Row("Lower", value => value.Lower), Row("Upper", value => value.Upper)])
        {
            Caption = $"Ages are in {analysis.TimeUnit}, with {BoundsInWords(analysis.Options)}. B10 is the age by which 10% would fail by this "
                + $"mechanism alone.{(quantities.Exists(quantity => quantity.Key.EndsWith('*')) ? Beyond : "")}",
        };
    }

    public static TextTable Candidates(IReadOnlyList<MechanismResult> mechanisms, MechanismColours colours)
    {
        var rows = mechanisms.SelectMany(mechanism => mechanism.Candidates.Select((candidate, index) => new TableRow(
            [
                index == 0 ? mechanism.Name : "",
                candidate.Model,
                Figure.Precise(candidate.Distribution()?.Quantile(0.1) is { } b10 && double.IsFinite(b10) ? b10 : null),
                candidate.LogLikelihood is { } value ? $"{value:N2}" : Figure.Missing,
                candidate.Weight switch { < 0.005 => "<1%", > 0.995 and < 1 => ">99%", var weight => $"{100 * weight:0}%" },
                index > 0 ? "" : mechanism.GoodnessOfFit?.PValue switch { null => Figure.Missing, < 0.001 => "<0.001", var p => $"{p:0.000}" },
                index > 0 ? "" : Figure.Precise(mechanism.Correlation),
            ],
            index == 0 ? colours.Of(mechanism.Name) : null)));
        var (several, regressed) = (mechanisms.Any(m => m.Candidates.Count > 1), mechanisms.Any(m => m.Correlation is not null));
        Column?[] columns =
        [
            new("Mechanism", false), new("Model", false), new("B10 life"), new("Log-likelihood"), several ? new("Weight") : null,
            regressed ? null : new("Fit (p)"), regressed ? new("Correlation") : null,
        ];
        return new TextTable(several ? "Models compared" : "Fit", columns, rows)
        {
            Caption = (several ? "The model with the most weight is used. " : "")
                + (regressed ? "" : "A p below 0.01 means a poor fit; the test needs 15 failures, at more ages than the model has parameters."),
        };
    }

    public static string BoundsInWords(AnalysisOptions options) =>
        $"two-sided {Figure.Percent(options.Confidence)} {(options.Bounds == BoundsMethod.Likelihood ? "likelihood-ratio" : "Fisher-matrix")} bounds";

    /// <summary>A row for each mechanism and one for the whole unit, with a column for each of <paramref name="cases"/>.</summary>
    /// <param name="pace">From the cases' ages to the analysis's own scale.</param>
    public static TextTable Reliability(
        IReadOnlyList<(string Heading, MissionReliability Chance)> cases, ProductAnalysis analysis, string caption, double pace = 1)
    {
        var colours = analysis.Colours();
        var beyond = cases.Where(c => pace * (c.Chance.Age + c.Chance.Mission) > analysis.OldestAge + 1).ToList();
        var names = cases[0].Chance.ByMechanism.Select(part => part.Name).ToList();
        var listing = MechanismListing.Leading(analysis);
        TableRow Row(string label, Func<string, bool> holds, string colour)
        {
            // Mechanisms act independently, so their reliabilities multiply.
            var chances = cases.Select(c => c.Chance.ByMechanism.Where(part => holds(part.Name))
                .Aggregate(1.0, (chance, part) => chance * part.Reliability));
            return new([label, .. chances.Select(chance => Figure.Reliability(chance))], colour);
        }

        var parts = names.Where(name => !listing.IsInRest(name))
            .Select(name => Row(name, other => other == name, colours.Of(name)))
            .Concat(names.Exists(listing.IsInRest) ? [Row(listing.RestName, listing.IsInRest, Theme.Grey)] : []);
        var whole = new TableRow(["Whole unit", .. cases.Select(c => Figure.Reliability(c.Chance.Reliability))], IsTotal: true);
        return new TextTable(
            "Chance of lasting",
            [new("Mechanism", false), .. cases.Select(c => new Column(beyond.Contains(c) ? $"{c.Heading}*" : c.Heading))],
            names.Count > 1 ? parts.Append(whole) : [whole])
        {
            Caption = caption
                + (beyond.Count == 0 ? "" : $" * Runs past the oldest age observed, {Figure.Age(analysis.OldestAge, analysis)}, on the model alone."),
        };
    }

    public static TextTable ReliabilityByAge(IReadOnlyList<MissionReliability> ages, ProductAnalysis analysis) => Reliability(
        [.. ages.Select(chance => (chance.Age == 0 ? "New" : Figure.Age(chance.Age, analysis), chance))],
        analysis,
        $"The chance that a unit working at each {(analysis.TimeUnit == ProductAnalysis.ByUsage ? "usage" : "age")} lasts a further "
            + $"{Figure.Age(ages[0].Mission, analysis)}.");

    private static IEnumerable<KeyValuePair<string, Bounded>> Quantities(MechanismResult mechanism, double oldestAge) => mechanism.Parameters.Concat(
        (mechanism.Lives ?? []).Append(new BLife(0.1, mechanism.B10)).DistinctBy(b => b.Fraction).OrderBy(b => b.Fraction)
        .Select(b => KeyValuePair.Create($"B{Figure.Brief(100 * b.Fraction)} life{(b.Life.Estimate > oldestAge ? "*" : "")}", b.Life)));

    private static string ModelName(MechanismResult mechanism) =>
        mechanism.Model is null ? "none" : mechanism.Status == FitStatus.Fitted ? mechanism.Model : $"{mechanism.Model}, shape assumed";
}
