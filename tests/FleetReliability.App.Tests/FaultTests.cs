using System.Diagnostics;
using System.Text;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Store.Analyses;
using FleetReliability.Testing;
using static System.Net.HttpStatusCode;

namespace FleetReliability.App.Tests;

/// <summary>Kills real processes, and takes away their disk and their database.</summary>
public class FaultTests(Databases databases)
{
    [Theory]
    [InlineData(Databases.Sqlite)]
    [InlineData(Databases.PostgreSql)]
    public async Task A_killed_import_leaves_nothing_and_a_return_that_waited_for_it_is_stored_and_survives_a_kill(string provider)
    {
        using var scratch = new Scratch();
        var location = databases.Create(provider);
        var store = await FleetStore.OpenAsync(location, TimeProvider.System);
        var units = scratch.PathOf("units.csv");
        File.WriteAllLines(units, Enumerable.Range(0, 1_500_000).Select(unit => $"X{unit},2025-01-01").Prepend("serial,in_service"), Encoding.ASCII);
        using (var server = await Server.StartAsync(location, "WaitSeconds=2"))
        {
            await server.LoadSamplesAsync();
            using var import = Process.Start("dotnet", [Server.Program, "import", units, "--product", "Pump", .. Server.Flags(location)]);
            await Scratch.EventuallyAsync(async () => await IsHeldAsync(store) ? "held" : null);
            await Server.RunAsync(["sh", "-c", $"kill -STOP {import.Id}"]);

            var busy = await server.CallAsync(ServiceUnavailable, "POST", "products/Pump/failures", Claim(0));
            Assert.StartsWith("The store is busy with a long change", (string?)busy["detail"], StringComparison.Ordinal);
            var waiting = server.CallAsync(Created, "POST", "products/Pump/failures", Claim(0));
            import.Kill();
            await waiting;
            await Task.WhenAll(Enumerable.Range(1, 19).Select(claim => server.CallAsync(Created, "POST", "products/Pump/failures", Claim(claim))));
        }

        // As if the kill had come between storing a request and queueing it.
        var accepted = await store.AddAnalysisAsync(1, store.Today, scheduled: false);
        using var again = await Server.StartAsync(location);
        var (pump, lines) = (await again.CallAsync(OK, "GET", "products/Pump"), Lines("units.csv"));
        Assert.Equal((lines, Lines("returns.csv") + 20), ((int)pump["units"]!, (int)pump["failures"]!));
        Assert.Equal(2, (await again.CallAsync(OK, "GET", "imports")).AsArray().Count);
        Assert.Equal("done", (string?)(await again.FinishedAsync(accepted.Id))["status"]);
    }

    [Fact]
    public async Task A_full_disk_is_named_loses_nothing_and_is_got_over_without_a_restart()
    {
        Assert.SkipWhen(Scratch.FindProgram("prlimit") is null, "There is no prlimit on the PATH, with which to take the disk away.");
        using var server = await Server.StartAsync(databases.Create(Databases.Sqlite));
        await server.LoadSamplesAsync();
        var id = await BeginAnalysisAsync(server);

        await Server.RunAsync(["prlimit", "--pid", $"{server.Id}", "--fsize=0:"]);
        var refusal = await server.CallAsync(ServiceUnavailable, "POST", "products/Pump/failures", Claim(0));
        Assert.Contains("full", (string?)refusal["detail"], StringComparison.Ordinal);
        Assert.Equal(Lines("returns.csv"), (int)(await server.CallAsync(OK, "GET", "products/Pump"))["failures"]!);
        await Scratch.EventuallyAsync(async () => server.Log.Contains("will be queued again") || await StatusAsync(server, id) == "done" ? "ended" : null);
        await Server.RunAsync(["prlimit", "--pid", $"{server.Id}", "--fsize=unlimited:"]);

        await server.CallAsync(Created, "POST", "products/Pump/failures", Claim(0));
        Assert.Equal("done", (string?)(await server.FinishedAsync(id))["status"]);
        await server.HealthIsAsync(OK);
    }

    [Fact]
    public async Task A_database_that_goes_away_is_named_and_work_resumes_when_it_is_back()
    {
        using var own = new Databases();
        using var server = await Server.StartAsync(own.Create(Databases.PostgreSql));
        await server.LoadSamplesAsync();
        var id = await BeginAnalysisAsync(server);

        own.Crash();
        var refusal = await server.CallAsync(ServiceUnavailable, "POST", "products/Pump/failures", Claim(0));
        Assert.StartsWith("The database does not answer", (string?)refusal["detail"], StringComparison.Ordinal);
        await server.HealthIsAsync(ServiceUnavailable);
        await server.SaysAsync("New analyses and deliveries are waiting");
        own.Resume();

        await server.HealthIsAsync(OK);
        await server.CallAsync(Created, "POST", "products/Pump/failures", Claim(0));
        Assert.Equal("done", (string?)(await server.FinishedAsync(id))["status"]);
    }

    private static async Task<string?> StatusAsync(Server server, int id) => (string?)(await server.CallAsync(OK, "GET", $"analyses/{id}"))["status"];

    private static async Task<int> BeginAnalysisAsync(Server server)
    {
        var id = await server.RequestAnalysisAsync();
        await Scratch.EventuallyAsync(async () => await StatusAsync(server, id) is not "queued" and var status ? status : null);
        return id;
    }

    private static object Claim(int number) => new { serial = $"P-{300 + number:0000}", failed = "2026-10-01", claim = $"K{number}" };

    private static int Lines(string sample) => File.ReadLines(Scratch.Sample(sample)).Count() - 1;

    private static async Task<bool> IsHeldAsync(FleetStore store)
    {
        try
        {
            return await store.For(new Caller { Actor = Actor.Service, Patience = TimeSpan.Zero }).WriteAsync(_ => Task.FromResult(false));
        }
        catch (StoreException)
        {
            return true;
        }
    }
}
