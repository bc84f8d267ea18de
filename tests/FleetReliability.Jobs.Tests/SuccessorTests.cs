using FleetReliability.Intake;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Testing;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Jobs.Tests;

/// <summary>Mk2 starts from Pump, which has two failures. It has none of its own.</summary>
public class SuccessorTests(Databases databases) : JobTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_successor_has_a_forecast_that_goes_out_of_date_with_its_predecessor(string provider)
    {
        var successor = await SetUpSuccessorAsync(provider);
        var third = (await Store.SaveProductAsync("Mk3", Fields("like=Mk2"))).Product;
        await Host.StartAsync(TestContext.Current.CancellationToken);

        var result = await ResultAsync(await Queue.RequestAsync(successor));

        Assert.True(result.Forecast.Total.Expected > 0);
        Assert.Contains(
            "'Pump'",
            Assert.Single(result.Warnings, warning => warning.Code == "predecessor").Message,
            StringComparison.Ordinal);
        Assert.Equal(["all"], (await Store.StudyAsync((await Store.FindProductAsync(successor))!)).Mechanisms);
        Assert.False((await Store.StandingAsync(successor))!.IsOutOfDate);

        await Store.ImportAsync([Csv("more.csv", "serial,failed|LOT,2025-04-01")], new ImportOptions("Pump"));

        Assert.True((await Store.StandingAsync(successor))!.IsOutOfDate);
        Assert.NotEqual(third.Revision, (await Store.FindProductAsync(third.Id))!.Revision);
    }

    [Fact]
    public async Task The_predecessor_is_read_under_its_own_settings()
    {
        var successor = await SetUpSuccessorAsync(Databases.Sqlite);
        var before = (await Store.FindProductAsync(successor))!.Revision;

        // Its first failure comes after this date.
        await Store.SaveProductAsync("Pump", Fields("dataThrough=2025-01-20"));

        var product = (await Store.FindProductAsync(successor))!;
        Assert.NotEqual(before, product.Revision);
        Assert.Empty((await Store.StudyAsync(product)).Mechanisms);
    }

    [Theory]
    [InlineData("Mk2", "Pomp", "There is no such product. Choose from 'Pump'.")]
    [InlineData("Pump", "mk2", "That would make a circle, as 'Mk2' starts from 'Pump'.")]
    public async Task A_predecessor_that_cannot_be_is_refused_on_saving(string product, string like, string reason)
    {
        await SetUpSuccessorAsync(Databases.Sqlite);

        var refusal =
            await Assert.ThrowsAsync<InputException>(() => Store.SaveProductAsync(product, Fields($"like={like}")));

        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_predecessor_that_has_no_warranty_or_has_gone_is_named_as_the_reason()
    {
        await SetUpSuccessorAsync(Databases.Sqlite);
        var import =
            await Store.ImportAsync([Csv("v.csv", "serial,in_service|V1,2025-01-01")], new ImportOptions("Valve"));
        var (product, _) = await Store.SaveProductAsync("Mk2", Fields("like=Valve"));
        async Task<string> ReasonAsync() =>
            (await Assert.ThrowsAsync<InputException>(() => Store.StudyAsync(product))).Message;

        Assert.Contains("no warranty yet", await ReasonAsync(), StringComparison.Ordinal);

        await Store.UndoImportAsync(import.Import.Id, discard: false);

        Assert.Contains("no such product", await ReasonAsync(), StringComparison.Ordinal);
        Assert.NotEqual(product.Revision, (await Store.FindProductAsync(product.Id))!.Revision);
    }

    private async Task<int> SetUpSuccessorAsync(string provider)
    {
        await SetUpAsync(provider);
        await Store.ImportAsync(
            [Csv("new.csv", "serial,in_service,quantity|NEW,2025-06-01,100")], new ImportOptions("Mk2"));
        return (await Store.SaveProductAsync("Mk2", Fields("warranty=24m;like=pump;dataThrough=2025-06-30;backtests=0"))).Product.Id;
    }
}
