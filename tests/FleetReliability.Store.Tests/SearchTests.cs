using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Store.Searches;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Store.Tests;

public class SearchTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Units_and_returns_are_filtered_and_paged(string provider)
    {
        var pump = await LoadAsync(provider);
        await ImportAsync("serial,product,in_service,plant|a%3,Fan,2025-03-10,north", "serial,failed|a%3,2025-04-01");
        async Task<string> UnitsAsync(UnitSearch search, int skip = 0, int take = 9)
        {
            var found = await search.RunAsync(Store, skip, take);
            return string.Join(' ', found.Rows.Select(unit => unit.Serial)) + (found.HasMore ? " …" : "");
        }

        async Task<string> ReturnsAsync(ReturnSearch search) => string.Join(' ', (await search.RunAsync(Store, 0)).Rows.Select(row => row.Serial));

        Assert.Equal(
            ["a%3 A1 A2", "a%3", "LOT", "A1 A2 …", "A1 A2", "LOT", "A2", "A1 LOT"],
            [
                await UnitsAsync(new() { Text = "a" }), await UnitsAsync(new() { Text = "*%" }), await UnitsAsync(new() { Text = "*ot" }),
                await UnitsAsync(new(), 1, 2), await UnitsAsync(new() { InService = new(2025, 1, 1) }), await UnitsAsync(new() { State = UnitState.Working }),
                await UnitsAsync(new() { State = UnitState.Retired }), await UnitsAsync(new() { State = UnitState.Returned, ProductId = pump.Id }),
            ]);
        Assert.Equal(
            ["a%3 LOT LOT A1", "A1", "LOT LOT A1", "a%3", "a%3 A1", "a%3", ""],
            [
                await ReturnsAsync(new(new())), await ReturnsAsync(new(new() { Text = "c1" })), await ReturnsAsync(new(new()) { Mechanism = "SEAL" }),
                await ReturnsAsync(new(new()) { Mechanism = "unknown" }), await ReturnsAsync(new(new()) { Attribute = ("plant", "North") }),
                await ReturnsAsync(new(new()) { Failed = new(2025, 4, 1) }), await ReturnsAsync(new(new()) { Voided = true }),
            ]);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Under_wear_out_the_oldest_working_unit_with_cover_left_is_most_at_risk(string provider)
    {
        await OpenAsync(provider);
        string Ago(int days) => Store.Today.AddDays(-days).Iso();
        await ImportAsync(
            $"serial,product,in_service|YOUNG,Pump,{Ago(9)}|OLD,Pump,{Ago(499)}|ENDING,Pump,{Ago(729)}|EXPIRED,Pump,{Ago(800)}|FAILED,Pump,{Ago(600)}",
            $"serial,failed|FAILED,{Ago(1)}");
        var id = (await Store.ProductsAsync())[0].Id;
        var analysis = FleetAnalysis.Run(await Store.HistoryAsync(id), Store.Today, WarrantyTerms.Parse("24m"), new() { Shape = 2, Backtests = 0 });

        var units = await Store.MostAtRiskAsync(id, analysis, 90);

        var scale = analysis.Mechanisms[0].Parameters["scale"].Estimate!.Value;
        Assert.Equal(["OLD", "YOUNG"], units.Select(unit => unit.Serial).Where(serial => serial != "ENDING"));
        Assert.Equal(1 - Math.Exp(((500 * 500) - (590 * 590)) / (scale * scale)), units[0].Risk, 1e-12);
    }
}
