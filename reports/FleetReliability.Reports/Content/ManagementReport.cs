using System.Text.Json;
using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The report on a product: a first page that stands alone, then the months, the mechanisms, reliability and the assumptions.</summary>
internal static class ManagementReport
{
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
        .. analysis.HasForecast() ? Charts(ForecastChart.Of(analysis)) : [],
        new Heading("In brief"),
        .. analysis.Findings(),
        .. analysis.Warnings.ToList() is [var first, .. var rest]
            ? [new Finding("Cautions", Briefing.Cut(first.Message) + (rest is [] ? "" : $" The full report has {rest.Count} more."))]
            : Array.Empty<Block>(),
        .. analysis.HasForecast() ? [new Remark(ForecastWording.Caveat(analysis.Options.Confidence))] : Array.Empty<Block>(),
    ];

    /// <summary>For a terminal.</summary>
    public static IReadOnlyList<Block> Summary(ProductAnalysis analysis) =>
    [
        .. Answer(analysis),
        .. analysis.HasForecast() ? [new Remark(ForecastWording.Caveat(analysis.Options.Confidence))] : Array.Empty<Block>(),
        .. Alerts(analysis),
        .. !analysis.HasForecast() ? [] : Tables(
            ForecastTables.Causes(analysis),
            ForecastTables.Liability(analysis),
            ForecastTables.Months(analysis, byMechanism: false),
            RecordTable.Of(analysis),
            ModelTables.Parameters(
                [.. analysis.Mechanisms.Select(m => m with { Lives = null })], analysis.Options, analysis.Colours(), analysis.OldestAge,
                timeUnit: analysis.TimeUnit),
            ModelTables.ReliabilityByAge(analysis.ConditionalReliability, analysis)),
        .. Warnings(analysis.Warnings),
    ];

    public static Title Title(ProductAnalysis analysis) =>
        new(analysis.Name, $"Warranty forecast as of {analysis.AsOf.Iso()} · {analysis.Warranty.InWords()}");

    public static IEnumerable<Block> Warnings(IReadOnlyList<AnalysisWarning> warnings) =>
        warnings.Count == 0 ? [] : [new Heading("Before you rely on this"), .. warnings.Select(warning => new Caution(warning.Message))];

    public static IEnumerable<Block> Charts(params Chart?[] charts) => charts.OfType<Chart>().Select(chart => new ChartBlock(chart));

    private static IEnumerable<Block> Tables(params TextTable?[] tables) => tables.OfType<TextTable>().Select(table => new TableBlock(table));

    private static IEnumerable<Block> Answer(ProductAnalysis analysis) =>
        [Title(analysis), new Lead(analysis.Headline()), new KeyFigures(analysis.KeyFigures())];

    private static IEnumerable<Block> Alerts(ProductAnalysis analysis) =>
        analysis.Alerts.Count == 0 ? [] : [new Heading("Early warning"), .. analysis.AlertSentences().Select(text => new Caution(text))];

    private static IEnumerable<Block> Details(ProductAnalysis analysis, string origin, IReadOnlyList<Block> whatIf) =>
    [
        .. !analysis.HasForecast() ? [] : Forecast(analysis, whatIf).Concat(Mechanisms(analysis)).Concat(Reliability(analysis)),
        new Chapter("Data and assumptions"),
        .. analysis.Assumptions().Select(text => new Remark(text)),
        .. Warnings([.. analysis.Warnings.Where(warning => warning.Mechanism is null)]),
        new Heading("This analysis"),
        new Remark("Settings: " + string.Join("; ", analysis.Options.Texts().Where(setting => setting.Value != "")
            .Select(setting => $"{JsonNamingPolicy.KebabCaseLower.ConvertName(setting.Key).Replace('-', ' ')}: {setting.Value}")) + "."),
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

    private static IEnumerable<Block> Mechanisms(ProductAnalysis analysis) =>
    [
        new Chapter("Mechanisms"),
        new TableBlock(ForecastTables.Causes(analysis), IsNamed: false),
        new Remark("Each plot is on its model's probability paper. Points are the observed share failed, were the mechanism acting alone. "
            + "The line is the model, and the band its confidence bounds."),
        .. analysis.Ranked().SelectMany(IEnumerable<Block> (mechanism) =>
        [
            new Chapter(MechanismWording.Name(mechanism)) { IsSection = true },
            new Remark(analysis.Describe(mechanism)),
            .. analysis.Plot(mechanism) is { } plot ? [new ChartBlock(plot, IsNamed: false)] : Array.Empty<Block>(),
            new TableBlock(ModelTables.Across(mechanism, analysis), IsNamed: false),
            .. analysis.Warnings.Where(warning => warning.Mechanism == mechanism.Name).Select(warning => new Caution(warning.Message)),
        ]),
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
