using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Reports.Content;

/// <summary>
/// The report on a product: a first page that stands alone, then the months, the builds, the mechanisms, reliability
/// and the assumptions.
/// </summary>
internal static class ManagementReport
{
    // With its chart, that many fill a page.
    private const int MostBuildMonths = 25;
    private const int MostEffectSentences = 8;

    /// <param name="origin">Where the figures came from, so that they can be found again.</param>
    /// <param name="whatIf">Follows the forecast.</param>
    public static Report Of(IReadOnlyList<ProductAnalysis> products, string origin, IReadOnlyList<Block>? whatIf = null) => new(
        $"Warranty forecast as of {products[0].AsOf.Iso()}",
        [
            .. products.Count > 1 ? FleetSummary.Overview(products, $"As of {products[0].AsOf.Iso()}") : [],
            .. products.SelectMany(product => FirstPage(product).Concat(Details(product, origin, whatIf ?? []))),
        ]);

    public static IEnumerable<Block> FirstPage(ProductAnalysis analysis) =>
    [
        .. Answer(analysis),
        .. analysis.HasForecast()
            ? [new ChartBlock(ForecastChart.Of(analysis)) { GivesWay = true }]
            : Array.Empty<Block>(),
        new Heading("In brief"),
        .. analysis.Findings().GroupBy(finding => finding.Label)
            .SelectMany(alike => alike.Select((finding, index) => index == 0 ? finding : finding with { Label = "" })),
        .. MechanismListing.Leading(analysis).Warnings(analysis.Warnings) is [var first, .. var rest]
            ? [new Finding("Cautions", Briefing.Cut(first.Message) + (rest is [] ? "" : $" The full report has {rest.Count} more."))]
            : Array.Empty<Block>(),
        .. analysis.HasForecast() ? Remarks(analysis.Caveat()) : [],
    ];

    /// <summary>For a terminal.</summary>
    public static IReadOnlyList<Block> Summary(ProductAnalysis analysis)
    {
        var listing = MechanismListing.Leading(analysis);
        return
        [
            .. Answer(analysis),
            .. analysis.HasForecast() ? Remarks(analysis.Caveat()) : [],
            .. Found(analysis),
            .. Alerts(analysis),
            .. !analysis.HasForecast() ? [] : Tables(
                ForecastTables.Causes(analysis, listing),
                ForecastTables.Liability(analysis),
                ForecastTables.Months(analysis, byMechanism: false),
                RecordTable.Of(analysis)),
            .. !analysis.HasModels() ? [] : Tables(
                ModelTables.Parameters(
                    [.. analysis.Mechanisms.Where(m => !listing.IsInRest(m.Name)).Select(m => m with { Lives = null })],
                    analysis.Options,
                    analysis.Colours(),
                    analysis.OldestAge,
                    timeUnit: analysis.TimeUnit),
                ModelTables.ReliabilityByAge(analysis.ConditionalReliability, analysis)),
            .. listing.Rest.Count == 0 ? [] : Remarks($"{analysis.DescribeRest(listing)} Give --json for each."),
            .. Warnings(listing.Warnings(analysis.Warnings)),
        ];
    }

    public static Title Title(ProductAnalysis analysis) =>
        new(analysis.Name, $"Warranty forecast as of {analysis.AsOf.Iso()} · {analysis.TermsInWords()}");

    public static IEnumerable<Block> Warnings(IReadOnlyList<AnalysisWarning> warnings) =>
        warnings.Count == 0 ? [] : [new Heading("Before you rely on this"), .. warnings.Select(warning => new Caution(warning.Message))];

    public static IEnumerable<Block> Charts(params Chart?[] charts) => charts.OfType<Chart>().Select(chart => new ChartBlock(chart));

    private static IEnumerable<Block> Tables(params TextTable?[] tables) => tables.OfType<TextTable>().Select(table => new TableBlock(table));

    private static IEnumerable<Block> Remarks(params IEnumerable<string> texts) =>
        texts.Where(text => text != "").Select(text => new Remark(text));

    private static IEnumerable<Block> Found(ProductAnalysis analysis)
    {
        var effects = analysis.Effects();
        var shown = effects.Take(MostEffectSentences).ToList();
        var hidden = effects.Count - shown.Count;
        List<string> sentences = effects is [] ? analysis.MainEffectSentences() :
        [
            .. shown.Select(analysis.Sentence),
            EffectWording.WindowCaveat(shown),
            hidden == 0 ? "" : $"Not shown: {Phrase.Counted(hidden, "smaller effect")}.",
        ];
        return sentences is [] ? [] : [new Heading(EffectWording.Heading), .. Remarks(sentences)];
    }

