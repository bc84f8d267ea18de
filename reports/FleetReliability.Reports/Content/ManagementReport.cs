using FleetReliability.Charts;
using FleetReliability.Warranty;

namespace FleetReliability.Reports.Content;

/// <summary>The report on a product: the answer first, then the months, the assumptions and the models.</summary>
internal static class ManagementReport
{
    /// <param name="origin">Where the figures came from, so that they can be found again.</param>
    public static Report Of(IReadOnlyList<ProductAnalysis> products, string origin) => new(
        $"Warranty forecast as of {products[0].AsOf.Iso()}",
        [.. products.Count > 1 ? Overview(products) : [], .. products.SelectMany(product => Section(product, origin))]);

    /// <summary>Of products that share an as-of date and a warranty.</summary>
    public static IReadOnlyList<Block> Overview(IReadOnlyList<ProductAnalysis> products) =>
        [Title(products[0]) with { Text = "Fleet summary" }, new TableBlock(ForecastTables.Fleet(products)), new Remark(ForecastWording.Caveat)];

    public static Title Title(ProductAnalysis analysis) =>
        new(analysis.Name, $"Warranty forecast as of {analysis.AsOf.Iso()} · {analysis.Warranty.InWords()}");

    private static List<Block> Section(ProductAnalysis analysis, string origin)
    {
        List<Block> blocks = [Title(analysis), new Lead(analysis.Headline()), new KeyFigures(analysis.KeyFigures())];
        if (analysis.HasForecast())
        {
            blocks.AddRange(
                new Remark(ForecastWording.Caveat), new ChartBlock(ForecastChart.Of(analysis)), new TableBlock(ForecastTables.Causes(analysis)));
        }

        blocks.AddRange(Warnings(analysis.Warnings));
        blocks.AddRange(analysis.HasForecast() ? [new TableBlock(ForecastTables.Months(analysis))] : []);
        blocks.AddRange([new Heading("Data and assumptions"), .. analysis.Assumptions().Append(origin).Select(text => new Remark(text))]);
        if (analysis.HasForecast())
        {
            var colours = analysis.Colours();
            blocks.Add(new TableBlock(ModelTables.Parameters(analysis.Mechanisms, analysis.Options, colours, analysis.OldestAge)));
            blocks.AddRange(Charts(ProbabilityPlot.Of(analysis.Mechanisms, colours, analysis.OldestAge, "Age (days)")));
            blocks.AddRange(Charts(ConditionalReliabilityChart.Of(analysis, FleetAnalysis.MissionDays)));
            blocks.Add(new TableBlock(ModelTables.ReliabilityByAge(analysis.ConditionalReliability, analysis)));
        }

        return blocks;
    }

    public static IEnumerable<Block> Warnings(IReadOnlyList<AnalysisWarning> warnings) =>
        warnings.Count == 0 ? [] : [new Heading("Before you rely on this"), .. warnings.Select(warning => new Caution(warning.Message))];

    public static IEnumerable<Block> Charts(Chart? chart) => chart is null ? [] : [new ChartBlock(chart)];
}
