using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Intake.LifeTables;
using FleetReliability.Reports.Content;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

internal sealed class FitCommand : Command
{
    private readonly FilesArgument file = new("A life table: a CSV file with time, and perhaps state, count and mechanism.", onlyOne: true);
    private readonly Option<string> horizon = new("--horizon") { HelpName = "AGE", Description = "Forecast every survivor over this further age." };
    private readonly AnalysisFlags flags;
    private readonly OutputFlags output;

    public FitCommand()
        : base("fit", "Fit a life model to each mechanism of a life table.")
    {
        Add(file);
        Add(horizon);
        (flags, output) = (new AnalysisFlags(this, forFleet: false), new OutputFlags(this));
        SetAction(RunAsync);
    }

    private static double ReadHorizon(string text) => Phrase.ReadNumber(text) is > 0 and <= 1e15 and var age
        ? age
        : throw new SettingException("horizon", text, "Give an age above zero in the file's own unit, such as 300.");

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (options, further) = (flags.Read(parsed), parsed.GetValue(horizon) is { } text ? ReadHorizon(text) : (double?)null);
        var (table, findings) = ((await file.OpenAsync(parsed, cancel))[0], new Findings());
        var analysis = LifeTableAnalysis.Run(LifeTableFile.Read(table, findings), options, further);
        analysis = analysis with { Warnings = [.. analysis.Warnings, .. findings.Notes] };

        var report = LifeDataReport.Of(Path.GetFileName(table.Name), analysis, options);
        await output.WriteAsync(parsed, analysis, report.Blocks, () => report);
    }
}
