using System.Text.Json.Nodes;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests;

/// <summary>The fleet that docs/methods.md works by hand gives the figures that the page states.</summary>
public class WorkedExampleTests
{
    [Fact]
    public async Task The_page_and_the_program_agree_from_file_to_reserve()
    {
        string[] files = [Scratch.Sample("worked/units.csv"), Scratch.Sample("worked/returns.csv")];
        string[] options = ["--warranty", "12m", "--as-of", "2025-12-31", "--shape", "2", "--json"];
        var page = (await File.ReadAllTextAsync(Path.Combine(Scratch.Repository, "docs/methods.md"))).Replace('\n', ' ');

        var run = await CommandLineTests.RunAsync(["analyze", .. files, .. options]);

        var product = JsonNode.Parse(run.Output)!["products"]![0]!;
        var scale = (double)product["mechanisms"]![0]!["parameters"]!["scale"]!["estimate"]!;
        double Claims(string period, string figure) => (double)product["forecast"]![period]![figure]!;
        double Reserve(string figure) => (double)product["reserve"]![figure]!;
        string[] statements =
        [
            $"scale  = {scale:N0} days",
            $"| {Claims("unreported", "plugIn"):N2} |",
            $"| {Claims("remainingWarranty", "plugIn"):N2} |",
            $"add up to {Claims("outstanding", "plugIn"):N2} claims",
            $"the mean is {Claims("outstanding", "expected"):N1} claims, so the reserve is {Reserve("expected"):N0}.",
            $"have {Claims("outstanding", "lower")} to {Claims("outstanding", "upper")} claims",
            $"cost {Reserve("lower"):N0} to {Reserve("upper"):N0}.",
        ];
        Assert.All(statements, statement => Assert.Contains(statement, page, StringComparison.Ordinal));
    }
}
