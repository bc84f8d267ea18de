using System.Text.RegularExpressions;
using FleetReliability.App.Commands;
using FleetReliability.Intake;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Tests;

/// <summary>docs/commands.md lists what the source declares, and nothing else.</summary>
public partial class CommandsPageTests
{
    private static readonly string[] Page = File.ReadAllLines(Path.Combine(Scratch.Repository, "docs", "commands.md"));

    [Fact]
    public void Each_analysis_option_has_a_row_with_its_commands_choices_and_default()
    {
        var rows = Rows("Analysis options").ToDictionary(cells => Quoted(cells[0]).First().Split(' ')[0]);

        Assert.Equal(
            AnalysisOptions.Declarations.Select(option => AnalysisFlags.Flag(option.Name)).Order(), rows.Keys.Order());
        Assert.All(AnalysisOptions.Declarations, option =>
        {
            var cells = rows[AnalysisFlags.Flag(option.Name)];
            var isSwitch = option.Kind is SwitchKind;
            var labelled = option.Kind.Choices.Where(choice => !isSwitch && choice.Label != choice.Word);

            Assert.Equal(option.AppliesToFit, cells[1].Split(", ").Contains(FitCommand.Word));
            Assert.Empty(labelled.Select(choice => choice.Word).Except(Quoted(cells[2])));
            Assert.Equal(option.Kind.Repeats, cells[2].Contains("May repeat", StringComparison.Ordinal));
            Assert.Equal(option.DefaultText, isSwitch && cells[3] == "" ? "false" : cells[3].Trim('`'));
        });
    }

    [Fact]
    public void The_table_of_warnings_has_exactly_the_declared_codes() =>
        Assert.Equal(Codes(typeof(WarningCodes)), Rows("Warnings").SelectMany(cells => Quoted(cells[0])).Order());

    [Fact]
    public void The_list_of_notes_has_exactly_the_declared_codes()
    {
        var paragraph = Section("Warnings")
            .SkipWhile(line => !line.StartsWith("Notes on reading", StringComparison.Ordinal))
            .TakeWhile(line => line != "");

        Assert.Equal(Codes(typeof(NoteCodes)), paragraph.SelectMany(Quoted).Order());
    }

    private static IEnumerable<string> Codes(Type constants) =>
        constants.GetFields().Select(field => (string)field.GetRawConstantValue()!).Order();

    private static IEnumerable<string> Section(string heading) =>
        Page.SkipWhile(line => line != $"## {heading}").Skip(1).TakeWhile(line => !line.StartsWith('#'));

    /// <summary>The cells of the section's table, below its head and rule.</summary>
    private static IEnumerable<string[]> Rows(string heading) => Section(heading)
        .Where(line => line.StartsWith('|'))
        .Skip(2)
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1]);

    private static IEnumerable<string> Quoted(string text) =>
        CodeSpan().Matches(text).Select(match => match.Groups[1].Value);

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex CodeSpan();
}
