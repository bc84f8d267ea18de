using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using FleetReliability.Store;

namespace FleetReliability.Testing;

/// <summary>A real <c>fleetrel serve</c> process on a loopback port. Disposing it kills it, with no chance to tidy up.</summary>
internal sealed class Server : IDisposable
{
    /// <summary>Among the flags, has changed records analysed at once. Otherwise only what a test asks for is.</summary>
    public const string Eager = "eager";

    private const string Announcement = "Dashboard: ";

    private readonly ConcurrentQueue<string> log = [];
    private readonly Process process;

    private Server(StoreLocation location, string[] flags)
    {
        // The app's own output folder has the manifest of its static files, and a test's folder does not.
        var here = new DirectoryInfo(AppContext.BaseDirectory);
        var program = Path.Combine(Scratch.Repository, "src/FleetReliability.App/bin", here.Parent!.Name, here.Name, "fleetrel.dll");
        string[] store =
            location is SqliteFolder folder ? ["--data", folder.Folder] : ["--database", ((PostgreSqlDatabase)location).ConnectionString];
        process = Process.Start(new ProcessStartInfo("dotnet", [program, "serve", "--urls", "http://127.0.0.1:0", .. store, .. flags.Except([Eager])])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["FLEETREL_QuietSeconds"] = flags.Contains(Eager) ? "1" : "3600" },
        })!;
        process.OutputDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public string Log => string.Join('\n', log);

    public static async Task<Server> StartAsync(StoreLocation location, params string[] flags)
    {
        var server = new Server(location, flags);
        var line = await Scratch.EventuallyAsync(() => server.process.HasExited
            ? throw new InvalidOperationException($"fleetrel serve exited: {server.Log}")
            : Task.FromResult(server.log.FirstOrDefault(text => text.StartsWith(Announcement, StringComparison.Ordinal))));
        server.Http.BaseAddress = new Uri(line[Announcement.Length..]);
        return server;
    }

    /// <summary>Calls a route under /api/v1, asserts the status, and gives the JSON reply.</summary>
    public async Task<JsonNode> CallAsync(HttpStatusCode expected, string method, string route, object? body = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), $"/api/v1/{route}");
        request.Content = body switch { null => null, HttpContent content => content, _ => JsonContent.Create(body) };
        using var response = await Http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == expected, $"{method} {route} gave {response.StatusCode}: {text}\n{Log}");
        return JsonNode.Parse(text)!;
    }

    /// <summary>Imports the sample fleet, whose product is Pump, and states its warranty.</summary>
    public async Task LoadSamplesAsync()
    {
        foreach (var name in new[] { "units.csv", "returns.csv" })
        {
            await CallAsync(HttpStatusCode.Created, "POST", $"imports?name={name}", new ByteArrayContent(File.ReadAllBytes(Scratch.Sample(name))));
        }

        await CallAsync(HttpStatusCode.OK, "PUT", "products/Pump", new { warranty = "24m", backtests = 1 });
    }

    public async Task<int> RequestAnalysisAsync(object? body = null) =>
        (int)(await CallAsync(HttpStatusCode.Accepted, "POST", "products/Pump/analyses", body))["id"]!;

    /// <summary>Waits until it is done or has failed.</summary>
    public Task<JsonNode> FinishedAsync(int id) => Scratch.EventuallyAsync(async () =>
        await CallAsync(HttpStatusCode.OK, "GET", $"analyses/{id}") is var found && (string)found["status"]! is "done" or "failed" ? found : null);

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        Http.Dispose();
    }
}
