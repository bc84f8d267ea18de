using FleetReliability.Intake;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

public class AccessTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task The_store_itself_refuses_what_a_role_may_not_do_and_whoever_has_lost_access(string provider)
    {
        var pump = await LoadAsync(provider);
        var local = As(Actor.Local);
        await local.AddUserAsync("boss", Role.Admin, Password);
        await Store.AddUserAsync("desk", Role.Engineer, Password);
        var (viewer, engineer) =
            (As(await Store.CheckKeyAsync(await Store.AddKeyAsync("wall", Role.Viewer))), As(await Store.CheckPasswordAsync("DESK ", Password)));
        Task LogAsync(FleetStore store) => store.LogReturnAsync(pump, Fields("serial=LOT;failed=2025-02-11"), mayUpdate: false);

        Assert.Single(await viewer.ProductsAsync());
        await LogAsync(engineer);
        await Assert.ThrowsAsync<AccessException>(() => As(null).ProductsAsync());
        await Assert.ThrowsAsync<AccessException>(() => LogAsync(viewer));
        await Assert.ThrowsAsync<AccessException>(() => LogAsync(local));
        await Assert.ThrowsAsync<AccessException>(() => engineer.SetPasswordAsync("boss", Password));
        await Assert.ThrowsAsync<AccessException>(() => engineer.SetRoleAsync("desk", Role.Admin));
        await Assert.ThrowsAsync<AccessException>(() => engineer.AuditAsync(null, 0));
        await Assert.ThrowsAsync<InputException>(() => Store.RemoveUserAsync("boss"));
        await Assert.ThrowsAsync<InputException>(() => Store.SetRoleAsync("boss", Role.Viewer));
        await Store.RemoveUserAsync("desk");
        await Assert.ThrowsAsync<AccessException>(() => LogAsync(engineer));
        Assert.Equal(4, (await TotalsAsync()).Failures);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Five_wrong_passwords_at_once_lock_an_account_until_a_new_one_is_set(string provider)
    {
        await OpenAsync(provider);
        await Assert.ThrowsAsync<InputException>(() => Store.AddUserAsync("desk", Role.Viewer, "short"));
        await Store.AddUserAsync("desk", Role.Viewer, Password);
        var session = (await Store.CheckPasswordAsync("desk", Password))!;

        Assert.All(await Task.WhenAll(Enumerable.Range(0, 5).Select(guess => Store.CheckPasswordAsync("desk", $"{guess}"))), Assert.Null);
        Assert.Null(await Store.CheckPasswordAsync("desk", Password));
        await Store.SetPasswordAsync("desk", $"{Password}!");
        Assert.NotNull(await Store.CheckPasswordAsync("desk", $"{Password}!"));
        Assert.Null(await Store.FindSessionAsync(session.Proof));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task The_audit_trail_has_each_change_that_was_stored_and_no_other(string provider)
    {
        var pump = await LoadAsync(provider);
        var erp = As(await Store.CheckKeyAsync(await Store.AddKeyAsync("ERP", Role.Engineer)));
        await erp.SaveProductAsync("Pump", Fields("warranty=24m"));
        await erp.SaveProductAsync("Pump", Fields("warranty=24m"));
        await erp.EditRecordAsync(RecordKind.Return, 1, 1, Fields("cost=12"));
        await erp.ImportAsync([Csv("r.csv", "serial,failed|LOT,2025-02-12")], new ImportOptions(DryRun: true));
        await Assert.ThrowsAsync<InputException>(() => erp.LogReturnAsync(pump, Fields("serial=none;failed=2025-02-11"), mayUpdate: false));
        var logged = await erp.LogReturnAsync(pump, Fields("serial=LOT;failed=2025-02-11"), mayUpdate: false);

        Assert.Equal(
            [
                $"Logged return {logged.Id} in Pump: serial 'LOT'; failed '2025-02-11'.", "Changed return 1 of A1 in Pump: cost from '10' to '12'.",
                "Changed the settings of Pump: warranty from '' to '24m'.",
            ],
            (await Store.AuditAsync("erp (KEY)", 0)).Rows.Select(entry => entry.What));
        Assert.Empty((await Store.AuditAsync("%", 0)).Rows);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_change_says_that_it_waits_for_another_and_is_stored_after_it_or_not_at_all(string provider)
    {
        var pump = await LoadAsync(provider);
        var elsewhere = await FleetStore.OpenAsync(Store.Location, TimeProvider.System);
        var (begun, waits, ends) = (new TaskCompletionSource(), new TaskCompletionSource(), new TaskCompletionSource<bool>());
        var import = elsewhere.WriteAsync(_ =>
        {
            begun.SetResult();
            return ends.Task;
        });
        await begun.Task;
        var (patient, hasty) = (new Caller { Actor = Actor.Service }, new Caller { Actor = Actor.Service, Patience = TimeSpan.Zero });
        patient.Waiting += _ => waits.TrySetResult();

        var logged = Store.For(patient).LogReturnAsync(pump, Fields("serial=LOT;failed=2025-02-11"), mayUpdate: false);
        await Assert.ThrowsAsync<StoreException>(() => Store.For(hasty).LogReturnAsync(pump, Fields("serial=LOT;failed=2025-02-12"), mayUpdate: false));
        await waits.Task;
        Assert.Equal(3, (await TotalsAsync()).Failures);
        ends.SetResult(true);
        await Task.WhenAll(import, logged);
        Assert.Equal(4, (await TotalsAsync()).Failures);
    }

    private FleetStore As(Actor? actor) => Store.For(new Caller { Actor = actor });
}
