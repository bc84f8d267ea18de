using System.Text.Json.Nodes;
using FleetReliability.Testing;
using static FleetReliability.App.Tests.CommandLineTests;

namespace FleetReliability.App.Tests;

/// <summary>The sample fleet on the command line, with one slip or by another road. The clean files give the expected figures.</summary>
public sealed class SlipCommandTests : IDisposable
{
    private static readonly string[] Options = ["--warranty", "24m", "--model", "weibull", "--backtests", "0", "--json"];
    private static readonly string[] Samples = [Scratch.Sample("units.csv"), Scratch.Sample("returns.csv")];

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("serial,product,in_service|X-1,Pump,2027-11-15", "'X-1' enters service on 2027-11-15")]
    [InlineData("serial,failed,reported,claim|P-0500,2026-11-01,2027-11-15,X-9", "Claim 'X-9' of 'P-0500' is reported on 2027-11-15")]
    [InlineData("serial,usage,usage_date|P-0500,900,2027-11-15", "'P-0500' has a usage reading on 2027-11-15")]
    public async Task A_record_dated_a_year_late_is_named_and_leaves_the_forecast_as_it_was(string slip, string named)
    {
        var (clean, slipped) = (await AnalyzeAsync(Samples), await AnalyzeAsync([.. Samples, scratch.Write("slip.csv", slip)]));

        Assert.Equal(clean["forecast"]!.ToJsonString(), slipped["forecast"]!.ToJsonString());
        Assert.Equal("doubtful-value", (string?)slipped["warnings"]![0]!["code"]);
        Assert.StartsWith(named, (string?)slipped["warnings"]![0]!["message"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_export_is_analysed_as_of_the_date_that_the_stores_data_run_through()
    {
        string[] store = ["--data", scratch.PathOf("store")];
        await RunAsync(["import", Samples[0], Scratch.Sample("claim-lines.csv"), "--data-through", "2026-09-15", .. store]);
        await RunAsync(["export", "records", scratch.PathOf("records.xlsx"), .. store]);

        var (direct, exported) = (await AnalyzeAsync([.. Samples, "--as-of", "2026-09-15"]), await AnalyzeAsync([scratch.PathOf("records.xlsx")]));

        Assert.Equal(direct["forecast"]!.ToJsonString(), exported["forecast"]!.ToJsonString());
    }

    [Fact]
    public async Task Reliability_at_age_0_is_certain()
    {
        var run = await RunAsync("fit", scratch.Write("t.csv", "time,mechanism|4,A|7,A|9,B|15,A|26,B|30,B"), "--model", "weibull", "--at", "0", "--json");

        var bounds = JsonNode.Parse(run.Output)!["at"]![0]!["reliability"]!;
        Assert.Equal((1, 1), ((double?)bounds["lower"], (double?)bounds["upper"]));
    }

    [Fact]
    public async Task A_chart_by_quarter_is_stored_exported_and_reported_on()
    {
        const string Chart = "ship_quarter,shipped,2024-Q2,2024-Q3,2024-Q4|2024-Q1,4000,20,35,50|2024-Q2,5000,,28,41|2024-Q3,6000,,,31";
        string[] store = ["--data", scratch.PathOf("store")];
        await RunAsync(["import", scratch.Write("n.csv", Chart), "--product", "Fan", .. store]);
        await RunAsync(["export", "nevada", scratch.PathOf("out.csv"), .. store]);

        Assert.Equal($"{Chart}|", (await File.ReadAllTextAsync(scratch.PathOf("out.csv"))).ReplaceLineEndings("|"));
        Assert.Equal(205, (int)(await AnalyzeAsync([scratch.PathOf("out.csv"), "--pdf", scratch.PathOf("out.pdf")]))["failures"]!);
    }

    public void Dispose() => scratch.Dispose();

    private static async Task<JsonNode> AnalyzeAsync(string[] words)
    {
        var run = await RunAsync(["analyze", .. words, .. Options]);
        Assert.True(run.Exit == 0, run.Errors);
        return JsonNode.Parse(run.Output)!["products"]![0]!;
    }
}
