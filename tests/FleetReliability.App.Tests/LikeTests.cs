using System.Text.Json.Nodes;
using FleetReliability.Testing;
using UglyToad.PdfPig;
using static FleetReliability.App.Tests.CommandLineTests;

namespace FleetReliability.App.Tests;

/// <summary><c>analyze --like</c>, on files with an old product, a new one with no failures, and a third.</summary>
public sealed class LikeTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string[] analyze;

    public LikeTests() => analyze =
    [
        "analyze",
        scratch.Write(
            "u.csv",
            "serial,product,in_service,quantity|A,Old,2024-01-01,100|B,New,2025-06-01,100|C,Other,2025-01-01,9"),
        scratch.Write("r.csv", "serial,failed,mechanism,cost|A,2024-03-01,Seal,50|A,2024-09-01,Seal,70|A,2025-02-01,Seal,60|C,2025-02-01,Fan,5"),
        "--warranty", "24m", "--as-of", "2025-06-30", "--backtests", "0",
    ];

    [Fact]
    public async Task The_product_named_is_analysed_as_usual_and_a_filter_changes_nothing()
    {
        var all = await ProductsAsync("--like", "OLD");
        var filtered = await ProductsAsync("--like", "old", "--product", "new");
        var usual = await ProductsAsync("--product", "Old");

        Assert.Equal(Assert.Single(usual)!.ToJsonString(), all[1]!.ToJsonString());
        Assert.Equal(all[0]!.ToJsonString(), Assert.Single(filtered)!.ToJsonString());
        Assert.Equal(
            60,
            (double)all[0]!["reserve"]!["expected"]! / (double)all[0]!["forecast"]!["outstanding"]!["expected"]!,
            1e-6);
    }

    [Fact]
    public async Task A_successor_without_failures_has_a_report_and_what_ifs()
    {
        var pdf = scratch.PathOf("new.pdf");

        var (exit, output, _) =
            await RunAsync([.. analyze, "--like", "Old", "--product", "New", "--what-if", "fix=seal", "--pdf", pdf]);

        Assert.Equal(0, exit);
        Assert.Contains("leans on the predecessor", output, StringComparison.Ordinal);
        using var report = PdfDocument.Open(pdf);
        Assert.Contains("Expect", report.GetPage(1).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Olde", "New", "--like cannot be 'Olde'")]
    [InlineData("Old", "Newer", "--product cannot be 'Newer'")]
    public async Task A_name_that_is_no_products_is_refused_with_those_that_there_are(
        string like, string product, string start)
    {
        var (exit, _, errors) = await RunAsync([.. analyze, "--like", like, "--product", product]);

        Assert.Equal(2, exit);
        Assert.StartsWith(start, errors, StringComparison.Ordinal);
        Assert.Contains("Choose from 'Old', 'New', 'Other'.", errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_note_says_that_a_late_start_reaches_the_predecessor_too()
    {
        var (_, output, _) =
            await RunAsync([.. analyze, "--like", "Old", "--product", "New", "--records-from", "2024-06-01", "--json"]);

        var note = JsonNode.Parse(output)!["notes"]!.AsArray().Single(each => (string?)each!["code"] == "shared-options");
        Assert.Contains("'Old' is analysed with --records-from too", (string?)note!["message"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_only_product_cannot_be_its_own_predecessor()
    {
        var sheet = scratch.Write("one.csv", "serial,product,in_service,failed|A,Old,2024-01-01,2024-02-01|B,Old,2024-01-01,");

        var (exit, _, errors) = await RunAsync(["analyze", sheet, "--warranty", "24m", "--like", "Old"]);

        Assert.Equal(2, exit);
        Assert.Contains("It is the only product in the files", errors, StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();

    private async Task<JsonArray> ProductsAsync(params string[] flags) =>
        JsonNode.Parse((await RunAsync([.. analyze, .. flags, "--json"])).Output)!["products"]!.AsArray();
}
