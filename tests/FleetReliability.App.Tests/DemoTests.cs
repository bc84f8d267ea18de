using FleetReliability.App.Demo;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Testing;
using static System.Net.HttpStatusCode;

namespace FleetReliability.App.Tests;

public class DemoTests(Databases databases)
{
    [Fact]
    public async Task The_demo_is_analysed_when_its_address_is_printed_and_a_second_start_adds_nothing()
    {
        var location = databases.Create(Databases.Sqlite);
        string before;
        using (var first = await Server.StartAsync(location, "--demo"))
        {
            var products = (await first.CallAsync(OK, "GET", "products")).AsArray();
            Assert.Equal((3, 50_000), (products.Count, products.Sum(product => (int)product!["units"]!)));
            before = products.ToJsonString();
            var alert = (await first.CallAsync(OK, "GET", "analyses/1"))["result"]!["alerts"]![0]!;
            Assert.Equal(("Seal leak", "built"), ((string?)alert["mechanism"], (string?)alert["group"]));
            foreach (var id in Enumerable.Range(1, 3))
            {
                Assert.Equal("done", (string?)(await first.CallAsync(OK, "GET", $"analyses/{id}"))["status"]);
            }
        }

        using var second = await Server.StartAsync(location, "--demo");
        Assert.Equal(before, (await second.CallAsync(OK, "GET", "products")).ToJsonString());
        await second.CallAsync(NotFound, "GET", "analyses/4");
    }

    [Fact]
    public void The_simulated_fleet_is_repeatable_runs_through_today_and_has_its_bad_month()
    {
        var today = new DateOnly(2028, 2, 29);
        var files = new FleetSimulation(DemoFleet.Products, today).Files;
        var read = new FleetFiles(files, new ReadOptions(), DemoFleet.Products[0].Name, null, new Findings());
        var leaks = Assert.Single(read.Histories(new Findings())).Failures.Where(failure => failure.Mechanism == "Seal leak");

        Assert.Equal(files[1].Sha256(), new FleetSimulation(DemoFleet.Products, today).Files[1].Sha256());
        Assert.Equal(today, read.Dates.Last);
        Assert.Equal(new DateOnly(2026, 12, 1), leaks.CountBy(failure => failure.Unit.BuildMonth!.Value).MaxBy(month => month.Value).Key);
    }
}
