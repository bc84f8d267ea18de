using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Access;
using FleetReliability.Store.Backups;
using FleetReliability.Store.Exports;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

/// <summary>Units' own warranties in the store. The expected values are worked by hand.</summary>
public class OwnWarrantyTests(Databases databases) : StoreTest(databases)
{
    private const string Covered =
        "serial,product,in_service,built,quantity,usage,usage_date,Warranty term,Warranty expiry,plant,attribute:warranty"
        + "|A1,Pump,2025-01-10,2025-01-03,,70,2025-02-01,3yr/36k mi,,North,Gold"
        + "|A2,Pump,2025-01-10,2025-01-04,,,,unlimited,,North,"
        + "|A3,Pump,2025-01-10,,,,,,,,|LOT,Pump,2025-02-01,,5,,,1y,2026-06-30,South,";

    private const string Events = "serial,retired,quantity,usage|LOT,2025-03-01,2,40|A2,2025-04-01,,";

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_store_its_files_its_export_and_its_backup_give_one_history(string provider)
    {
        using var scratch = new Scratch();
        await OpenAsync(provider);

        // A history from files keeps each label as it was spelt, and a store keeps one spelling.
        var returns = Returns.Replace("seal", "Seal", StringComparison.Ordinal);
        await ImportAsync(Covered, returns, Events);
        var stored = await Store.HistoryAsync((await PumpAsync()).Id);
        using var stream = new MemoryStream();
        await Store.ExportAsync(await PumpAsync(), "records", FileFormat.Xlsx, stream, CancellationToken.None);
        var export = new DataFile("records.xlsx", stream.ToArray());
        await Backup.WriteAsync(Store.Location, scratch.PathOf("copy.backup"));
        var restored = await FleetStore.OpenAsync(Create(provider), Store.Clock);
        await restored.RestoreAsync(scratch.PathOf("copy.backup"));

        Assert.Equal([1, 1, 1, 3, 2], stored.Breakdown.Select(units => units.Count));
        Assert.Equal(WarrantyTerms.Parse("36m/36000"), stored.Failures[0].Unit.Warranty);
        Assert.Equal(new DateOnly(2026, 6, 30), stored.Readings[1].WarrantyEnd);
        Assert.Equal(
            stored.Fingerprint(), Direct(Csv("u", Covered), Csv("r", returns), Csv("e", Events)).Fingerprint());
        Assert.Equal(stored.Fingerprint(), Direct(export).Fingerprint());
        Assert.Equal(stored.Fingerprint(), (await restored.HistoryAsync(1)).Fingerprint());
        Assert.Equal(0, (await Store.ImportAsync([export], new())).Import.Updated);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task An_import_changes_terms_with_a_note_and_its_undo_restores_them(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync(Covered);
        var before = await FingerprintAsync();

        var result = await ImportAsync(
            "serial,product,in_service,warranty_months,warranty_end|A1,Pump,2025-01-10,,|A2,Pump,2025-01-10,18,"
            + "|A3,Pump,2025-01-10,,2025-12-31");

        Assert.Equal((2, 1), (result.Import.Updated, result.Import.Unchanged));
        Assert.Contains(result.Account.Notes, note => note.Code == NoteCodes.WarrantyChanged);
        Assert.Equal((36, 18), ((await UnitAsync("A1")).Warranty?.Months, (await UnitAsync("A2")).Warranty?.Months));
        await Store.UndoImportAsync(result.Import.Id, discard: false);
        Assert.Equal(before, await FingerprintAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_unit_cannot_come_to_start_after_its_stored_cover_ends(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync("serial,product,in_service,warranty_end|A1,Pump,2025-01-10,2025-02-01");

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            ImportAsync("serial,product,in_service|A1,Pump,2025-02-02"));

        Assert.Contains("The end of its warranty on '2025-02-01' is before", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task An_edit_sets_or_clears_terms_is_audited_and_is_refused_if_stale(string provider)
    {
        await OpenAsync(provider);
        var pump = (await ImportAsync(Covered)).Products[0];
        var seen = (await UnitAsync("LOT")).OwnTerms();

        await Store.EditWarrantyAsync(pump, "lot", Fields("warranty="), seen);

        Assert.Equal(new OwnTerms(null, new DateOnly(2026, 6, 30)), (await UnitAsync("LOT")).OwnTerms());
        Assert.Equal(pump.Revision + 1, (await PumpAsync()).Revision);
        Assert.Equal(
            "Changed unit LOT in Pump: warranty from '12m' to ''.", (await Store.AuditAsync(null, 0)).Rows[0].What);
        await Assert.ThrowsAsync<ConflictException>(
            () => Store.EditWarrantyAsync(pump, "LOT", Fields("warranty=2y"), seen));
        await Assert.ThrowsAsync<InputException>(() =>
            Store.EditWarrantyAsync(pump, "LOT", Fields("warranty_end=2025-01-31"), seen: null));
        await Assert.ThrowsAsync<ConflictException>(() => Store.UndoImportAsync(1, discard: false));
    }

    private static FleetHistory Direct(params DataFile[] files) =>
        new FleetFiles(files, new(), null, null, new Findings()).Histories(new Findings())[0];
}
