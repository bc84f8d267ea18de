using System.Collections.Concurrent;
using FleetReliability.Store;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using static System.Net.HttpStatusCode;

namespace FleetReliability.Benchmarks;

/// <summary>A real server on SQLite. A page is timed until all of its prerendered HTML has come.</summary>
internal static class ServiceBenchmarks
{
    private const int People = 20;

    public static async Task RunAsync(SimulatedFleet million, Databases databases)
    {
        using var large = await StartAsync(million, databases);
        using var sample = await Server.StartAsync(databases.Create(Databases.Sqlite));
        await sample.LoadSamplesAsync();
        await sample.FinishedAsync(await sample.RequestAnalysisAsync());
        await Timing.CompareAsync(
            "The job on a stored million units, from request to PDF",
            () => Timing.SecondsAsync(() => AnalyseAsync(large, "P000")),
            "`fleetrel analyze`",
            () => Timing.ProcessAsync(million.Analyze),
            runs: 7,
            warmUps: 2);

        var claim = 0;
        Task LogAsync(Server server, string product, string serial) =>
            server.CallAsync(Created, "POST", $"products/{product}/failures", new { serial, failed = $"{DateTime.Today:yyyy-MM-dd}", claim = $"B{++claim}" });
        foreach (var (work, onLarge, onSample) in new (string, Func<Task>, Func<Task>)[]
        {
            ("Fleet page", () => GetAsync(large, "/"), () => GetAsync(sample, "/")),
            ("Product page", () => GetAsync(large, "/products/1"), () => GetAsync(sample, "/products/1")),
            ("Serial search", () => GetAsync(large, "/units?q=P000-0050000"), () => GetAsync(sample, "/units?q=P-030")),
            ("Logging a return", () => LogAsync(large, "P000", $"P000-{500_000 + claim:00000000}"), () => LogAsync(sample, "Pump", "P-0300")),
        })
        {
            await Timing.CompareAsync(
                $"{work}, a million units stored", () => Timing.SecondsAsync(onLarge), "The sample fleet", () => Timing.SecondsAsync(onSample), 41,
                    warmUps: 40);
        }

        await CrowdAsync(large);
    }

    public static async Task ManyProductsAsync(Scratch scratch, Databases databases)
    {
        var times = new List<(double Jobs, double Page)>();
        foreach (var products in new[] { 500, 50 })
        {
            var fleet = new SimulatedFleet(scratch.PathOf($"stored-{products}")) { Products = products, Units = 2000, Backtests = 0 };
            using var server = await StartAsync(fleet, databases);
            var jobs = await Timing.SecondsAsync(() => AnalyseAsync(server, [.. Enumerable.Range(0, products).Select(k => $"P{k:000}")]));
            var pages = new List<double>();
            while (pages.Count < 41)
            {
                pages.Add(await Timing.SecondsAsync(() => GetAsync(server, "/")));
            }

            times.Add((jobs, Timing.Median(pages)));
        }

        Timing.Print("The jobs of 500 stored products", times[0].Jobs, "50 products", times[1].Jobs);
        Timing.Print("Fleet page, 500 products", times[0].Page, "50 products", times[1].Page);
    }

    // Each person opens a page a second, for ten seconds.
    private static async Task CrowdAsync(Server server)
    {
        string[] paths = ["/", "/products/1", "/products/1/mechanisms", "/units?q=P000-0070", "/returns", "/products/1/cohorts", "/products/1/reliability"];
        async Task<double> SlowestTwentiethAsync()
        {
            var times = new ConcurrentBag<double>();
            await Task.WhenAll(Enumerable.Range(0, People).Select(async person =>
            {
                await Task.Delay(1000 * person / People);
                for (var step = 0; step < 10; step++)
                {
                    var pause = Task.Delay(1000);
                    times.Add(await Timing.SecondsAsync(() => GetAsync(server, paths[(person + step) % paths.Length])));
                    await pause;
                }
            }));
            return times.Order().ElementAt(times.Count * 19 / 20);
        }

        await SlowestTwentiethAsync();
        var (idle, busy) = (await SlowestTwentiethAsync(), SlowestTwentiethAsync());
        while (!busy.IsCompleted)
        {
            await AnalyseAsync(server, "P000");
        }

        Timing.Print($"A page's 95th percentile for {People} people, while million-unit jobs run", await busy, "No job running", idle);
    }

    private static async Task<Server> StartAsync(SimulatedFleet fleet, Databases databases)
    {
        var location = (SqliteFolder)databases.Create(Databases.Sqlite);
        await Server.RunAsync(
            Timing.Fleetrel("import", fleet.UnitsFile, fleet.ReturnsFile, "--data-through", SimulatedFleet.AsOf.Iso(), "--data", location.Folder));
        var server = await Server.StartAsync(location);
        for (var product = 0; product < fleet.Products; product++)
        {
            await server.CallAsync(OK, "PUT", $"products/P{product:000}", new { warranty = "24m", backtests = fleet.Backtests });
        }

        return server;
    }

    private static async Task AnalyseAsync(Server server, params string[] products)
    {
        var ids = new List<int>();
        foreach (var product in products)
        {
            ids.Add((int)(await server.CallAsync(Accepted, "POST", $"products/{product}/analyses"))["id"]!);
        }

        foreach (var id in ids)
        {
            string? status;
            while ((status = (string?)(await server.CallAsync(OK, "GET", $"analyses/{id}"))["status"]) is "queued" or "running")
            {
                await Task.Delay(25);
            }

            Assert.Equal("done", status);
        }
    }

    private static Task<string> GetAsync(Server server, string path) => server.Http.GetStringAsync(path);
}
