using System.Text;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Tests;

public class ImportTests(Databases databases) : StoreTest(databases)
{
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task The_migrations_match_the_model_and_a_second_opening_keeps_the_data(string provider)
    {
        await LoadAsync(provider);
        var again = await FleetStore.OpenAsync(Store.Location, TimeProvider.System);

        Assert.False(await again.ReadAsync(db => Task.FromResult(db.Database.HasPendingModelChanges())));
        Assert.Equal("Pump", Assert.Single(await again.ProductsAsync()).Name);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_store_from_a_newer_release_is_refused(string provider)
    {
        await OpenAsync(provider);
        await Store.WriteAsync(db => db.Database.ExecuteSqlRawAsync("INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Later', '99')"));

        var refusal = await Assert.ThrowsAsync<InputException>(() => FleetStore.OpenAsync(Store.Location, TimeProvider.System));
        Assert.Contains("newer release", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task The_store_yields_the_same_history_as_the_files_do(string provider)
    {
        await OpenAsync(provider);
        DataFile[] files =
        [
            await DataFile.OpenAsync(Scratch.Sample("units.csv"), default),
            await DataFile.OpenAsync(Scratch.Sample("returns.csv"), default),
            Scratch.Csv("more.csv", "serial,product,in_service,built,retired,quantity,usage,usage_date|X,Pump,,2025-01-05,,,40,2025-02-01"
                + "|Y,Pump,2025-02-01,2025-01-20,2025-06-01,9,500,2025-05-01"),
            Scratch.Csv("back.csv", "serial,failed,quantity,usage|X,2025-03-01,,|Y,2025-03-01,2,80"),
        ];
        var product = (await Store.ImportAsync(files, new ImportOptions())).Products[0];

        var direct = Assert.Single(new FleetFiles(files, new ReadOptions(), null, null, new Findings()).Histories(new Findings()));
        Assert.Equal(direct.Fingerprint(), (await Store.HistoryAsync(product.Id)).Fingerprint());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Importing_again_adds_nothing_and_a_changed_row_updates_its_record(string provider)
    {
        var product = await LoadAsync(provider);

        Assert.Equal("0 added, 0 updated, 6 unchanged", (await ImportAsync(Units, Returns)).Import.Summary);
        Assert.Equal(product.Revision, (await PumpAsync()).Revision);

        var changed = await ImportAsync(Units.Replace("North", "South", StringComparison.Ordinal), "serial,failed,claim,usage|A1,2025-02-02,C1,7");
        var (_, unit, mechanisms) = Assert.Single(await Store.FindUnitsAsync("A1"));
        var failure = Assert.Single(unit.Failures);
        Assert.Equal("0 added, 2 updated, 2 unchanged", changed.Import.Summary);
        Assert.Equal(
            (2, 7, 10, "Seal", "South"), (failure.Failed.Day, failure.Usage, failure.Cost, mechanisms.NameOf(failure.MechanismId),
                Unit.ReadAttributes(unit.Attributes)["plant"]));
        Assert.Contains(changed.Account.Notes, note => note.Code == "blank-cells");
        Assert.Equal((7, 3), await TotalsAsync());
        Assert.NotEqual(product.Revision, (await PumpAsync()).Revision);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_larger_Nevada_chart_updates_the_last_and_is_never_mixed_with_dated_units(string provider)
    {
        await OpenAsync(provider);
        var (options, larger) = (new ImportOptions("Fan"), Scratch.Csv("n.csv", "Month,Shipped,2025-02,2025-03,2025-04|2025-01,90,1,4,0|2025-02,80,,2,0"));
        await Store.ImportAsync([Scratch.Csv("n.csv", "Month,Shipped,2025-02,2025-03|2025-01,90,1,3|2025-02,80,,0")], options);
        var second = await Store.ImportAsync([larger], options);

        var direct = new FleetFiles([larger], new ReadOptions(), "Fan", null, new Findings()).Histories(new Findings())[0];
        Assert.Equal(("1 added, 1 updated, 3 unchanged", new DateOnly(2025, 4, 30)), (second.Import.Summary, second.Products[0].DataThrough));
        Assert.Equal(direct.Fingerprint(), (await Store.HistoryAsync(second.Products[0].Id)).Fingerprint());
        var refusal = await Assert.ThrowsAsync<InputException>(() => Store.ImportAsync([Scratch.Csv("x.csv", "serial,in_service|A,2025-01-01")], options));
        Assert.Contains("counts in months", refusal.Message, StringComparison.Ordinal);

        // A zero takes a stored cell back, and a blank does not.
        await Store.ImportAsync([Scratch.Csv("n.csv", "M,N,2025-02,2025-03,2025-04|2025-01,90,0,,0")], options);
        Assert.Equal(4 + 2, (await Store.SummariseAsync(second.Products[0])).Failures);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task One_bad_row_leaves_the_store_as_it_was(string provider)
    {
        await LoadAsync(provider);
        var good = "serial,product,in_service" + string.Concat(Enumerable.Range(0, Changes.BatchSize + 1).Select(n => $"|N{n},Fan,2025-01-01"));
        (string Lines, string Message)[] cases =
        [
            ("serial,failed|A2,2025-02-01|NOBODY,2025-02-01", "1.csv, line 3, column serial: 'NOBODY' is not among the units"),
            ("serial,failed,quantity|LOT,2025-03-01,4", "1.csv, line 2, column quantity: Lot 'LOT' holds 5 units, but 6"),
            ("serial,failed|A1,2199-01-01", "1.csv, line 2, column failed: '2199-01-01' is in the future"),
            ("serial,product,in_service|A1,Pump,2025-02-02", "1.csv, line 2, column serial: A return on '2025-02-01' is before 'A1' entered"),
            ("serial,in_service|B,2025-02-02", "1.csv: The units name no product"),
        ];
        foreach (var (lines, message) in cases)
        {
            Assert.StartsWith(message, (await Assert.ThrowsAsync<InputException>(() => ImportAsync(good, lines))).Message, StringComparison.Ordinal);
        }

        Assert.Equal((7, 3), await TotalsAsync());
        Assert.Single(await Store.ProductsAsync());
        Assert.Single(await Store.ImportsAsync(0, 10));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Skipped_rows_come_back_with_their_reasons_and_can_be_given_again_once_corrected(string provider)
    {
        await OpenAsync(provider);
        DataFile[] files =
        [
            Scratch.Csv("u.csv", "serial,in_service|A,2025-01-10|B,soon|C,2025-01-10"),
            Scratch.Csv("r.csv", "serial,failed|A,2025-02-01|B,2025-02-01|C,2024-12-31"),
        ];
        var result = await Store.ImportAsync(files, new ImportOptions("Pump") { SkipBadRows = true });
        var skipped = await Store.SkippedRowsAsync(result.Import.Id);

        Assert.Equal(("3 added, 0 updated, 0 unchanged, 3 skipped", (2, 1)), (result.Import.Summary, await TotalsAsync()));
        Assert.Equal([("u.csv", 3), ("r.csv", 3), ("r.csv", 4)], skipped.SelectMany(table => table.Rows, (table, row) => (table.Table, row.Line)));
        Assert.Contains("The unit 'B' was skipped, at u.csv, line 3", skipped[1].Rows[0].Reason, StringComparison.Ordinal);

        using var download = new MemoryStream();
        await skipped.Take(1).Select(table => table.ToTable()).WriteAsync(download, FileFormat.Csv, default);
        var corrected = Encoding.UTF8.GetString(download.ToArray()).Replace(",soon", ",2025-01-11", StringComparison.Ordinal);
        await Store.ImportAsync([Scratch.Csv("again.csv", corrected)], new ImportOptions("Pump"));
        Assert.Equal((new DateOnly(2025, 1, 11), null), ((await UnitAsync("B")).InService, (await UnitAsync("B")).Attributes));
    }

    [Theory]
    [InlineData("serial,failed,quantity,cost|LOT,2025-03-15,1,10|LOT,2025-03-15,2,BAD", "30", 7, 6)]
    [InlineData("serial,product,in_service,failed|A1,Pump,2025-01-10,BAD|B,Pump,2025-01-10,BAD|C,Pump,2025-01-10,", "2025-04-01", 9, 5)]
    public async Task A_corrected_row_is_added_beside_its_like_and_only_once(string lines, string correction, int units, int failures)
    {
        await LoadAsync(Databases.Sqlite);
        var skipped = (await Store.ImportAsync([Scratch.Csv("r.csv", lines)], new ImportOptions { SkipBadRows = true })).Skipped;
        using var download = new MemoryStream();
        await skipped.Select(table => table.ToTable()).WriteAsync(download, FileFormat.Csv, default);
        var corrected = Encoding.UTF8.GetString(download.ToArray()).Replace(",BAD", $",{correction}", StringComparison.Ordinal);

        await ImportAsync(corrected);
        await ImportAsync(corrected);

        Assert.Equal((units, failures), await TotalsAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task What_was_settled_of_a_file_serves_the_next_with_its_headings_even_after_an_undo(string provider)
    {
        await LoadAsync(provider);
        var reading = new ReadOptions().With("column", "serial=Kit").With("column", "failed=Down").With("dateOrder", "dmy");
        var first = await Store.ImportAsync([Scratch.Csv("a.csv", "Kit,Down|A2,03/02/2025")], new ImportOptions { Reading = reading });
        var second = await ImportAsync("down,KIT|04/03/2025,A1");

        Assert.Equal(new DateOnly(2025, 3, 4), (await UnitAsync("A1")).Failures.Max(failure => failure.Failed));
        Assert.Contains(second.Account.Notes, note => note.Code == "remembered");
        await Store.UndoImportAsync(first.Import.Id, discard: false);
        await ImportAsync("Kit,Down|A2,03/02/2025");
        Assert.Equal(new DateOnly(2025, 2, 3), Assert.Single((await UnitAsync("A2")).Failures).Failed);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Nothing_counts_twice_because_a_claim_number_came_later_or_a_spreadsheet_dropped_zeros(string provider)
    {
        await OpenAsync(provider);
        await ImportAsync("serial,product,in_service|007,Pump,2025-01-10", "serial,failed|007,2025-02-01");

        var diagnosed = await ImportAsync("serial,in_service,failed,mechanism,claim|007,2025-01-10,2025-02-01,Seal,001");
        await ImportAsync("serial,failed,claim|007,2025-02-01,1");
        var refusal = await Assert.ThrowsAsync<InputException>(() => ImportAsync("serial,product,in_service|7,Pump,2025-01-10"));

        Assert.Equal(("0 added, 1 updated, 0 unchanged", (1, 1)), (diagnosed.Import.Summary, await TotalsAsync()));
        Assert.Contains("drops leading zeros", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_dry_run_counts_and_stores_nothing(string provider)
    {
        await OpenAsync(provider);
        var result = await Store.ImportAsync([Scratch.Csv("u.csv", Units), Scratch.Csv("r.csv", Returns)], new ImportOptions(DryRun: true));

        Assert.Equal(6, result.Import.Added);
        Assert.Empty(await Store.ProductsAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Only_an_import_of_later_returns_or_the_user_moves_the_date_of_the_data(string provider)
    {
        await OpenAsync(provider);
        async Task<string> ThroughAsync() => (await PumpAsync()).Settings().Texts()["dataThrough"];

        await ImportAsync(Units);
        Assert.Equal("today", await ThroughAsync());

        await ImportAsync("serial,failed,reported|LOT,2025-04-01,2025-04-09");
        await ImportAsync(Returns);
        await Store.LogReturnAsync(await PumpAsync(), Scratch.Fields("serial=LOT;failed=2025-05-01"), mayUpdate: false);
        Assert.Equal("2025-04-09", await ThroughAsync());

        await Store.ImportAsync([Scratch.Csv("r.csv", Returns)], new ImportOptions(DataThrough: "2025-03-31"));
        Assert.Equal("2025-03-31", await ThroughAsync());

        await Store.SaveProductAsync("Pump", Scratch.Fields("dataThrough=today"));
        await ImportAsync("serial,failed,claim,cost|A1,2025-02-01,C1,99");
        Assert.Equal("today", await ThroughAsync());
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Rows_that_look_like_stored_returns_and_dates_in_the_future_are_pointed_out(string provider)
    {
        await LoadAsync(provider);
        var result = await ImportAsync("serial,product,in_service|B,Pump,2199-01-01", "serial,failed,mechanism,claim|LOT,2025-02-10,Seal,C7");

        Assert.Equal(["future-dates", "possible-duplicates"], result.Account.Notes.Select(note => note.Code));
        Assert.Empty((await ImportAsync("serial,failed,mechanism,claim|A1,2025-02-01,Seal,C8")).Account.Notes);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Settings_are_saved_all_or_none(string provider)
    {
        await LoadAsync(provider);
        await Store.SaveProductAsync(" PUMP", Scratch.Fields("warranty=36M/36000;horizon=6m;claimCost=12.5"));
        var refusal = await Assert.ThrowsAsync<InputException>(() => Store.SaveProductAsync(
            "Pump", Scratch.Fields("horizon=3m;confidence=90;schedule=0 0 30 2 *;dataThrough=2199-01-01;colour=red")));

        var settings = (await PumpAsync()).Settings();
        Assert.Equal(["confidence", "schedule", "dataThrough", "colour"], refusal.Problems.Select(problem => problem.Column));
        Assert.Equal(("36m/36000", 6, 12.5), (settings.Warranty?.ToString(), settings.Options.HorizonMonths, settings.Options.ClaimCost));
    }
}
