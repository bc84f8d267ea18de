using FleetReliability.Intake;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Access;
using FleetReliability.Store.Exports;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Offers;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Store.Tests;

/// <summary>The mark "attribute:" stores a column as release 0.1.0 stored every column called warranty.</summary>
public class WarrantyOfferTests(Databases databases) : StoreTest(databases)
{
    private const string Rows = "|A1,Pump,2025-01-10,12m|A2,Pump,2025-01-10,3 years|A3,Pump,2025-01-10,12m"
        + "|A4,Pump,2025-01-10,gold|A5,Pump,2025-01-10,";

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task An_attribute_is_used_only_once_the_offer_is_accepted_and_until_that_is_undone(string provider)
    {
        var id = await LoadAsync(provider, "warranty", Rows);
        var before = await FingerprintAsync();

        var offer = Assert.Single(await Store.WarrantyOffersAsync(id, new()));
        Assert.Equal((3, 1, false), (offer.Units, offer.Unreadable, offer.IsOpen));
        Assert.Equal([new("12m", "12m", 2), new("3 years", "36m", 1)], offer.Values);
        Assert.Equal("gold", Assert.Single(offer.UnreadableValues).Value);
        Assert.Equal([null], await MonthsAsync(id));

        var import = await Store.AcceptWarrantyOfferAsync(id, "warranty", new());

        Assert.Equal([null, 12, 36], await MonthsAsync(id));
        Assert.Equal("warranty_unread", Assert.Single((await Store.HistoryAsync(id)).Attributes).Name);
        Assert.Empty(await Store.WarrantyOffersAsync(id, new()));
        Assert.Equal(
            "Used the attribute 'warranty' as the warranty of 3 units of Pump, as import 2.",
            (await Store.AuditAsync(null, 0)).Rows[0].What);

        await Store.UndoImportAsync(import.Id, discard: false);

        Assert.Equal(before, await FingerprintAsync());
        Assert.Single(await Store.WarrantyOffersAsync(id, new()));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Of_two_who_accept_at_once_one_is_told_that_it_is_done(string provider)
    {
        var id = await LoadAsync(provider, "warranty", Rows);

        var outcomes = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Run(async () =>
            await Record.ExceptionAsync(() => Store.AcceptWarrantyOfferAsync(id, "warranty", new())))));

        Assert.IsType<ConflictException>(Assert.Single(outcomes.OfType<Exception>()));
        Assert.Equal(2, (await Store.ImportsAsync(0, 10)).Count);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Until_then_an_import_keeps_it_an_attribute_of_that_product_and_says_so(string provider)
    {
        var id = await LoadAsync(provider, "warranty", Rows);

        var result = await ImportAsync(
            $"serial,product,in_service,Warranty{Rows}|A6,pump,2025-02-01,24m|F1,Fan,2025-02-01,24m");

        Assert.Equal((2, 0), (result.Import.Added, result.Import.Updated));
        Assert.Contains(result.Account.Notes, note => note.Code == NoteCodes.WarrantyAttribute);
        Assert.Equal([null], await MonthsAsync(id));
        Assert.Equal(4, Assert.Single(await Store.WarrantyOffersAsync(id, new())).Units);
        Assert.Equal(24, (await UnitAsync("F1")).Warranty?.Months);
    }

    [Fact]
    public async Task Naming_the_column_in_an_import_uses_it_with_a_note()
    {
        var id = await LoadAsync(Databases.Sqlite, "warranty", "|A1,Pump,2025-01-10,12m");

        var result = await Store.ImportAsync(
            [Csv("u.csv", "serial,product,in_service,Warranty|A1,Pump,2025-01-10,12m")],
            new() { Reading = new ReadOptions().With("column", "warranty=Warranty") });

        Assert.Contains(result.Account.Notes, note => note.Code == NoteCodes.WarrantyChanged);
        Assert.Equal([12], await MonthsAsync(id));
        Assert.Empty(await Store.WarrantyOffersAsync(id, new()));
    }

