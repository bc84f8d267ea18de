using FleetReliability.Charts;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty;
using FleetReliability.Warranty.LifeTables;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Reports.Content;

/// <summary>The report on a life table.</summary>
internal sealed class LifeDataReport(string name, LifeTableAnalysis analysis, AnalysisOptions options, LifeTableQuestions questions)
{
    private readonly MechanismColours colours = new(analysis.Mechanisms, LeadingMechanisms.Of(analysis.Mechanisms, analysis.Forecast));

    /// <summary>The models, the answers to the questions, and the warnings.</summary>
    public IEnumerable<Block> Summary() => [.. Answers(), .. Comparison(), .. ManagementReport.Warnings(analysis.Warnings)];

    /// <param name="paper">Null for the models' own.</param>
    public Report Whole(ProbabilityPaper? paper) => new(
        "Life data analysis",
        [
            .. Answers(),
            .. ManagementReport.Warnings(analysis.Warnings),
            .. ManagementReport.Charts(ProbabilityPlot.Of(analysis.Mechanisms, colours, analysis.OldestAge, "Age", paper)),
            .. Comparison(),
            new TableBlock(LifeDataTables.WithoutAModel(analysis, options)),
            .. analysis.Mechanisms.Where(m => m.Memberships is not null).Select(m => new TableBlock(LifeDataTables.Memberships(m))),
        ]);

    private IEnumerable<Block> Answers()
    {
        var counts = $"{Phrase.Counted(analysis.Units, "unit")}, {Phrase.Counted(analysis.Failures, "failure")}";
        yield return new Title(name, $"Life data analysis · {counts} · ages in the file's own unit");

        var fitted = analysis.Mechanisms.Where(m => m.Status == FitStatus.Fitted).ToList();
        if (fitted.Exists(m => ModelTables.Reading(m) != ModelTables.Unclear))
        {
            yield return new Lead(
                string.Join(' ', fitted.Select(m => $"{(m.Name == Label.All ? "Pattern" : m.Name)}: {ModelTables.Reading(m).ToLowerInvariant()}.")));
        }

        yield return new TableBlock(ModelTables.Parameters(analysis.Mechanisms, options, colours, analysis.OldestAge, questions.Regression));
        foreach (var age in analysis.At)
        {
            yield return new TableBlock(LifeDataTables.AtAge(age, options, colours));
            if (age.Mission is not null)
            {
                yield return new TableBlock(LifeDataTables.Mission(age, colours));
            }
        }

        if (analysis is { Forecast: { } forecast, Horizon: { } horizon })
        {
            yield return new TableBlock(ForecastTables.Survivors(forecast, horizon, options, colours));
        }
    }

    private IEnumerable<Block> Comparison() =>
        ModelTables.Candidates(analysis.Mechanisms, colours) is { Rows.Count: > 0 } table ? [new TableBlock(table)] : [];
}
