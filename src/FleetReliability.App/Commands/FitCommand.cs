using System.CommandLine;
using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Reports.Content;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.LifeTables;

namespace FleetReliability.App.Commands;

internal sealed class FitCommand : Command
{
    public const string Word = "fit";

    private readonly FilesArgument file = new("A life table: text or a workbook with ages, and perhaps states, counts and mechanisms.", onlyOne: true);
    private readonly NumberOption at = new("--at", "T", NumberRange.Age, "Give the reliability at this age. May repeat.");
    private readonly NumberOption mission = new("--mission", "X", NumberRange.Positive, "Give the chance of lasting this much longer from each --at.");
    private readonly NumberOption fraction = new("--fraction", "P", NumberRange.Share, "Give the age by which this share fails. May repeat.");
    private readonly NumberOption horizon = new("--horizon", "X", NumberRange.Positive, "Forecast every survivor over this further age.");
    private readonly ChoiceOption<RegressionAxis?> method = new(
        "--method", "Maximum likelihood (the default), or rank regression.", [("mle", null), ("rrx", RegressionAxis.X), ("rry", RegressionAxis.Y)]);

    private readonly ChoiceOption<PlottingRule?> positions = new(
        "--positions",
        "The plotting positions, for the plot and for rank regression.",
        [.. Enum.GetValues<PlottingRule>().Select(rule => (JsonNamingPolicy.KebabCaseLower.ConvertName($"{rule}"), (PlottingRule?)rule))]);

    private readonly ChoiceOption<TiedFailures?> ties = new(
        "--ties", "Rank all failures of one age (the default), or only the highest.", [("all", TiedFailures.All), ("highest", TiedFailures.Highest)]);

    private readonly ChoiceOption<ProbabilityPaper> paper = new(
        "--paper", "The probability paper of the PDF's plot.", [.. ProbabilityPaper.All.Select(paper => (paper.Name, paper))]);

    private readonly AnalysisFlags flags;
    private readonly ReadFlags reading;
    private readonly OutputFlags output;

    public FitCommand()
        : base(Word, "Fit a life model to each mechanism of a life table.")
    {
        Add(file);
        flags = new AnalysisFlags(this, forFleet: false);
        Array.ForEach<Option>([method, at, mission, fraction, horizon, positions, ties, paper], Add);
        (reading, output) = (new ReadFlags(this, forFleet: false), new OutputFlags(this));
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (options, chosenPaper) = (flags.Read(parsed), paper.Read(parsed));
        var questions = new LifeTableQuestions
        {
            Regression = method.Read(parsed),
            Positions = positions.Read(parsed),
            Ties = ties.Read(parsed) ?? TiedFailures.All,
            Horizon = horizon.One(parsed),
            Ages = at.All(parsed),
            Mission = mission.One(parsed),
            Fractions = fraction.All(parsed),
            Band = output.WantsPdf(parsed),
        };
        if (questions is { Mission: not null, Ages: [] })
        {
            throw new InputException(default, null, "--mission needs the age that it starts from. Add --at T.");
        }

        if (questions is { Ties: TiedFailures.Highest, Regression: null, Positions: null })
        {
            throw new InputException(default, null, "--ties applies to ranks. Add --method rrx or rry, or --positions.");
        }

        using var opened = await file.OpenAsync(parsed, cancel);
        var (table, findings) = (opened[0], new Findings());
        var analysis = LifeTableAnalysis.Run(LifeTableFile.Read(table, reading.Read(parsed), findings), options, questions);
        analysis = analysis with { Warnings = [.. analysis.Warnings, .. findings.Notes] };

        var report = new LifeDataReport(Path.GetFileName(table.Name), analysis, options, questions);
        await output.WriteAsync(parsed, analysis, report.Summary, () => report.Whole(chosenPaper));
    }
}