    private static IEnumerable<Block> Answer(ProductAnalysis analysis) =>
        [Title(analysis), new Lead(analysis.Headline()), new KeyFigures(analysis.KeyFigures())];

    private static IEnumerable<Block> Alerts(ProductAnalysis analysis) =>
        analysis.Alerts.Count == 0 ? [] : [new Heading("Early warning"), .. analysis.AlertSentences().Select(text => new Caution(text))];

    private static IEnumerable<Block> Details(ProductAnalysis analysis, string origin, IReadOnlyList<Block> whatIf) =>
    [
        .. analysis.HasForecast()
            ? Forecast(analysis, whatIf).Concat(Builds(analysis)).Concat(Mechanisms(analysis))
            : [],
        .. analysis.HasModels() ? Reliability(analysis) : [],
        new Chapter("Data and assumptions"),
        .. Remarks(Assumptions.Of(analysis)),
        .. Warnings([.. analysis.Warnings.Where(warning => warning.Mechanism is null)]),
        new Heading("This analysis and its settings"),
        .. Remarks(Assumptions.Settings(analysis.Options)),
        new Remark(origin),
    ];

    private static IEnumerable<Block> Forecast(ProductAnalysis analysis, IReadOnlyList<Block> whatIf) =>
    [
        new Chapter("The forecast", OnNewPage: true),
        .. Tables(ForecastTables.Months(analysis, ForecastTables.NamesFitAcross(analysis)), ForecastTables.Liability(analysis)),
        .. whatIf,
        .. Alerts(analysis),
        .. analysis.Changes is { Items: [_, ..] changes }
            ? changes.Select(change => new Remark(change.Message)).Prepend<Block>(new Heading($"Since the analysis as of {analysis.Changes.Since.Iso()}"))
            : [],
        .. Tables(RecordTable.Of(analysis)),
    ];

    private static IEnumerable<Block> Builds(ProductAnalysis analysis)
    {
        List<Block> blocks =
        [
            .. Tables(EffectWording.Table(analysis, analysis.Effects())),
            .. Charts(BuildMonthChart.Of(analysis)),
            .. Tables(BuildMonthTable.Of(analysis, MostBuildMonths)),
        ];
        return blocks is [] ? [] : [new Chapter("How units differ"), .. blocks];
    }

    private static IEnumerable<Block> Mechanisms(ProductAnalysis analysis)
    {
        var listing = MechanismListing.Leading(analysis);
        Block[] rest = listing.Rest.Count == 0 ? [] :
        [
            new Heading(listing.RestName),
            new Remark($"{analysis.DescribeRest(listing)} The dashboard, the export and the JSON give each."),
            .. listing.WarningOnRest(analysis.Warnings).Select(warning => new Caution(warning.Message)),
        ];
        return
        [
            new Chapter("Mechanisms"),
            new TableBlock(ForecastTables.Causes(analysis, listing), IsNamed: false),
            .. !analysis.HasModels() ? [] : Remarks(
                "Each plot is on its model's probability paper. Points are the observed share failed, were the "
                    + "mechanism acting alone. The line is the model, and the band its confidence bounds."),
            .. listing.Listed.SelectMany(mechanism => Mechanism(analysis, mechanism)),
            .. rest,
        ];
    }

    private static IEnumerable<Block> Mechanism(ProductAnalysis analysis, MechanismResult mechanism) =>
    [
        new Chapter(MechanismWording.Name(mechanism.Name)) { IsSection = true },
        new Remark($"{analysis.Describe(mechanism)} {analysis.CurveCaveat(mechanism)}"),
        .. analysis.Plot(mechanism) is { } plot ? [new ChartBlock(plot, IsNamed: false)] : Array.Empty<Block>(),
        .. mechanism.Failures > 0
            ? [new TableBlock(ModelTables.Across(mechanism, analysis), IsNamed: false)]
            : Array.Empty<Block>(),
        .. analysis.Warnings.Where(warning => warning.Mechanism == mechanism.Name)
            .Select(warning => new Caution(warning.Message)),
    ];

    private static IEnumerable<Block> Reliability(ProductAnalysis analysis)
    {
        var charts = new ReliabilityCharts(analysis);
        return
        [
            new Chapter("Reliability by age"),
            .. Charts(charts.Conditional(analysis.ConditionalReliability[0].Mission)),
            .. Tables(ModelTables.ReliabilityByAge(analysis.ConditionalReliability, analysis)),
            .. Charts(charts.Bathtub(), charts.Repairs()),
        ];
    }
}
