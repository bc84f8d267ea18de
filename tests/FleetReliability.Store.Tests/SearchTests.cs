using FleetReliability.Store.Searches;
using FleetReliability.Testing;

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
}
