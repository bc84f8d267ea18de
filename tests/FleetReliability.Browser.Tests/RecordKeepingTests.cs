using FleetReliability.Testing;
using static System.Net.HttpStatusCode;

namespace FleetReliability.Browser.Tests;

public class RecordKeepingTests(Databases databases) : IClassFixture<Databases>
{
    [Fact]
    public async Task A_corrected_mapping_is_remembered_bad_rows_can_be_skipped_and_an_import_undone()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        var page = await visit.OpenAsync("/import");

        await page.ChooseAsync("desk.csv", "Service desk export|Kit;Down;Failure Mode;Agent|P-0300;01/10/2026;Leak;T4|P-9999;02/10/2026;Leak;T2");
        await page.ShowsAsync("Needs a choice");
        await page.SelectAsync("Kit holds", "Serial or lot");
        await page.SelectAsync("Down holds", "Date failed");
        await page.ShowsAsync("Read as returns");
        await page.PressAsync("Import");
        await page.ShowsAsync("Choose the order under 'Dates'");
        await page.SelectAsync("Dates", "Day first: 31/01/2025");
        await page.PressAsync("Import");
        await page.ShowsAsync("'P-9999' is not among the units");
        await visit.InspectAsync(page, "import-mapping");
        await page.PressAsync("Skip 1 row and import the rest");
        await page.ShowsAsync("1 added, 0 updated, 0 unchanged, 1 skipped");
        await visit.InspectAsync(page, "import-skipped");
        Assert.Contains("P-9999,02/10/2026", await visit.Server.Http.GetStringAsync("/api/v1/imports/3/skipped.csv"), StringComparison.Ordinal);

        await page.FollowAsync("Import more");
        await page.GetByText("Paste cells instead").ClickAsync();
        await page.EnterAsync("Cells with their headings", "Kit\tDown\tFailure Mode\tAgent\nP-0301\t03/10/2026\tLeak\tT4");
        await page.PressAsync("Add these cells");
        await page.ShowsAsync("Read as returns");
        await page.PressAsync("Import");
        await page.ShowsAsync("with the choices made for the same headings in import 3");

        await page.PressAsync("Undo…");
        await page.ShowsAsync("Undo this import?");
        await visit.InspectAsync(page, "import-undo");
        await page.PressAsync("Undo the import");
        await page.ShowsAsync("UTC: 1 record removed");
        Assert.Equal(67, (int)(await visit.Server.CallAsync(OK, "GET", "products/Pump"))["failures"]!);
        Assert.Contains("Undo import 3 first", (string?)(await visit.Server.CallAsync(Conflict, "DELETE", "imports/1"))["detail"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_stored_warranty_is_offered_used_once_and_then_edited_for_one_unit()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.CallAsync(Created, "PUT", "products/Fan", new { warranty = "24m" });
        var page = await visit.OpenAsync("/import");
        await page.ChooseAsync(
            "fans.csv",
            "serial,product,in_service,attribute:warranty,Warranty Expiry|F1,Fan,2020-01-10,12,|F2,Fan,2020-01-10,12,"
                + "|F3,Fan,2020-01-10,3yr/36k mi,|F4,Fan,2020-01-10,Gold,2021-06-30");
        await page.ShowsAsync("Read as units");
        Assert.Equal("WarrantyEnd", await page.GetByLabel("Warranty Expiry holds").InputValueAsync());
        await visit.InspectAsync(page, "import-warranty");
        await page.PressAsync("Import");
        await page.ShowsAsync("4 added");

        var data = await visit.OpenAsync("/products/1/data");
        await data.ShowsAsync("Its values can be read in more than one way");
        await data.SelectAsync("Bare numbers are", "Months");
        await data.ShowsAsync("changes the cover on record of 3 units");
        await data.ShowsAsync("The value of 1 unit cannot be read");
        await visit.InspectAsync(data, "data-offer");
        await data.GetByText("Use 'warranty'", new() { Exact = true }).DblClickAsync();
        await data.ShowsAsync("See or undo import 2");
        await visit.InspectAsync(data, "data-offer-accepted");
        await data.FollowAsync("See or undo import 2");
        await data.ShowsAsync("is kept as the attribute 'warranty_unread'");
        await visit.InspectAsync(data, "import-offer");

        var unit = await visit.OpenAsync("/units?serial=F1");
        await unit.ShowsAsync("It has its own 12-month warranty. Its warranty ended on 2021-01-09.");
        await visit.InspectAsync(unit, "unit-own-warranty");
        await unit.FollowAsync("Change its warranty");
        await unit.EnterAsync("Its own warranty", "gold");
        await unit.PressAsync("Save");
        await unit.ShowsAsync("'gold' is not a warranty term");
        await unit.EnterAsync("Its own warranty", "4 years");
        await visit.Server.CallAsync(OK, "PATCH", "products/Fan/units", new { serial = "F1", warranty = "18m" });
        await unit.PressAsync("Save");
        await unit.ShowsAsync("Someone has changed this unit's warranty");
        await visit.InspectAsync(unit, "unit-warranty-edit");
        await unit.PressAsync("Save");
        await unit.ShowsAsync("Its warranty ended on 2024-01-09.");

        var log = await visit.OpenAsync("/log?serial=F1");
        await log.EnterAsync("Failed on", "2023-05-01");
        await log.ShowsAsync("Under warranty through 2024-01-09.");
        await (await visit.OpenAsync("/units")).ShowsAsync("2021-06-30");
    }

    [Fact]
    public async Task An_editor_learns_of_anothers_edit_before_saving_and_labels_are_merged()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        var page = await visit.OpenAsync("/units?serial=P-0090");
        await page.FollowAsync("Edit");
        await page.EnterAsync("Mechanism", "Leak");

        await visit.Server.CallAsync(OK, "PATCH", "failures/1", new { version = 1, cost = 500 });
        await visit.Server.CallAsync(Conflict, "PATCH", "failures/1", new { version = 1, cost = 600 });
        await page.PressAsync("Save");
        await page.ShowsAsync("Someone changed this return while you were editing");
        await visit.InspectAsync(page, "edit-conflict");
        await page.PressAsync("Save");
        await page.ShowsAsync("Failed: Leak");
        Assert.Equal(500, (double)(await visit.Server.CallAsync(OK, "GET", "failures/1"))["cost"]!);

        var data = await visit.OpenAsync("/products/1/data");
        await data.SelectAsync("Mechanism", "Leak");
        await data.EnterAsync("New name", "Seal leak");
        await data.PressAsync("Merge");
        await data.ShowsAsync("Separate");
        await visit.InspectAsync(data, "data");

        await page.FollowAsync("Edit");
        await page.PressAsync("Void the return");
        await page.ShowsAsync("Voided (No fault found): Failed: Seal leak");
        Assert.DoesNotContain("P-0090", await visit.Server.Http.GetStringAsync("/api/v1/products/Pump/exports/returns.csv"), StringComparison.Ordinal);
    }
}
