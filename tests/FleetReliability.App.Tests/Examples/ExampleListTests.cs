using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Examples;

/// <summary>No example goes unrun unnoticed.</summary>
public class ExampleListTests
{
    // Each has a test in this folder.
    private static readonly string[] Languages = ["sh", "csharp", "csv", "json", "nginx"];

    [Fact]
    public void Every_block_is_of_a_kind_that_a_test_runs() => Faults.AssertNone(
        Example.All.Where(example => !Languages.Contains(example.Language))
            .Select(example => $"{example.Place} is marked '{example.Language}'"),
        $"Mark each as {string.Join(", ", Languages)}; or as text, if it is no example; or write a test for it.");

    [Fact]
    public void Every_exemption_is_still_needed()
    {
        var commands = Example.All.Where(example => example.Language == "sh").SelectMany(example => example.Commands());

        var unused = Exemption.Commands.Where(exemption => !commands.Any(exemption.Covers));

        Faults.AssertNone(unused.Select(exemption => exemption.Start), "Remove them from Exemption.");
    }

    [Fact]
    public void Blocks_are_found_inside_lists_and_behind_tildes_and_illustrations_are_left_out()
    {
        string[] page =
            ["## Use", "1. Run:", "   ```sh", "   # first", "   ```", "```math", "x", "```", "~~~", "y", "~~~"];

        Assert.Equal(
            [new Example("a.md", 3, "Use", "sh", "# first"), new Example("a.md", 9, "Use", "", "y")],
            Example.In("a.md", page));
    }
}
