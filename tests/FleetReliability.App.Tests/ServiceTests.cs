using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using FleetReliability.Store;
using FleetReliability.Testing;
using UglyToad.PdfPig;
using static System.Net.HttpStatusCode;

namespace FleetReliability.App.Tests;

/// <summary>Drives a real <c>fleetrel serve</c> process.</summary>
public class ServiceTests(Databases databases)
{
    [Theory]
    [InlineData(Databases.Sqlite)]
    [InlineData(Databases.PostgreSql)]
    public async Task Analyses_accepted_before_a_kill_finish_after_it_with_the_figures_of_the_command_line(string provider)
    {
        var (location, ids) = (databases.Create(provider), new List<int>());
        using (var killed = await Server.StartAsync(location))
        {
            await killed.LoadSamplesAsync();
            ids.AddRange(await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => killed.RequestAnalysisAsync(new { asOf = "2026-06-30" }))));
        }

        using var server = await Server.StartAsync(location);
        var (_, json, _) = await CommandLineTests.RunAsync(
            "analyze", Scratch.Sample("units.csv"), Scratch.Sample("returns.csv"),
            "--warranty", "24m", "--as-of", "2026-06-30", "--backtests", "1", "--json");
        foreach (var id in ids)
        {
            var analysis = await server.FinishedAsync(id);
            Assert.Equal("done", (string?)analysis["status"]);
            Assert.True(JsonNode.DeepEquals(JsonNode.Parse(json)!["products"]![0], analysis["result"]));
            using var pdf = PdfDocument.Open(await server.Http.GetByteArrayAsync($"/api/v1/analyses/{id}/report.pdf"));
            Assert.Contains("Bearing wear", pdf.GetPage(1).Text, StringComparison.Ordinal);
        }

        Assert.Contains(">Pump</a>", await server.Http.GetStringAsync("/"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_API_creates_updates_and_refuses_as_documented()
    {
        using var server = await Server.StartAsync(databases.Create(Databases.Sqlite));

        // A workbook must be readable before any text has been.
        var workbook = File.ReadAllBytes(Path.Combine(Scratch.Repository, "tests/FleetReliability.Intake.Tests/Files/awkward.xls"));
        await server.CallAsync(OK, "POST", "imports?product=P&sheet=Units&dryRun=true", new ByteArrayContent(workbook));
        var name = Uri.EscapeDataString("A/B 50%2F");
        var product = $"products/{name}";

        var created = await server.CallAsync(Created, "PUT", product, new { warranty = "24m", pool = true, claimCost = 12.5 });
        Assert.Equal(("A/B 50%2F", "today", "12m"), ((string?)created["name"], (string?)created["dataThrough"], (string?)created["horizon"]));
        Assert.True(JsonNode.DeepEquals(created, await server.CallAsync(OK, "PUT", product, created)));
        await server.CallAsync(UnprocessableEntity, "PUT", product, new { waranty = "24m" });
        await server.CallAsync(UnprocessableEntity, "PUT", product, new StringContent("{", Encoding.UTF8, "application/json"));

        await server.CallAsync(
            Created, "POST", $"imports?name=u.csv&product={name}", new StringContent("serial,in_service\n1,2025-01-01\n2,2025-01-01"));
        var refusal = await server.CallAsync(
            UnprocessableEntity, "POST", "imports?name=r.csv", new StringContent("serial,failed\n1,2025-02-01\n2,soon"));
        Assert.Equal((3, "failed"), ((int)refusal["rows"]![0]!["line"]!, (string?)refusal["rows"]![0]!["column"]));

        var claim = new { serial = "1", failed = "2025-02-01", claim = "C1", cost = 10 };
        await server.CallAsync(Created, "POST", $"{product}/failures", claim);
        await server.CallAsync(OK, "POST", $"{product}/failures", claim);
        await server.CallAsync(Created, "POST", $"{product}/suspensions", new { serial = "2", retired = "2025-03-01" });
        await server.CallAsync(UnprocessableEntity, "POST", $"{product}/analyses", new { asOf = "2199-01-01" });
        var listed = Assert.Single((await server.CallAsync(OK, "GET", "products")).AsArray())!;
        Assert.Equal((2, 1), ((int)listed["units"]!, (int)listed["failures"]!));

        await server.CallAsync(Created, "POST", $"{product}/units", new { serial = "003", in_service = "2025-01-05", plant = "North" });
        await server.CallAsync(OK, "POST", $"{product}/units", new { serial = "003", plant = "South" });
        var page = await server.CallAsync(OK, "GET", $"{product}/units?take=1");
        Assert.Equal(
            ("003", "South", true), ((string?)page["rows"]![0]!["serial"], (string?)page["rows"]![0]!["attributes"]!["plant"], (bool)page["hasMore"]!));
        Assert.Equal("C1", (string?)(await server.CallAsync(OK, "GET", $"{product}/failures?failed=2025-02"))["rows"]![0]!["claim"]);
        Assert.Equal("2025-03-01", (string?)(await server.CallAsync(OK, "GET", $"{product}/suspensions"))["rows"]![0]!["retired"]);
        foreach (var query in new[] { "take=1001", "skip=-1", "state=broken", "built=May", "serial=1" })
        {
            await server.CallAsync(UnprocessableEntity, "GET", $"{product}/units?{query}");
        }

        var answer = await server.CallAsync(OK, "POST", $"{product}/what-if", new { warranty = "36m" });
        Assert.Equal(("24m", "36m"), ((string?)answer["baseline"]!["warranty"], (string?)answer["scenario"]!["warranty"]));
        await server.CallAsync(UnprocessableEntity, "POST", $"{product}/what-if", new { fix = "belt" });

        foreach (var missing in new[] { "products/none", "analyses/9", "analyses/9/report.pdf", "nothing" })
        {
            Assert.Equal(404, (int)(await server.CallAsync(NotFound, "GET", missing))["status"]!);
        }

        Assert.NotNull((await server.Http.GetFromJsonAsync<JsonNode>("/openapi/v1.json"))!["paths"]!["/api/v1/imports"]);
        Assert.Equal(NotFound, (await server.Http.GetAsync("/products/9")).StatusCode);
        Assert.Equal(OK, (await server.Http.GetAsync("/hangfire")).StatusCode);
    }

    [Fact]
    public async Task Only_local_callers_are_served_and_only_one_server_uses_a_folder()
    {
        var folder = (SqliteFolder)databases.Create(Databases.Sqlite);
        using var server = await Server.StartAsync(folder);
        foreach (var (header, value) in new[] { ("Host", "other.invalid"), ("Origin", "http://other.invalid"), ("X-Forwarded-For", "192.0.2.1") })
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/api/v1/products") { Headers = { { header, value } } };
            using var reply = await server.Http.SendAsync(request);
            Assert.Equal(Forbidden, reply.StatusCode);
            Assert.Contains("fleetrel user add", await reply.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        }

        var second = await CommandLineTests.RunAsync("serve", "--data", folder.Folder, "--urls", "http://127.0.0.1:0");
        Assert.Equal(2, second.Exit);
        Assert.StartsWith("Another 'fleetrel serve' is using", second.Errors, StringComparison.Ordinal);
    }
}
