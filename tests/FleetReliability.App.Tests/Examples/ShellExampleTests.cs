using System.Net;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FleetReliability.App.Commands;
using FleetReliability.Store;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Examples;

[UnsupportedOSPlatform("windows")]
public partial class ShellExampleTests
{
    public ShellExampleTests() => Assert.SkipWhen(OperatingSystem.IsWindows(), "The examples are for a Unix shell.");

    public static TheoryData<string> Places =>
    [
        .. Example.All.Where(block => block.Language == "sh" && LinesOf(block).Count > 0).Select(block => block.Place),
    ];

    [Theory]
    [MemberData(nameof(Places))]
    public async Task Every_command_succeeds(string place)
    {
        var example = Example.At(place);
        var callsTheApi = example.Text.Contains("curl ", StringComparison.Ordinal);
        var backsUp = example.Text.Contains("fleetrel backup", StringComparison.Ordinal);
        using var shell = new ExampleShell();
        var store = new SqliteFolder(shell.PathOf(StoreFlags.DefaultFolder));
        using var server = callsTheApi || backsUp ? await Server.StartAsync(store) : null;
        if (callsTheApi)
        {
            AssertCallsTheDefaultAddress(example);
            shell.AddCurl(server!);
        }
        else if (backsUp)
        {
            await server!.LoadSamplesAsync();
        }

        await shell.RunAsync(LinesOf(example));

        if (server is not null)
        {
            await AssertAnalysesFinishAsync(server);
        }
    }

    [Theory]
    [InlineData("fleetrel analyze samples/units.csv --no-such-flag")]
    [InlineData("dotnet new console")]
    [InlineData("no-such-program")]
    public async Task A_wrong_or_unknown_command_fails_its_block(string command)
    {
        using var shell = new ExampleShell();

        await Assert.ThrowsAsync<Xunit.Sdk.TrueException>(() => shell.RunAsync([command, "echo done"]));
    }

    private static List<string> LinesOf(Example example) =>
        [.. example.Commands().Where(line => !Exemption.Commands.Any(exemption => exemption.Covers(line)))];

    // The test's server has another port and takes every call, which would hide a wrong address.
    private static void AssertCallsTheDefaultAddress(Example example)
    {
        var settings = JsonNode.Parse(File.ReadAllText(Path.Combine(Scratch.Repository, "appsettings.json")))!;
        var origins = Origin().Matches(example.Text).Select(match => match.Value).Distinct();
        Assert.Equal([(string)settings["Urls"]!], origins);
    }

    // A request for an analysis is accepted before it has run.
    private static async Task AssertAnalysesFinishAsync(Server server)
    {
        foreach (var product in (await server.CallAsync(HttpStatusCode.OK, "GET", "products")).AsArray())
        {
            var analyses = await server.CallAsync(HttpStatusCode.OK, "GET", $"products/{product!["name"]}/analyses");
            foreach (var analysis in analyses["rows"]!.AsArray())
            {
                Assert.Null((string?)(await server.FinishedAsync((int)analysis!["id"]!))["error"]);
            }
        }
    }

    [GeneratedRegex(@"https?://[^/\s""']+")]
    private static partial Regex Origin();
}
