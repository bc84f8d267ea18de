using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using FleetReliability.Store;

namespace FleetReliability.Testing;

/// <summary>A real <c>fleetrel serve</c> process on a loopback port, or a worker. Disposing it kills it, with no chance to tidy up.</summary>
internal sealed class Server : IDisposable
{
    /// <summary>Among the flags, has changed records analysed at once. Otherwise only what a test asks for is.</summary>
    public const string Eager = "QuietSeconds=1";

    private const string Announcement = "Dashboard: ";

    private readonly ConcurrentQueue<string> log = [];
    private readonly Process process;

    private Server(Launch launch, StoreLocation location, string[] arguments)
    {
        // With SIGXFSZ ignored, a limit on the size of files fails a write as a full disk does.
        string[] launcher = OperatingSystem.IsLinux() ? ["sh", "-c", "trap '' XFSZ; exec \"$@\"", "sh"] : [];
        var words = arguments.Where(word => !word.Contains('='));
        var start = Start([.. launcher, .. launch.Command, .. words, .. Flags(location)]);
        start.WorkingDirectory = launch.Folder;

        // Hangfire stores the name of the machine, which does not belong in a store that is kept.
        start.Environment["COMPUTERNAME"] = "test-server";
        foreach (var setting in arguments.Prepend("QuietSeconds=3600").Select(word => word.Split('=')).Where(pair => pair.Length == 2))
        {
            start.Environment[$"FLEETREL_{setting[0]}"] = setting[1];
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    public string Log => string.Join('\n', log);

    public int Id => process.Id;

    // The app's own output folder has the manifest of its static files, and a test's folder does not.
    public static string Program { get; } =
        Path.Combine(
            [Scratch.Repository, "src/FleetReliability.App/bin", .. AppContext.BaseDirectory.Split(Path.DirectorySeparatorChar)[^3..], "fleetrel.dll"]);

    /// <param name="flags">One with = in it is a setting.</param>
    public static Task<Server> StartAsync(StoreLocation location, params string[] flags) =>
        StartAsync(Launch.ThisBuild, location, flags);

    /// <inheritdoc cref="StartAsync(StoreLocation, string[])"/>
    public static async Task<Server> StartAsync(Launch launch, StoreLocation location, params string[] flags)
    {
        var server = new Server(launch, location, ["serve", "--urls", "http://127.0.0.1:0", .. flags]);
        server.Http.BaseAddress = new Uri((await server.SaysAsync(Announcement))[Announcement.Length..]);
        return server;
    }

    public static async Task<Server> StartWorkerAsync(StoreLocation location)
    {
        var worker = new Server(Launch.ThisBuild, location, ["worker"]);
        await worker.SaysAsync("Running jobs");
        return worker;
    }

    public static string[] Flags(StoreLocation location) =>
        location is SqliteFolder folder ? ["--data", folder.Folder] : ["--database", ((PostgreSqlDatabase)location).ConnectionString];

    /// <summary>Runs a command to its end in a process of its own, asserts that it succeeds, and gives what it printed.</summary>
    public static async Task<string> RunAsync(string[] command, string input = "", string folder = "")
    {
        var start = Start(command);
        start.WorkingDirectory = folder;
        using var running = Process.Start(start)!;
        await running.StandardInput.WriteAsync(input);
        running.StandardInput.Close();
        var printed = await Task.WhenAll(running.StandardOutput.ReadToEndAsync(), running.StandardError.ReadToEndAsync());
        await running.WaitForExitAsync();
        Assert.True(running.ExitCode == 0, $"{string.Join(' ', command)}: {printed[1]}");
        return printed[0];
    }

    /// <summary>Waits for a line that holds this text.</summary>
    public Task<string> SaysAsync(string text) => Scratch.EventuallyAsync(() => process.HasExited
        ? throw new InvalidOperationException($"fleetrel exited: {Log}")
        : Task.FromResult(log.FirstOrDefault(line => line.Contains(text, StringComparison.Ordinal))));

    public Task HealthIsAsync(HttpStatusCode status) =>
        Scratch.EventuallyAsync(async () => await Http.GetAsync("/healthz") is var reply && reply.StatusCode == status ? reply : null);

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

    private static ProcessStartInfo Start(string[] command) =>
        new(command[0], command[1..]) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };
}
