using FleetReliability.Charts;
using FleetReliability.Warranty;

namespace FleetReliability.Reports.Content;

/// <summary>The report on a product: the answer first, then how far to trust it, the months, the assumptions and the models.</summary>
internal static class ManagementReport
{
    public const string AlertsHeading = "Early warning";

    /// <param name="origin">Where the figures came from, so that they can be found again.</param>
    /// <param name="whatIf">Follows the forecast.</param>
    public static Report Of(IReadOnlyList<ProductAnalysis> products, string origin, IReadOnlyList<Block>? whatIf = null) => new(
        $"Warranty forecast as of {products[0].AsOf.Iso()}",
        [.. products.Count > 1 ? Overview(products) : [], .. products.SelectMany(product => Section(product, origin, whatIf ?? []))]);

    /// <summary>Of products that share an as-of date and a warranty.</summary>
    public static IReadOnlyList<Block> Overview(IReadOnlyList<ProductAnalysis> products) =>
    [
        Title(products[0]) with { Text = "Fleet summary" },
        new TableBlock(ForecastTables.Fleet(products)),
        new Remark(ForecastWording.Caveat(products[0].Options.Confidence)),
    ];

    /// <summary>For a terminal.</summary>
    public static IReadOnlyList<Block> Summary(ProductAnalysis analysis) =>
    [
        .. Answer(analysis),
        .. Alerts(analysis),
        .. !analysis.HasForecast() ? [] : Tables(
            ForecastTables.Causes(analysis),
            ForecastTables.Liability(analysis),
            ForecastTables.Months(analysis, byMechanism: false),
            RecordTable.Of(analysis),
            Parameters(analysis),
            ModelTables.ReliabilityByAge(analysis.ConditionalReliability, analysis)),
        .. Warnings(analysis.Warnings),
    ];

    public static Title Title(ProductAnalysis analysis) =>
        new(analysis.Name, $"Warranty forecast as of {analysis.AsOf.Iso()} · {analysis.Warranty.InWords()}");

    public static string ChangesHeading(ProductAnalysis analysis) => $"Since the analysis as of {analysis.Changes?.Since.Iso()}";

    public static IEnumerable<Block> Warnings(IReadOnlyList<AnalysisWarning> warnings) =>
        warnings.Count == 0 ? [] : [new Heading("Before you rely on this"), .. warnings.Select(warning => new Caution(warning.Message))];

    public static IEnumerable<Block> Charts(params Chart?[] charts) => charts.OfType<Chart>().Select(chart => new ChartBlock(chart));

    private static IEnumerable<Block> Tables(params TextTable?[] tables) => tables.OfType<TextTable>().Select(table => new TableBlock(table));

    private static TextTable Parameters(ProductAnalysis analysis) =>
        ModelTables.Parameters(analysis.Mechanisms, analysis.Options, analysis.Colours(), analysis.OldestAge);

    private static IEnumerable<Block> Answer(ProductAnalysis analysis) =>
    [
        Title(analysis),
        new Lead(analysis.Headline()),
        new KeyFigures(analysis.KeyFigures()),
        .. analysis.HasForecast() ? [new Remark(ForecastWording.Caveat(analysis.Options.Confidence))] : Array.Empty<Block>(),
    ];

    private static IEnumerable<Block> Alerts(ProductAnalysis analysis) =>
        analysis.Alerts.Count == 0 ? [] : [new Heading(AlertsHeading), .. analysis.AlertSentences().Select(text => new Caution(text))];

    private static List<Block> Section(ProductAnalysis analysis, string origin, IReadOnlyList<Block> whatIf)
    {
        var has = analysis.HasForecast();
        List<Block> blocks = [.. Answer(analysis), .. has ? Charts(ForecastChart.Of(analysis)) : [], .. Alerts(analysis)];
        blocks.AddRange(has ? Tables(ForecastTables.Causes(analysis), ForecastTables.Liability(analysis)) : []);
        blocks.AddRange(Warnings(analysis.Warnings));
        if (analysis.Changes is { Items: [_, ..] changes })
        {
            blocks.AddRange([new Heading(ChangesHeading(analysis)), .. changes.Select(change => new Remark(change.Message))]);
        }

        blocks.AddRange([.. whatIf, .. has ? Tables(RecordTable.Of(analysis), ForecastTables.Months(analysis)) : []]);
        blocks.AddRange([new Heading("Data and assumptions"), .. analysis.Assumptions().Append(origin).Select(text => new Remark(text))]);
        if (has)
        {
            blocks.AddRange(Tables(Parameters(analysis)));
            blocks.AddRange(Charts(
                ProbabilityPlot.Of(analysis.Mechanisms, analysis.Colours(), analysis.OldestAge, $"Age ({analysis.TimeUnit})"),
                RepairsChart.Of(analysis),
                ConditionalReliabilityChart.Of(analysis, analysis.ConditionalReliability[0].Mission)));
            blocks.AddRange(Tables(ModelTables.ReliabilityByAge(analysis.ConditionalReliability, analysis)));
        }

        return blocks;
    }
}
