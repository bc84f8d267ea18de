using System.Text.Json.Nodes;
using FleetReliability.Testing;
using static System.Net.HttpStatusCode;

namespace FleetReliability.App.Tests;

/// <summary>Units' own warranties, through the API of a real <c>fleetrel serve</c> process.</summary>
public class OwnWarrantyServiceTests(Databases databases)
{
    private const string Units = "products/Pump/units";
    private const string Offers = "products/Pump/warranty-offers";

    [Fact]
    public async Task A_units_terms_are_given_listed_and_cleared_and_bad_ones_refused()
    {
        using var server = await Server.StartAsync(databases.Create(Databases.Sqlite));
        await server.CallAsync(Created, "PUT", "products/Pump", new { warranty = "24m" });

        await server.CallAsync(
            Created, "POST", Units, new { serial = "A", in_service = "2025-01-10", warranty = "3y" });
        await server.CallAsync(OK, "POST", Units, new { serial = "A", warranty_end = "2027-06-30" });
        await server.CallAsync(UnprocessableEntity, "POST", Units, new { serial = "A", warranty = "gold" });
        await server.CallAsync(UnprocessableEntity, "POST", Units, new { serial = "A", warranty_end = "2024-06-30" });
        await server.CallAsync(UnprocessableEntity, "PATCH", Units, new { serial = "A", warranty = 2 });
        await server.CallAsync(UnprocessableEntity, "PATCH", Units, new { serial = "B", warranty = "2y" });

        var listed = (await server.CallAsync(OK, "GET", Units))["rows"]![0]!;
        Assert.Equal(("36m", "2027-06-30"), ((string?)listed["warranty"], (string?)listed["warrantyEnd"]));
        var cleared = await server.CallAsync(OK, "PATCH", Units, new { serial = "A", warranty = (string?)null });
        Assert.Equal((null, "2027-06-30"), ((string?)cleared["warranty"], (string?)cleared["warrantyEnd"]));
    }

    [Theory]
    [InlineData(Databases.Sqlite)]
    [InlineData(Databases.PostgreSql)]
    public async Task An_unused_warranty_is_warned_of_and_once_used_gives_the_analysis_of_the_files(string provider)
    {
        using var scratch = new Scratch();
        using var server = await Server.StartAsync(databases.Create(provider));
        var lines = await File.ReadAllLinesAsync(Scratch.Sample("units.csv"), TestContext.Current.CancellationToken);
        string WithTerms(string heading) =>
            string.Join('\n', lines.Select((line, k) => $"{line},{(k == 0 ? heading : k % 2 == 0 ? "24m" : "3y")}"));

        await server.LoadSamplesAsync();
        using var body = new StringContent(WithTerms("attribute:warranty"));
        using var sent = await server.Http.PostAsync("/api/v1/imports", body, TestContext.Current.CancellationToken);
        var unused = await AnalyseAsync(server);
        var offer = (await server.CallAsync(OK, "GET", Offers))[0]!;
        await server.CallAsync(Created, "POST", Offers, new { attribute = "warranty" });
        await server.CallAsync(Conflict, "POST", Offers, new { attribute = "warranty" });
        var used = await AnalyseAsync(server);

        var (_, json, _) = await CommandLineTests.RunAsync(
            "analyze", scratch.Write("units.csv", WithTerms("warranty")), Scratch.Sample("returns.csv"),
            "--warranty", "24m", "--as-of", "2026-06-30", "--backtests", "1", "--json");
        var direct = JsonNode.Parse(json)!["products"]![0]!;
        Assert.Equal(lines.Length - 1, (int)offer["units"]!);
        Assert.Contains("unused-warranty", unused["warnings"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.True(JsonNode.DeepEquals(direct["forecast"], used["forecast"]));
        Assert.True(JsonNode.DeepEquals(direct["warnings"], used["warnings"]));
        Assert.False(JsonNode.DeepEquals(unused["forecast"], used["forecast"]));
    }

    private static async Task<JsonNode> AnalyseAsync(Server server) =>
        (await server.FinishedAsync(await server.RequestAnalysisAsync(new { asOf = "2026-06-30" })))["result"]!;
}
