using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

public class UndoTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Undo_removes_what_an_import_added_restores_what_it_changed_and_leaves_what_it_only_repeated(string provider)
    {
        var before = (await LoadAsync(provider)).DataThrough;
        var fingerprint = await FingerprintAsync();
        var second = await ImportAsync(
            "serial,product,in_service,retired,quantity,plant,usage,usage_date|A1,Pump,2025-01-09,,,South,5,2025-01-20|A2,Pump,2025-01-10,2025-03-09,,,,"
            + "|LOT,Pump,2025-02-01,,5,,,|B,Pump,2025-03-01,2025-05-01,,,,|F,Fan,2025-03-01,,,,,",
            "serial,failed,mechanism,claim,cost|B,2025-03-05,Belt,C1,99|LOT,2025-02-10,seal,,|LOT,2025-02-10,seal,,|LOT,2025-04-10,seal,,");
        Assert.NotEqual(fingerprint, await FingerprintAsync());

        await Store.UndoImportAsync(second.Import.Id, discard: false);

        Assert.Equal((fingerprint, before), (await FingerprintAsync(), (await PumpAsync()).DataThrough));
        Assert.Single(await Store.ProductsAsync());
        await Assert.ThrowsAsync<ConflictException>(() => Store.UndoImportAsync(second.Import.Id, discard: false));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task What_depends_on_an_import_is_named_and_goes_only_when_the_user_says_so(string provider)
    {
        var pump = await LoadAsync(provider);
        var later = await ImportAsync("serial,failed|A2,2025-02-20");
        await Store.LogReturnAsync(pump, Fields("serial=LOT;failed=2025-03-03"), mayUpdate: false);
        await EditAsync("A1", "cost=11");

        var refusal = await Assert.ThrowsAsync<ConflictException>(() => Store.UndoImportAsync(1, discard: false));
        Assert.Equal(
            [
                "1 record of import 2 depends on import 1: the return of 'A2' on 2025-02-20. Undo import 2 first.",
                "2 records logged or edited by hand depend on import 1: the return of 'A1' on 2025-02-01; the return of 'LOT' on 2025-03-03. "
                + "To give them up, undo with --discard.",
            ],
            refusal.Problems.Select(problem => problem.Message));
        await Assert.ThrowsAsync<ConflictException>(() => Store.UndoImportAsync(1, discard: true));
        Assert.Equal((7, 5), await TotalsAsync());

        await Store.UndoImportAsync(later.Import.Id, discard: false);
        await Store.UndoImportAsync(1, discard: true);
        Assert.Empty(await Store.ProductsAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task An_undo_that_would_leave_a_return_before_its_units_service_is_refused(string provider)
    {
        var pump = await LoadAsync(provider);
        var earlier = await ImportAsync("serial,product,in_service|A2,Pump,2024-12-01");
        await Store.LogReturnAsync(pump, Fields("serial=A2;failed=2024-12-15"), mayUpdate: false);

        var refusal = await Assert.ThrowsAsync<ConflictException>(() => Store.UndoImportAsync(earlier.Import.Id, discard: true));

        Assert.Contains("'2024-12-15' is before 'A2' entered service on 2025-01-10", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(new DateOnly(2024, 12, 1), (await UnitAsync("A2")).InService);
    }
}
