using System.CommandLine;
using FleetReliability.Intake.Models;
using FleetReliability.Reports.Content;
using FleetReliability.Statistics.Demonstration;
using FleetReliability.Warranty.Calculators;

namespace FleetReliability.App.Commands;

internal sealed class CalcCommand : Command
{
    public const string Word = "calc";

    private readonly Argument<string[]> models = new("MODEL")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "Such as weibull:shape=2,scale=1000. Several life models compete; with a weight=W on each they are a mixture. Models: "
            + string.Join(", ", CalculationReader.ModelNames),
    };

    private readonly NumberOption at = new("--at", "T", NumberRange.Any, "An age, or for a discrete model a count.");
    private readonly NumberOption mission = new("--mission", "X", NumberRange.Age, "The further time to last, from --at.");
    private readonly NumberOption units = new("--units", "N", NumberRange.Positive, "The units that set out on the mission.");
    private readonly NumberOption target = new("--target", "R", NumberRange.Share, "Find the longest mission from --at with this reliability.");
    private readonly NumberOption fraction = new("--fraction", "P", NumberRange.Share, "Find the B-life, or the spares that suffice with this chance.");
    private readonly NumberOption confidence = new(
        "--confidence",
        "LEVEL",
        NumberRange.Share,
        $"For mtbf: the two-sided level. Default: {Questions.UsualConfidence}.");

    private readonly ChoiceOption<TestEnd?> endedBy = new(
        "--ended-by", "For mtbf: what stopped the test. Default: time.", [("time", TestEnd.Time), ("failure", TestEnd.Failure)]);

    private readonly Option<bool> replaced = new("--replaced") { Description = "For mtbf: each failed unit was replaced at once." };
    private readonly Option<bool> json = OutputFlags.Json();

    public CalcCommand()
        : base(Word, "Work out reliabilities, lives, spares and MTBF from given models.")
    {
        Add(models);
        models.Validators.Add(FilesArgument.RefuseUnknownOptions);
        Array.ForEach<Option>([at, mission, units, target, fraction, confidence, endedBy, replaced, json], Add);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var given = parsed.GetRequiredValue(models);
        var calculation = CalculationReader.Read([.. given.Select(ModelText.Parse)], new Questions
        {
            At = at.One(parsed),
            Mission = mission.One(parsed),
            Units = units.One(parsed),
            Target = target.One(parsed),
            Fraction = fraction.One(parsed),
            Confidence = confidence.One(parsed),
            EndedBy = endedBy.Read(parsed),
            Replaced = parsed.GetValue(replaced),
        });
        parsed.InvocationConfiguration.Output.WriteLine(parsed.GetValue(json)
            ? ResultJson.Of(calculation.Answers().ToDictionary(answer => answer.Key, answer => answer.Value))
            : TerminalText.Of([new TableBlock(CalculatorTable.Of(string.Join(' ', given), calculation))]));
    }
}
