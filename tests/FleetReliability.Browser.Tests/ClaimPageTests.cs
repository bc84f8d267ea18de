using FleetReliability.Testing;
using Microsoft.Playwright;
using static System.Net.HttpStatusCode;

namespace FleetReliability.Browser.Tests;

public class ClaimPageTests(Databases databases) : IClassFixture<Databases>
{
    private const string Claims = "Claim No,Line,Line Type,Serial No,Failure Date,Failure Code,Dealer,Part No,Status,Amount"
        + "|X-1,1,Part,P-0300,2026-10-01,Seal leak,Northside,SK-2041,On hold,4471093|X-1,2,Labour,P-0300,2026-10-01,Seal leak,Northside,,On hold,60"
        + "|X-2,1,Part,P-0301,2026-10-02,Seal leak,Harbour,SK-2041,Withdrawn,45";

    [Fact]
    public async Task An_import_asks_of_statuses_and_its_doubtful_cost_is_confirmed_on_the_health_page()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        var page = await visit.OpenAsync("/import");
        Task AnswerAsync(string status, string answer) => page.GetByRole(AriaRole.Group, new() { Name = $"the status '{status}' count" })
            .GetByRole(AriaRole.Button, new() { Name = answer }).ClickAsync();

        await page.ChooseAsync("claims.csv", Claims);
        await page.ShowsAsync("Read as returns");
        await page.PressAsync("Import");
        await page.ShowsAsync("Does a claim with the status 'Withdrawn' count?");
        await visit.InspectAsync(page, "import-question");
        await AnswerAsync("On hold", "It counts");
        await page.ShowsAsync("if its status is 'Withdrawn'.");
        await AnswerAsync("Withdrawn", "It is void");
        await page.ShowsAsync("No problems. It would be 2 added");
        await visit.InspectAsync(page, "import-answered");
        await page.PressAsync("Import it");
        await page.ShowsAsync("Rejected and cancelled claims are kept as voided");

        await visit.Server.FinishedAsync(await visit.Server.RequestAnalysisAsync());
        var product = await visit.OpenAsync("/products/1");
        await product.ShowsAsync("The cost of claim 'X-1' of 'P-0300' is 4,471,153.00");
        await visit.InspectAsync(product, "product-doubt");
        await product.FollowAsync("Correct or confirm it");
        await product.ShowsAsync("There is 1 thing to check.");
        await visit.InspectAsync(product, "health");

        var other = await visit.OpenAsync("/products/1/health");
        await other.FollowAsync("Open P-0300");
        await other.ShowsAsync("Claim X-1");
        await Assertions.Expect(other.Locator("tr.total")).ToContainTextAsync("4,471,153.00");
        await visit.InspectAsync(other, "unit-claim");

        await product.GetByRole(AriaRole.Button, new() { Name = "It is right" }).DblClickAsync();
        await product.ShowsAsync("Confirmed by");
        await visit.InspectAsync(product, "health-confirmed");
        var result = (await visit.Server.FinishedAsync(await visit.Server.RequestAnalysisAsync()))["result"]!;
        Assert.DoesNotContain("doubtful-value", result["warnings"]!.ToJsonString(), StringComparison.Ordinal);

        var found = await visit.OpenAsync("/returns?q=northside");
        await found.ShowsAsync("Northside · SK-2041");
        await visit.InspectAsync(found, "returns-details");
        var concern = (await visit.Server.CallAsync(OK, "GET", "products/Pump/health"))["concerns"]![0]!;
        await visit.Server.CallAsync(OK, "PATCH", "products/Pump/health", new { key = (string?)concern["key"], isConfirmed = false });
        await product.ShowsAsync("There is 1 thing to check.");
    }
}
