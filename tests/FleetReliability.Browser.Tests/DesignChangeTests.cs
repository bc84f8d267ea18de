using System.Net;
using FleetReliability.Testing;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FleetReliability.Browser.Tests;

public class DesignChangeTests(Databases databases) : IClassFixture<Databases>
{
    private const string PumpSettings = "/products/1/settings";

    [Fact]
    public async Task Changes_are_added_and_removed_in_two_tabs_and_follow_a_rename()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        var first = await visit.OpenAsync(PumpSettings);
        var second = await visit.OpenAsync(PumpSettings);

        await AddAsync(first, 1, "", "Seal leak", "Viton lip; d=3");
        await first.PressAsync("Save and analyse");
        await first.ShowsAsync("Give the first build date that has the change");
        await Row(first, 1).GetByLabel("Built from").FillAsync("2025-01-01");
        await AddAsync(first, 2, "2025-01-01", "Seal leak", "again");
        await first.PressAsync("Save and analyse");
        await first.ShowsAsync("A row above has this date and mechanism");
        await visit.InspectAsync(first, "design-changes");
        await first.PressAsync("Remove change 2");
        await SaveAsync(first);

        await AddAsync(second, 1, "2024-06-01", "All mechanisms", "");
        await SaveAsync(second);
        Assert.Equal("2024-06-01; 2025-01-01:Seal leak=\"Viton lip; d=3\"", await StoredAsync(visit));

        var data = await visit.OpenAsync("/products/1/data");
        await data.SelectAsync("Mechanism", "Seal leak");
        await data.EnterAsync("New name", "p=0");
        await data.PressAsync("Rename");
        await data.ShowsAsync("p=0");

        var reopened = await visit.OpenAsync(PumpSettings);
        await Expect(Row(reopened, 2).GetByLabel("Mechanism")).ToHaveValueAsync("p=0");
        await Expect(Row(reopened, 2).GetByLabel("Description")).ToHaveValueAsync("Viton lip; d=3");
        await reopened.PressAsync("Remove change 1");
        await SaveAsync(reopened);
        Assert.Equal("2025-01-01:\"p=0\"=\"Viton lip; d=3\"", await StoredAsync(visit));
    }

    [Fact]
    public async Task A_step_is_offered_once_however_often_its_link_is_followed()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        const string link = $"{PumpSettings}?declare=2025-02-01&mechanism=Seal%20leak";
        var first = await visit.OpenAsync(link);
        var second = await visit.OpenAsync(link);

        await SaveAsync(first);
        await SaveAsync(second);

        await Expect((await visit.OpenAsync(link)).Locator(".change")).ToHaveCountAsync(1);
        Assert.Equal("2025-02-01:Seal leak", await StoredAsync(visit));
    }

    private static ILocator Row(IPage page, int number) =>
        page.GetByRole(AriaRole.Group, new() { Name = $"Change {number}", Exact = true });

    private static async Task AddAsync(IPage page, int number, string date, string mechanism, string description)
    {
        await page.PressAsync("Add a change");
        var row = Row(page, number);
        await row.GetByLabel("Built from").FillAsync(date);
        await row.GetByLabel("Mechanism").SelectOptionAsync(new SelectOptionValue { Label = mechanism });
        await row.GetByLabel("Description").FillAsync(description);
        await row.GetByLabel("Description").BlurAsync();
    }

    private static async Task SaveAsync(IPage page)
    {
        await page.PressAsync("Save and analyse");
        await Expect(page).ToHaveURLAsync("/products/1");
    }

    private static async Task<string?> StoredAsync(Visit visit) =>
        (string?)(await visit.Server.CallAsync(HttpStatusCode.OK, "GET", "products/Pump"))["change"];
}
