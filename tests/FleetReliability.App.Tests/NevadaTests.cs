using System.Text.Json.Nodes;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests;

/// <summary>The expected estimates are from R's survreg, on the ages that docs/methods.md gives.</summary>
public sealed class NevadaTests : IDisposable
{
    private const string ByCalendar = "Month,Shipped,Jul 2010,Aug 2010,Sep 2010|Jun 2010,100,3,3,5|Jul 2010,140,,2,4|Aug 2010,150,,,4";
    private const string ByService = "Ship month,Units,1,2,3,Total|2010-06,100,3,3,5,11|2010-07,140,2,4,,6|2010-08,150,4,,,4|,390,9,7,5,21";
    private const string SameMonth = "Month,Shipped,2025-01,2025-02,2025-03|2025-01,1000,2,5,9|2025-02,800,,1,3";

    private readonly Scratch scratch = new();

    // The counts of the first three are those of ReliaSoft's warranty example.
    [Theory]
    [InlineData(ByCalendar, "none --nevada-ages exact", 2.4927755, 6.6950529)]
    [InlineData(ByCalendar, "none", 1.393701, 15.351118)]
    [InlineData(ByService, "none", 1.393701, 15.351118)]
    [InlineData(SameMonth, "none", 1.498196, 41.85733)]
    [InlineData(SameMonth, "2m", 1.945431, 18.07458)]
    public async Task A_chart_is_fitted_in_months(string chart, string warranty, double shape, double scale)
    {
        var product = await AnalyseAsync(chart, $"--model weibull --warranty {warranty}");

        var parameters = product["mechanisms"]![0]!["parameters"]!;
        Assert.Equal("months", (string?)product["timeUnit"]);
        Assert.Equal(shape, (double)parameters["shape"]!["estimate"]!, 1e-5 * shape);
        Assert.Equal(scale, (double)parameters["scale"]!["estimate"]!, 1e-5 * scale);
        Assert.Contains(product["warnings"]!.AsArray(), warning => (string?)warning!["code"] == "nevada-ages");
    }

    [Fact]
    public async Task Sales_replacement_cost_and_a_warranty_combine_as_by_hand_and_usage_is_warned_of()
    {
        const string chart = "Month,Shipped,2025-02,2025-03|2025-01,1000,4,6|2025-02,1000,,5|2025-03,500,,";
        var product = await AnalyseAsync(
            chart, "--model exponential --warranty 3m/9000 --after-failure replaced --future-sales 200 --claim-cost 10 --horizon 2m --as-of 2025-04-20");

        // As of March, the three lots have 1, 2 and 3 months of cover left. April's sales are at risk in May.
        var (rate, forecast) = ((double)product["mechanisms"]![0]!["parameters"]!["rate"]!["estimate"]!, product["forecast"]!);
        Assert.Equal(("2025-03-31", 2500), ((string?)product["asOf"], (int)product["unitsInWarranty"]!));
        Assert.Equal(15 / 3000.0, rate, 1e-5);
        Assert.Equal(rate * (1000 + 2000 + 1500), (double)forecast["remainingWarranty"]!["plugIn"]!, 0.02);
        Assert.Equal(rate * (1500 + 200), (double)forecast["months"]![1]!["plugIn"]!, 0.02);
        Assert.Equal(10 * (double)forecast["remainingWarranty"]!["expected"]!, (double)product["reserve"]!["expected"]!, 1e-6);
        Assert.Contains(product["warnings"]!.AsArray(), warning => (string?)warning!["code"] == "usage-unknown");
    }

    [Fact]
    public async Task The_sample_chart_has_a_track_record_and_a_report()
    {
        var (_, output, _) = await CommandLineTests.RunAsync(
            "analyze", Scratch.Sample("nevada.csv"), "--warranty", "12m", "--json", "--pdf", scratch.PathOf("out.pdf"));

        // The returns of January to March 2026, from the lots shipped by December.
        var rows = File.ReadLines(Scratch.Sample("nevada.csv")).Skip(1).Take(12).Select(line => line.Split(',')[^3..]);
        var last = JsonNode.Parse(output)!["products"]![0]!["backtest"]!["forecasts"]!.AsArray()[^1]!;
        Assert.Equal(("2025-12-31", rows.Sum(cells => cells.Sum(int.Parse))), ((string?)last["asOf"], (int)last["actual"]!));
    }

    [Theory]
    [InlineData("M,N,2025-02,2025-04|2025-01,10,1,1", "every month, in order")]
    [InlineData("M,N,2025-03,2025-04|2025-01,10,1,1", "leave out the first returns of 2025-01")]
    [InlineData("M,N,2025-02,2025-03|2025-01,10,1,1|2025-03,10,2,", "line 3, column 2025-02: '2' came back before")]
    [InlineData("M,N,1,2,3|2025-01,40,2,3,5|2025-04,45,1,4,|2025-07,50,2,,", "seem to be quarters")]
    [InlineData("M,N,1,2|2025-01,10,6,6", "holds 10 units, but 12 would have left it")]
    [InlineData("M,N,1,2|2025-01,10,1,1|Spring,10,1,1", "'Spring' is not a month")]
    public async Task A_chart_that_cannot_be_right_is_refused(string chart, string message)
    {
        var (exit, _, errors) = await CommandLineTests.RunAsync("analyze", scratch.Write("n.csv", chart), "--warranty", "none");

        Assert.Equal(2, exit);
        Assert.Contains(message, errors, StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();

    private async Task<JsonNode> AnalyseAsync(string chart, string flags) =>
        JsonNode.Parse((await CommandLineTests.RunAsync(["analyze", scratch.Write("n.csv", chart), "--json", .. flags.Split(' ')])).Output)!["products"]![0]!;
}
