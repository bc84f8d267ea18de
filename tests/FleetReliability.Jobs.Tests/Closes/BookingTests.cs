using FleetReliability.Intake;
using FleetReliability.Jobs.Closes;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Store.Backups;
using FleetReliability.Store.Closes;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Records;
using FleetReliability.Testing;
using FleetReliability.Warranty.Closing;
using Microsoft.EntityFrameworkCore;
using static FleetReliability.Testing.Scratch;

namespace FleetReliability.Jobs.Tests.Closes;

public class BookingTests(Databases databases) : CloseTest(databases)
{
    private static readonly SimulatedClaim Late = new("Pump", "LATE", "L0-20241201", new(2025, 2, 1), new(2025, 2, 1), new(2025, 2, 20), 777.77m);

    private readonly Databases databases = databases;

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Four_quarters_foot_and_agree_with_the_files(string provider)
    {
        var company = await OpenAsync(provider, "Pump", "Fan");
        var each = SimulatedCompany.MeanCost * (1 - Math.Exp(-365 / SimulatedCompany.MeanLife));

        // A day's sales owe the share of their year that is left, so a year's owe half a year's cost.
        var owed = 2 * SimulatedCompany.UnitsADay * 365 * each / 2;
        RollForward? before = null;
        for (var quarter = 1; quarter <= 4; quarter++)
        {
            var (from, through) = (EndOfQuarter(quarter - 1).AddDays(1), EndOfQuarter(quarter));
            var statement = (await BookAsync(quarter)).Statement!;
            var total = Assert.Single(statement.Totals);
            var sold = 2 * SimulatedCompany.UnitsADay * (through.DayNumber - from.DayNumber + 1);

            Assert.Equal((company.Paid(from, through), company.Unpaid(through)), (total.Payments, total.Unpaid));
            Assert.Equal(1, (double)total.Accruals / (sold * each), 0.15);
            Assert.Equal(1, (double)(total.Closing - total.Unpaid) / owed, 0.15);
            Assert.Equal((before?.Closing ?? total.Opening, 0m), (total.Opening, total.Change.Records));
            Assert.Equal(total.Closing, statement.Products.Sum(lines =>
                lines.Opening + lines.Accruals + ChangeInEstimate.Parts.Sum(part => part.Of(lines.Change)) - lines.Payments));
            Assert.All(statement.Products, lines => Assert.Equal(0, lines.Closing % 0.01m));
            Assert.InRange(total.Upper - total.Lower, statement.Products.Max(Width), statement.Products.Sum(Width));
            Assert.Equal(
                Enumerable.Range(1, quarter - 1).Select(past => company.Claims
                    .Where(claim => string.CompareOrdinal(claim.Serial[3..], $"{EndOfQuarter(past):yyyyMMdd}") <= 0)
                    .Where(claim => claim.Paid > EndOfQuarter(past) && claim.Paid <= through).Sum(claim => claim.Cost)),
                statement.Past.Select(past => past.PaidSince));
            before = total;
        }

        Assert.Equal(4, (await Store.AuditAsync("Booked close", 0)).Rows.Count);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task Undoing_an_import_leaves_a_booked_close_and_its_backup_as_they_were_and_moves_the_next(string provider)
    {
        var company = await OpenAsync(provider, "Pump");
        var import = await Store.ImportAsync([SimulatedCompany.File([Late])], new ImportOptions());
        var first = await BookAsync(1);
        async Task<string> RecordAsync(FleetStore store) => await store.ViewCloseAsync(first.Close.Id) is { } view
            ? CloseArchive.Write(new CloseResponse(view)) + Convert.ToHexString([.. await view.PdfAsync(store), .. await view.WorkbookAsync(store)])
            : "";
        var record = await RecordAsync(Store);

        await Store.UndoImportAsync(import.Import.Id, discard: false);
        var second = Assert.Single((await BookAsync(2)).Statement!.Products);
        var third = Assert.Single((await DraftAsync(3)).Statement!.Products);

        Assert.Equal(company.Paid(new(2025, 4, 1), EndOfQuarter(2)) - Late.Cost, second.Payments);
        Assert.Contains("The payments hold -777.77 for 1 claim of booked periods, voided or removed since.", second.Basis!.Findings);
        Assert.Equal(company.Paid(new(2025, 7, 1), EndOfQuarter(3)), third.Payments);
        using var scratch = new Scratch();
        await Backup.WriteAsync(Store.Location, scratch.PathOf("backup"));
        var restored = await FleetStore.OpenAsync(databases.Create(provider), TimeProvider.System);
        await restored.RestoreAsync(scratch.PathOf("backup"));
        Assert.Equal((record, record), (await RecordAsync(Store), await RecordAsync(restored)));
    }

    [Fact]
    public async Task A_draft_goes_stale_with_its_own_records_and_settings_and_not_with_later_ones()
    {
        await OpenAsync(Databases.Sqlite, "Pump");
        var draft = await DraftAsync(1);
        async Task<bool> IsStaleAsync() => (await ViewAsync(draft.Close.Id)).Stale is [_, ..];
        Task ImportAsync(SimulatedClaim claim) => Store.ImportAsync([SimulatedCompany.File([claim])], new ImportOptions());

        await ImportAsync(Late with { Number = "LATER", Failed = new(2025, 5, 1), Reported = new(2025, 5, 1), Paid = new(2025, 5, 1) });
        Assert.False(await IsStaleAsync());
        await SetAsync("Pump", "inflation=0.03");
        Assert.True(await IsStaleAsync());
        await SetAsync("Pump", "inflation=");
        Assert.False(await IsStaleAsync());

        await ImportAsync(Late);
        draft = await DraftAsync(1);
        await ImportAsync(Late with { Paid = new(2025, 4, 1) });
        Assert.Contains("'Pump' have changed", (await Assert.ThrowsAsync<ConflictException>(() => BookAsync(draft))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public async Task People_who_book_at_once_make_one_close(string provider)
    {
        await OpenAsync(provider, "Pump");
        var (one, other) = (await DraftAsync(1), await DraftAsync(1));
        var elsewhere = await FleetStore.OpenAsync(Store.Location, TimeProvider.System);

        var faults = await Task.WhenAll(new[] { (Store, one), (elsewhere, one), (elsewhere, other) }
            .Select(turn => Task.Run(async () => await Record.ExceptionAsync(() => turn.Item1.BookCloseAsync(turn.Item2.Close.Id)))));

        Assert.Equal((1, 2), (faults.Count(fault => fault is null), faults.Count(fault => fault is ConflictException)));
        Assert.Single(await Store.ClosesAsync(), close => close.Status == CloseStatus.Booked);
        Assert.Single((await Store.AuditAsync("Booked close", 0)).Rows);
    }

    // The database itself fails at each of the three rows that a booking writes.
    [Theory]
    [MemberData(nameof(Providers))]
    public async Task A_booking_that_breaks_off_leaves_the_draft_whole(string provider)
    {
        await OpenAsync(provider, "Pump");
        var draft = await DraftAsync(1);
        var isSqlite = provider == Databases.Sqlite;
        Task RunAsync(string sql) => Store.WriteAsync(db => db.Database.ExecuteSqlRawAsync(sql));
        await RunAsync(isSqlite ? "SELECT 1" : "CREATE FUNCTION crash() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE EXCEPTION ''crash''; END'");
        foreach (var (change, table) in new[] { ("UPDATE", "Closes"), ("INSERT", "CloseRecords"), ("INSERT", "AuditEntries") })
        {
            var crash = isSqlite ? "BEGIN SELECT RAISE(ABORT, 'crash'); END" : "FOR EACH ROW EXECUTE FUNCTION crash()";
            await RunAsync($"CREATE TRIGGER crash AFTER {change} ON \"{table}\" {crash}");
            await Assert.ThrowsAsync<DbUpdateException>(() => BookAsync(draft));
            await RunAsync(isSqlite ? "DROP TRIGGER crash" : $"DROP TRIGGER crash ON \"{table}\"");

            Assert.Equal(CloseArchive.Write(new CloseResponse(draft)), CloseArchive.Write(new CloseResponse(await ViewAsync(draft.Close.Id))));
            Assert.Null(await Store.FindRecordAsync(draft.Close.Id));
            Assert.Empty((await Store.AuditAsync("Booked close", 0)).Rows);
        }

        Assert.Equal(CloseStatus.Booked, (await BookAsync(draft)).Close.Status);
    }

    [Fact]
    public async Task Only_an_admin_reopens_only_the_latest_close_and_its_old_version_stays()
    {
        await OpenAsync(Databases.Sqlite, "Pump");
        var (first, second, third) = (await BookAsync(1), await BookAsync(2), await DraftAsync(3));
        var engineer = Store.For(new Caller { Actor = Actor.Service with { Role = Role.Engineer } });
        await Assert.ThrowsAsync<AccessException>(() => engineer.ReopenAsync(second.Close.Id, "Why not"));
        await Assert.ThrowsAsync<ConflictException>(() => Store.ReopenAsync(first.Close.Id, "Too old"));
        await Assert.ThrowsAsync<InputException>(() => Store.ReopenAsync(second.Close.Id, " "));
        await Assert.ThrowsAsync<ConflictException>(() => Store.DiscardCloseAsync(second.Close.Id));
        await Store.ImportAsync([SimulatedCompany.File([Late])], new ImportOptions());

        var again = await Store.ReopenAsync(second.Close.Id, "A claim was missed");
        await Store.PrepareCloseAsync(again.Id);
        var rebooked = await BookAsync(await ViewAsync(again.Id));

        var old = await ViewAsync(second.Close.Id);
        Assert.Equal((CloseStatus.Reopened, CloseArchive.Write(second.Statement)), (old.Close.Status, CloseArchive.Write(old.Statement)));
        Assert.Equal(old.Statement!.Totals[0].Payments + Late.Cost, rebooked.Statement!.Totals[0].Payments);
        await Assert.ThrowsAsync<ConflictException>(() => BookAsync(third));
    }

    [Fact]
    public async Task Managements_adjustment_stands_apart_and_stays_until_it_is_taken_out()
    {
        await OpenAsync(Databases.Sqlite, "Pump");
        var draft = await DraftAsync(1);
        var model = draft.Statement!.Totals[0];
        await AdjustAsync(draft, "pump", "2500.50");
        await Assert.ThrowsAsync<ConflictException>(() => AdjustAsync(draft, "Pump", "2500.50"));
        await Assert.ThrowsAsync<InputException>(() => AdjustAsync(draft, "Pump", "-1000000"));
        await Assert.ThrowsAsync<InputException>(() => AdjustAsync(draft, "Pump", "2.500"));
        await Assert.ThrowsAsync<ConflictException>(() => Store.BookCloseAsync(draft.Close.Id, draft.Close.Version));

        var first = (await BookAsync(draft)).Statement!.Totals[0];
        var next = await DraftAsync(2);
        await Store.RemoveAdjustmentAsync(next.Close.Id, Assert.Single(next.Statement!.Management).Id);
        var released = (await ViewAsync(next.Close.Id)).Statement!.Totals[0];

        Assert.Equal((model.Closing + 2500.50m, model.Upper + 2500.50m, model.Change with { Management = 2500.50m }), (first.Closing, first.Upper, first.Change));
        Assert.Equal((2500.50m, 0m), (next.Statement.Totals[0].Management, next.Statement.Totals[0].Change.Management));
        Assert.Equal((first.Closing, -2500.50m, 0m), (released.Opening, released.Change.Management, released.Change.Records));
        await Assert.ThrowsAsync<ConflictException>(() => AdjustAsync(draft, "Pump", "1"));
    }

    [Fact]
    public async Task An_adjustment_outlasts_a_second_draft_and_the_reopening_of_the_close_before()
    {
        await OpenAsync(Databases.Sqlite, "Pump");
        var first = await DraftAsync(1);
        await AdjustAsync(first, "Pump", "100");
        await BookAsync(first);
        var (older, newer) = (await DraftAsync(2), await DraftAsync(2));
        await Assert.ThrowsAsync<ConflictException>(() => AdjustAsync(older, "Pump", "777"));
        await AdjustAsync(newer, "Pump", "777");
        await Assert.ThrowsAsync<ConflictException>(() => BookAsync(older));

        var again = await Store.ReopenAsync(first.Close.Id, "The first recall is off");
        await Store.PrepareCloseAsync(again.Id);
        await Store.RemoveAdjustmentAsync(again.Id, Assert.Single(again.ReadAdjustments()).Id);
        await BookAsync(await ViewAsync(again.Id));

        Assert.Equal([777m], (await DraftAsync(2)).Statement!.Management.Select(adjustment => adjustment.Amount));
    }

    [Fact]
    public async Task Late_units_a_new_currency_and_records_that_start_late_are_each_told_of()
    {
        await OpenAsync(Databases.Sqlite, "Pump");
        await BookAsync(1);
        await Store.ImportAsync([Csv("u.csv", "serial,in_service,quantity|MISSED,2025-03-01,55")], new ImportOptions("Pump"));
        await SetAsync("Pump", "currency=CHF;recordsFrom=2024-06-01");

        var basis = (await DraftAsync(2)).Statement!.Products[0].Basis!;

        // Ten units a day for the 456 days to the end of March.
        Assert.Contains("The units in service by 2025-03-31 have gone from 4,560 to 4,615.", basis.Findings);
        Assert.Equal(("currency-changed", null), (basis.Warnings[0].Code, basis.ChainLadder));
    }

    [Fact]
    public async Task Currencies_are_never_added_and_products_without_a_reserve_are_listed()
    {
        await OpenAsync(Databases.Sqlite, "Pump", "Fan", "Valve");
        await SetAsync("Fan", "currency=CHF");
        await SetAsync("Valve", "warranty=");
        await Store.ImportAsync([Csv("u.csv", "serial,in_service,failed|H1,2024-12-01,2025-01-05|H2,2024-12-01,")], new ImportOptions("Hose"));
        await SetAsync("Hose", "warranty=12m");

        var close = new CloseResponse(await DraftAsync(1));

        Assert.Null(close.Total);
        Assert.Equal(close.Products.Select(lines => (lines.Currency, lines.Closing, lines.Upper)), close.Totals.Select(t => (t.Currency, t.Closing, t.Upper)));
        Assert.Equal([("Hose", "Its claims have no cost"), ("Valve", "It has no warranty")], close.LeftOut.Select(p => (p.Name, p.Reason.Split('.')[0])));
    }

    [Theory]
    [InlineData("2025-03-31", null, "closed through 2025-03-31")]
    [InlineData("2025-06-30", "2025-04-02", "starts on 2025-04-01")]
    [InlineData("2026-01-01", null, "'Pump' are not known to be complete")]
    [InlineData("2199-01-01", null, "in the future")]
    [InlineData("30.06.2025", null, "is not a date")]
    public async Task A_period_that_cannot_be_closed_is_refused_with_the_remedy(string through, string? from, string remedy)
    {
        await OpenAsync(Databases.Sqlite, "Pump");
        await BookAsync(1);

        var refusal = await Assert.ThrowsAnyAsync<InputException>(() =>
            Store.AddCloseAsync(CloseRequests.ReadDate("through", through), CloseRequests.ReadDate("from", from)));

        Assert.Contains(remedy, refusal.Message, StringComparison.Ordinal);
        Assert.Single(await Store.ClosesAsync());
    }

    private static decimal Width(RollForward lines) => lines.Upper - lines.Lower;
}
