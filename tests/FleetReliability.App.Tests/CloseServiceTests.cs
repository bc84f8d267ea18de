using System.Globalization;
using System.Text.Json.Nodes;
using FleetReliability.Testing;
using static System.Net.HttpStatusCode;

namespace FleetReliability.App.Tests;

public sealed class CloseServiceTests(Databases databases) : IDisposable
{
    private static readonly string[] Fleet = [Scratch.Sample("units.csv"), Scratch.Sample("returns.csv")];

    private readonly Scratch scratch = new();

    [Fact]
    public async Task The_command_books_the_reserve_that_analyze_gives_and_a_bad_file_name_books_nothing()
    {
        var location = databases.Create(Databases.Sqlite);
        using var server = await Server.StartAsync(location);
        await server.LoadSamplesAsync();
        string[] close = ["close", "--through", "2026-09-30", "--book", "--json", .. Server.Flags(location)];
        var (memo, workbook) = (scratch.PathOf("memo.pdf"), scratch.PathOf("close.xlsx"));

        Assert.Equal(2, (await RunAsync([.. close, "--pdf", scratch.PathOf("missing/memo.pdf")])).Exit);
        Assert.Empty((await server.CallAsync(OK, "GET", "closes")).AsArray());
        var booked = JsonNode.Parse((await RunAsync([.. close, "--pdf", memo, "--xlsx", workbook])).Output)!;

        var analysed = JsonNode.Parse((await RunAsync(["analyze", .. Fleet, "--warranty", "24m", "--as-of", "2026-09-30", "--json"])).Output)!;
        Assert.Equal((double)analysed["total"]!["reserve"]!["expected"]!, (double)booked["total"]!["closing"]!, 0.005);
        Assert.Equal((double)analysed["total"]!["reserve"]!["upper"]!, (double)booked["total"]!["upper"]!, 0.011);
        Assert.True(JsonNode.DeepEquals(booked, await server.CallAsync(OK, "GET", "closes/1")));
        Assert.Equal(File.ReadAllBytes(memo), await server.Http.GetByteArrayAsync("/api/v1/closes/1/report.pdf"));
        Assert.Equal(File.ReadAllBytes(workbook), await server.Http.GetByteArrayAsync("/api/v1/closes/1/workbook.xlsx"));
        Assert.Equal(2, (await RunAsync(close)).Exit);
        await server.CallAsync(Conflict, "POST", "closes/1/book");
        await server.CallAsync(NotFound, "POST", "closes/9/book");
    }

    [Theory]
    [InlineData(Databases.Sqlite)]
    [InlineData(Databases.PostgreSql)]
    public async Task A_server_that_is_killed_while_booking_leaves_a_draft_or_a_booked_close(string provider)
    {
        var location = databases.Create(provider);
        JsonNode draft;
        using (var first = await Server.StartAsync(location))
        {
            await first.LoadSamplesAsync();
            await first.CallAsync(Accepted, "POST", "closes", new { through = "2026-09-30" });
            draft = await Scratch.EventuallyAsync(async () =>
                await first.CallAsync(OK, "GET", "closes/1") is var close && (string?)close["status"] == "draft" ? close : null);
            await first.Http.GetByteArrayAsync("/api/v1/closes/1/report.pdf");
            await Task.WhenAny(first.Http.PostAsync("/api/v1/closes/1/book", null), Task.Delay(250));
        }

        using var second = await Server.StartAsync(location);
        var found = await second.CallAsync(OK, "GET", "closes/1");

        var isBooked = (string?)found["status"] == "booked";
        Assert.Equal((isBooked, draft["total"]!.ToJsonString()), (found["bookedBy"] is not null, found["total"]!.ToJsonString()));
        await second.CallAsync(isBooked ? Conflict : OK, "POST", "closes/1/book");
    }

    [Fact]
    public async Task The_flat_table_has_each_month_and_mechanism_once()
    {
        using var server = await Server.StartAsync(databases.Create(Databases.Sqlite));
        await server.LoadSamplesAsync();
        var total = (await server.FinishedAsync(await server.RequestAnalysisAsync()))["result"]!["forecast"]!["total"]!;

        var lines = (await server.Http.GetStringAsync("/api/v1/fleet/forecast.csv")).Split("\r\n", StringSplitOptions.RemoveEmptyEntries);

        var rows = lines.Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal("product,as_of,month,mechanism,expected,cost,currency", lines[0]);
        Assert.Equal(13 * total["byMechanism"]!.AsArray().Count, rows.DistinctBy(row => (row[2], row[3])).Count());
        Assert.Equal((double)total["cost"]!, rows.Sum(row => double.Parse(row[5], CultureInfo.InvariantCulture)), 1e-6);
    }

    public void Dispose() => scratch.Dispose();

    private static async Task<(int Exit, string Output)> RunAsync(string[] arguments)
    {
        using var output = new StringWriter();
        return (await CommandLine.RunAsync(arguments, output, TextWriter.Null), output.ToString());
    }
}
