using FleetReliability.Intake;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

public class EditTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Of_several_edits_from_one_version_exactly_one_is_stored(string provider)
    {
        await LoadAsync(provider);
        var seen = (await UnitAsync("A1")).Failures[0];

        var edits = Enumerable.Range(20, 6).Select(cost => Task.Run(() =>
            Store.EditRecordAsync(RecordKind.Return, seen.Id, seen.Version, Fields($"cost={cost}")))).ToList();
        await Assert.ThrowsAsync<ConflictException>(() => Task.WhenAll(edits));

        var winner = await Assert.Single(edits, edit => edit.IsCompletedSuccessfully);
        Assert.Equal($"{(await UnitAsync("A1")).Failures[0].Cost}", winner.Fields["cost"]);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task An_edit_outlasts_the_same_file_and_yields_only_in_what_the_file_changes(string provider)
    {
        await LoadAsync(provider);
        await EditAsync("A1", "cost=11;mechanism=Belt");
        await EditAsync("LOT", "failed=2025-02-12");

        Assert.Equal("0 added, 0 updated, 3 unchanged", (await ImportAsync(Returns)).Import.Summary);
        await ImportAsync("serial,failed,mechanism,claim,cost|A1,2025-02-01,Seal,C1,50");

        var failure = (await Store.HistoryAsync((await PumpAsync()).Id)).Failures[0];
        Assert.Equal(("Belt", 50), (failure.Mechanism, failure.Cost));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Voided_records_do_not_count_do_not_return_with_the_file_and_can_be_restored(string provider)
    {
        var pump = await LoadAsync(provider);
        var (before, retirement) = (await FingerprintAsync(), (await UnitAsync("A2")).Suspensions[0]);
        await EditAsync("A1", "voided=No fault found");
        await EditAsync("LOT", "voided=Duplicate");
        await Store.EditRecordAsync(RecordKind.Suspension, retirement.Id, 1, Fields("voided=Back in service"));

        await ImportAsync(Units, Returns);
        var history = await Store.HistoryAsync(pump.Id);
        Assert.Equal(("LOT", 0), (Assert.Single(history.Failures).Serial, history.Cohorts.Count(cohort => cohort.Dates.Retired is not null)));

        await EditAsync("A1", "voided=");
        await EditAsync("LOT", "voided=");
        await Store.EditRecordAsync(RecordKind.Suspension, retirement.Id, 2, Fields("voided="));
        Assert.Equal(before, await FingerprintAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task An_edit_meets_the_checks_of_an_import(string provider)
    {
        await LoadAsync(provider);
        var before = await FingerprintAsync();
        (string Serial, string Fields, string Message)[] cases =
        [
            ("A1", "failed=2025-01-09", "is before 'A1' entered service"), ("A1", "cost=-1", "is negative"), ("A1", "serial=A2", "cannot be edited"),
            ("A1", "claim=C2", "The next import knows this return by 'C1'"), ("LOT", "claim=c1", "another return's number"),
            ("LOT", "quantity=5", "holds 5 units, but 6"),
        ];

        foreach (var (serial, fields, message) in cases)
        {
            Assert.Contains(message, (await Assert.ThrowsAsync<InputException>(() => EditAsync(serial, fields))).Message, StringComparison.Ordinal);
        }

        Assert.Equal(before, await FingerprintAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Merged_labels_count_as_one_in_later_imports_keep_their_pin_and_can_be_separated(string provider)
    {
        var pump = await LoadAsync(provider);
        async Task<string> ListAsync() =>
            string.Join("; ", (await Store.MechanismsAsync(pump.Id)).Select(m => $"{m.Name} {m.Failures} [{string.Join(',', m.Aliases)}]"));
        await Store.SaveProductAsync("Pump", new Dictionary<string, string?> { ["pin"] = "seal=0.7" });
        await ImportAsync("serial,failed,mechanism|A2,2025-02-02,Leak");

        await Store.RenameMechanismAsync(pump.Id, "leak", "SEAL");
        await Store.RenameMechanismAsync(pump.Id, "Seal", "Lip seal");
        await ImportAsync(Returns, "serial,failed,mechanism|A2,2025-02-02,Leak|LOT,2025-03-01,LEAK");

        Assert.Equal(("Lip seal 5 [Leak,Seal]", "Lip seal=0.7"), (await ListAsync(), (await PumpAsync()).Settings().Options.Pin));
        Assert.All((await Store.HistoryAsync(pump.Id)).Failures, failure => Assert.Equal("Lip seal", failure.Mechanism));
        await Store.SeparateMechanismAsync(pump.Id, "Leak");
        Assert.Equal("Leak 2 []; Lip seal 3 [Seal]", await ListAsync());
    }
}