    [Fact]
    public async Task An_export_keeps_it_an_attribute_and_terms_given_by_hand_outlast_the_offer()
    {
        var id = await LoadAsync(Databases.Sqlite, "warranty", Rows);
        await Store.EditWarrantyAsync(await PumpAsync(), "A1", Fields("warranty=5y"), seen: null);
        using var stream = new MemoryStream();
        await Store.ExportAsync(await PumpAsync(), "units", FileFormat.Csv, stream, CancellationToken.None);
        DataFile[] export = [new("units.csv", stream.ToArray())];
        var fresh = await FleetStore.OpenAsync(Create(Databases.Sqlite), Store.Clock);
        await fresh.ImportAsync(export, new());

        Assert.Equal(await FingerprintAsync(), (await fresh.HistoryAsync(1)).Fingerprint());
        Assert.Equal(0, (await Store.ImportAsync(export, new())).Import.Updated);
        Assert.Equal(1, Assert.Single(await Store.WarrantyOffersAsync(id, new())).AlreadyGiven);
        await Store.AcceptWarrantyOfferAsync(id, "warranty", new());
        Assert.Equal([null, 12, 36, 60], await MonthsAsync(id));
    }

    [Theory]
    [InlineData("warranty", "2", "unit", "years", null, "24m")]
    [InlineData("warranty_expiry", "01/02/2026", "dateOrder", null, "mdy", "2026-01-02")]
    [InlineData("warranty_expiry", "26/02/27", "dateOrder", null, "ymd", "2026-02-27")]
    public async Task What_can_be_read_in_two_ways_waits_for_a_choice(
        string name, string value, string asks, string? unit, string? order, string cover)
    {
        var id = await LoadAsync(Databases.Sqlite, name, $"|A1,Pump,2025-01-10,{value}");

        var refusal = await Assert.ThrowsAsync<SettingException>(() => Store.AcceptWarrantyOfferAsync(id, name, new()));
        Assert.Contains(asks, refusal.Message, StringComparison.Ordinal);
        await Store.AcceptWarrantyOfferAsync(id, name, OfferChoices.Parse(unit, order));

        var stored = await UnitAsync("A1");
        Assert.Equal(cover, stored.Warranty?.ToString() ?? stored.WarrantyEnd?.Iso());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Dates_settle_their_own_order_and_an_end_before_the_start_is_not_taken(string provider)
    {
        var id = await LoadAsync(
            provider,
            "warranty_end",
            "|A1,Pump,2025-01-10,01/02/2026|A2,Pump,2025-01-10,31/12/2024|A3,Pump,2024-01-10,31/12/2024");

        var offer = Assert.Single(await Store.WarrantyOffersAsync(id, new()));
        await Store.AcceptWarrantyOfferAsync(id, "warranty_end", new());

        Assert.Equal((2, 1), (offer.Units, offer.Unreadable));
        Assert.Equal(new DateOnly(2026, 2, 1), (await UnitAsync("A1")).WarrantyEnd);
        Assert.Null((await UnitAsync("A2")).WarrantyEnd);
    }

    [Fact]
    public async Task The_names_of_plans_are_not_offered()
    {
        var id = await LoadAsync(Databases.Sqlite, "warranty", "|A1,Pump,2025-01-10,Gold");

        Assert.Empty(await Store.WarrantyOffersAsync(id, new()));
    }

    private async Task<int> LoadAsync(string provider, string attribute, string rows)
    {
        await OpenAsync(provider);
        return (await ImportAsync($"serial,product,in_service,attribute:{attribute}{rows}")).Products[0].Id;
    }

    private async Task<List<int?>> MonthsAsync(int id) =>
        [.. (await Store.HistoryAsync(id)).Cohorts.Select(cohort => cohort.Dates.Warranty?.Months).Distinct().Order()];
}
