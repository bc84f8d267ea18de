using FleetReliability.Testing;
using Microsoft.Playwright;
using static System.Net.HttpStatusCode;

namespace FleetReliability.Browser.Tests;

public class ClosePageTests(Databases databases) : IClassFixture<Databases>
{
    [Fact]
    public async Task A_quarter_is_drafted_adjusted_in_another_tab_goes_stale_is_booked_and_is_reopened()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        await visit.Server.CallAsync(OK, "PUT", "products/Pump", new { backtests = 0 });
        var page = await visit.OpenAsync("/");
        await page.TabAsync("Close");
        await page.ShowsAsync("Close a period");
        await page.EnterAsync("Close through", "2026-12-01");
        await page.PressAsync("Prepare a draft");
        await page.ShowsAsync("are not known to be complete through 2026-12-01");
        await visit.InspectAsync(page, "close-refused");
        await page.EnterAsync("Close through", "2026-09-30");
        await page.PressAsync("Prepare a draft");
        await page.ShowsAsync("From opening to closing");

        var other = await visit.OpenAsync("/close");
        await other.GetByText("Add an adjustment").ClickAsync();
        await other.EnterAsync("Amount", "2,500");
        await other.EnterAsync("Reason", "Recall of <b>lot 7</b>");
        await other.PressAsync("Add to the draft");
        await other.ShowsAsync("no separators");
        await other.EnterAsync("Amount", "2500");
        await other.PressAsync("Add to the draft");
        await page.ShowsAsync("Pump, 2,500.00: Recall of <b>lot 7</b>");
        await visit.InspectAsync(page, "close-draft");

        await visit.Server.CallAsync(Created, "POST", "products/Pump/failures", new { serial = "P-0300", failed = "2026-08-01", cost = 77.77 });
        await page.ShowsAsync("This draft cannot be booked.");
        await visit.InspectAsync(page, "close-stale");
        await page.PressAsync("Prepare it again");
        await page.ShowsAsync("Close 2, 2026-07-01 to 2026-09-30.");
        await page.GetByRole(AriaRole.Button, new() { Name = "Book this close…" }).ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Book this close for good" }).ClickAsync();
        await other.ShowsAsync("Booked by Someone at the server");
        await other.ShowsAsync("Pump, 2,500.00: Recall");
        await visit.InspectAsync(other, "close-booked");

        await page.GetByText("Reopen the close through 2026-09-30").ClickAsync();
        await page.PressAsync("Reopen it");
        await page.ShowsAsync("Give the reason on one line");
        await page.EnterAsync("Why it is reopened", "The recall is off");
        await page.PressAsync("Reopen it");
        await page.ShowsAsync("Close 3, 2026-07-01 to 2026-09-30.");
        await page.GetByRole(AriaRole.Button, new() { Name = "Take out" }).ClickAsync();
        await Assertions.Expect(page.Locator("main")).Not.ToContainTextAsync("2,500.00");
        await page.FollowAsync("Close 2");
        await page.ShowsAsync("The recall is off");
        Assert.Equal(2500, (decimal)(await visit.Server.CallAsync(OK, "GET", "closes/2"))["total"]!["management"]!);

        var settings = await visit.OpenAsync("/settings");
        await settings.SelectAsync("Prepare a draft", "Every quarter, from January");
        await settings.SelectAsync("On day", "5");
        await settings.EnterAsync("Mail to", "finance@example.com");
        await settings.PressAsync("Keep this schedule");
        await settings.ShowsAsync("It is kept.");
        await visit.InspectAsync(settings, "close-schedule");
        Assert.Equal("0 6 5 1,4,7,10 *", (string?)(await visit.Server.CallAsync(OK, "GET", "closes/schedule"))["schedule"]);
    }
}
