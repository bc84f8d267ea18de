using System.Text.Json;
using System.Text.Json.Nodes;
using FleetReliability.Testing;
using FleetReliability.Testing.Releases;

namespace FleetReliability.Recorder;

/// <summary>The release's HTTP API, as a script with an admin's key uses it.</summary>
internal sealed class Api(Server server, string key)
{
    /// <summary>Asserts that the call succeeds.</summary>
    /// <param name="body">A file's text, or an object to send as JSON.</param>
    public async Task<JsonNode> SendAsync(string method, string route, object? body = null)
    {
        var text = body is null or string ? (string?)body : JsonSerializer.Serialize(body);
        var exchange = await new Call(method, route, key, text).SendAsync(server);
        Assert.True(exchange.Status < 300, $"{method} {route} gave {exchange.Status}: {exchange.Answer}");
        return exchange.Answer!;
    }

    /// <summary>Gives the import's id.</summary>
    public async Task<int> ImportAsync(string query, string file) =>
        (int)(await SendAsync("POST", $"imports?{query}", file))["id"]!;

    public async Task AnalyseAsync(string product)
    {
        var accepted = await SendAsync("POST", $"products/{product}/analyses");
        await WaitForAnalysisAsync((int)accepted["id"]!);
    }

    public Task WaitForAnalysisAsync(int id) => Scratch.EventuallyAsync(async () =>
    {
        var analysis = (await new Call("GET", $"analyses/{id}", key).SendAsync(server)).Answer!;
        Assert.Null((string?)analysis["error"]);
        return $"{analysis["status"]}" == "done" ? analysis : null;
    });

    /// <summary>Only a call that promises no more than its status may be refused.</summary>
    public async Task<List<Exchange>> RecordAsync(IEnumerable<Call> calls)
    {
        var exchanges = new List<Exchange>();
        foreach (var call in calls)
        {
            var exchange = await call.SendAsync(server);
            var isStatusOnly = call.Promise == Promise.Status;
            Assert.True(exchange.Status < 300 || isStatusOnly, $"{call.Route}: {exchange.Answer}");
            exchanges.Add(isStatusOnly ? exchange with { Answer = null } : exchange);
        }

        return exchanges;
    }
}
