using FleetReliability.Charts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The report on a life table.</summary>
internal static class LifeDataReport
{
    public static Report Of(string name, LifeTableAnalysis analysis, AnalysisOptions options)
    {
        var colours = new MechanismColours(analysis.Mechanisms, analysis.Forecast);
        var counts = $"{Phrase.Counted(analysis.Units, "unit")}, {Phrase.Counted(analysis.Failures, "failure")}";
        List<Block> blocks = [new Title(name, $"Life data analysis · {counts} · ages in the file's own unit")];
        if (analysis.Mechanisms.Where(mechanism => mechanism.Pattern is not null).ToList() is { Count: > 0 } clear)
        {
            blocks.Add(new Lead(string.Join(' ', clear.Select(m => $"{m.Name}: {ModelTables.Reading(m).ToLowerInvariant()}."))));
        }

        blocks.Add(new TableBlock(ModelTables.Parameters(analysis.Mechanisms, options, colours)));
        if (analysis is { Forecast: { ByMechanism.Count: > 0 } forecast, Horizon: { } horizon })
        {
            blocks.Add(new TableBlock(ForecastTables.Survivors(forecast, horizon, colours)));
        }

        blocks.AddRange(ManagementReport.Charts(ProbabilityPlot.Of(analysis.Mechanisms, colours, analysis.OldestAge, "Age")));
        return new Report("Life data analysis", [.. blocks, .. ManagementReport.Warnings(analysis.Warnings)]);
    }
}
