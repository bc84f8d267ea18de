using FleetReliability.Store;
using FleetReliability.Testing;
using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace FleetReliability.Browser.Tests;

public class DashboardTests(Databases databases) : IClassFixture<Databases>
{
    [Fact]
    public async Task An_empty_store_leads_through_import_and_settings_to_a_forecast_and_its_PDF()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        var page = await visit.OpenAsync("/");
        await page.ShowsAsync("There are no products yet");
        await visit.InspectAsync(page, "welcome");

        await page.FollowAsync("Import files");
        await page.ChooseAsync("bad.csv", "serial,product,in_service|A,Pump,<b>soon</b>");
        await page.PressAsync("Import");
        await page.ShowsAsync("'<b>soon</b>' is not a date");
        await visit.InspectAsync(page, "import-refused");

        await page.PressAsync("Remove bad.csv");
        await Expect(page.Locator("main")).Not.ToContainTextAsync("bad.csv");
        await page.GetByLabel("Files", new() { Exact = true }).SetInputFilesAsync([Scratch.Sample("returns.csv"), Scratch.Sample("units.csv")]);
        await page.ShowsAsync("Read as units");
        await page.PressAsync("Import");
        await page.ShowsAsync("0 updated, 0 unchanged");
        await visit.InspectAsync(page, "import");

        await page.FollowAsync("State its warranty");
        await page.EnterAsync("Warranty", "two years");
        await page.PressAsync("Save and analyse");
        await page.ShowsAsync("'two years' is not accepted");
        await visit.InspectAsync(page, "settings");
        await page.EnterAsync("Warranty", "24m");
        await page.EnterAsync("Back-tests", "2");
        await page.EnterAsync("Currency", "€");
        await page.SelectAsync("Report", "Every month");
        await page.SelectAsync("On day", "The last day");
        await page.SelectAsync("Time zone", "Europe/Berlin");
        await page.PressAsync("Save and analyse");
        await page.ShowsAsync("at a cost of about €");
        await page.Locator("rect.hover").Nth(3).HoverAsync();
        await Expect(page.Locator(".tip")).ToContainTextAsync("on file");
        await visit.InspectAsync(page, "product");
        Assert.Contains("Bearing wear</text>", await page.DownloadAsync("Warranty failures by month as SVG"), StringComparison.Ordinal);
        Assert.StartsWith(
            "Month,Kind,Failures,Lower,Upper,Bearing wear", await page.DownloadAsync("Warranty failures by month as CSV"), StringComparison.Ordinal);
        var report = await page.GetByRole(AriaRole.Link, new() { Name = "PDF report" }).GetAttributeAsync("href");
        Assert.StartsWith("%PDF", await visit.Server.Http.GetStringAsync(report), StringComparison.Ordinal);
        Assert.Equal("0 6 L * *", (string?)(await visit.Server.CallAsync(System.Net.HttpStatusCode.OK, "GET", "products/Pump"))["schedule"]);

        (string Tab, string Text)[] views =
        [
            ("Reliability", "The bathtub curve"), ("Cohorts", "Observed against expected"), ("At risk", "The unit most at risk has"),
            ("Track record", "The range held for"), ("Reports", "at 06:00, Europe/Berlin"), ("Mechanisms", "Probability plot"),
        ];
        foreach (var (tab, text) in views)
        {
            await page.TabAsync(tab);
            await page.ShowsAsync(text);
            await visit.InspectAsync(page, tab);
        }

        await page.FollowAsync("Seal leak");
        await page.SelectAsync("Probability paper", "Lognormal paper");
        await page.ShowsAsync("Lognormal paper, on which");
        await page.EnterAsync("Or a Weibull shape", "0.7");
        await page.PressAsync("Pin and analyse");
        await page.ShowsAsync("weibull, shape assumed");
        await visit.InspectAsync(page, "mechanism");
        Assert.EndsWith("/mechanisms?name=Seal%20leak&paper=lognormal", page.Url, StringComparison.Ordinal);

        await page.TabAsync("Reliability");
        await page.EnterAsync("Age now (days)", "400");
        await page.ShowsAsync("A unit working at an age of 400 days has a");
    }

    [Theory]
    [InlineData(Databases.Sqlite)]
    [InlineData(Databases.PostgreSql)]
    public async Task Logging_a_return_changes_the_forecast_on_pages_that_are_already_open(string provider)
    {
        await using var visit = await Visit.StartAsync(databases.Create(provider), Server.Eager);
        await visit.Server.LoadSamplesAsync();
        var (fleet, product, log) = (await visit.OpenAsync("/"), await visit.OpenAsync("/products/1"), await visit.OpenAsync("/log"));
        var forecast = product.Locator(".figures strong").First;
        var before = await forecast.InnerTextAsync();

        // As a barcode scanner types.
        await log.BringToFrontAsync();
        await Expect(log.GetByLabel("Serial or lot")).ToBeFocusedAsync();
        await log.Keyboard.TypeAsync("P-0300\nbearing wear");
        await log.ShowsAsync("Under warranty through");
        await log.EnterAsync("Failed on", "2020-01-01");
        await log.PressAsync("Log the return");
        await log.ShowsAsync("'2020-01-01' is before 'P-0300' was built");
        await visit.InspectAsync(log, "log-refused");
        await log.EnterAsync("Failed on", "2026-10-01");
        await log.PressAsync("Log the return");
        await log.ShowsAsync("Logged the return of P-0300");
        await Expect(log.GetByLabel("Serial or lot")).ToBeFocusedAsync();
        await log.Keyboard.TypeAsync("p-0300\n");
        await log.ShowsAsync("Is this a duplicate? It has a return on 2026-10-01 for Bearing wear.");
        await visit.InspectAsync(log, "log");

        await Expect(forecast).Not.ToHaveTextAsync(before);
        var after = await forecast.InnerTextAsync();
        Assert.True(Warranty.Phrase.ReadNumber(after) > Warranty.Phrase.ReadNumber(before), $"The forecast went from {before} to {after}.");
        await Expect(fleet.Locator("td strong")).ToHaveTextAsync(after);
        await visit.InspectAsync(fleet, "fleet");

        await product.TabAsync("Reports");
        await product.ShowsAsync("Requested (UTC)");
        await visit.InspectAsync(product, "analyses");
        await product.FollowAsync("Analysis 1");
        await Expect(forecast).ToHaveTextAsync(before);
    }

    [Fact]
    public async Task What_if_sets_another_warranty_beside_the_present_one_and_refuses_a_date_in_the_past()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        var page = await visit.OpenAsync("/products/1/what-if");
        await page.ShowsAsync("Claims for each 100 new units");

        await page.EnterAsync("Another warranty", "36m");
        await page.EnterAsync("Keep claims under", "10%");
        await page.GetByLabel("Fix across the fleet").SelectOptionAsync("Seal leak");
        await page.EnterAsync("Fixed on", "2020-01-01");
        await page.PressAsync("Compare");
        await page.ShowsAsync("'2020-01-01' is not accepted. Give a date after");
        await page.EnterAsync("Fixed on", "");
        await page.PressAsync("Compare");

        await page.ShowsAsync("The longest warranty that keeps claims within 10% of new units is");
        await page.ShowsAsync("has a 36-month warranty, for the units in service too. 'Seal leak' stops in every unit at once.");
        await visit.InspectAsync(page, "what-if");
        await (await visit.OpenAsync(page.Url)).ShowsAsync("'Seal leak' stops in every unit at once.");
    }

    [Fact]
    public async Task Units_are_searched_and_one_shows_its_chance_of_lasting_until_it_is_suspended()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        await visit.Server.LoadSamplesAsync();
        await visit.Server.FinishedAsync(await visit.Server.RequestAnalysisAsync());
        var page = await visit.OpenAsync("/returns?product=1&mechanism=seal+leak");
        await Expect(page.Locator("tbody tr")).ToHaveCountAsync(File.ReadLines(Scratch.Sample("returns.csv")).Count(line => line.Contains("Seal")));
        await visit.InspectAsync(page, "returns");

        await page.TabAsync("Units");
        await page.FollowAsync("Next");
        await page.ShowsAsync("P-0051");
        await visit.InspectAsync(page, "units");
        await page.EnterAsync("Serial or lot", "P-0300");
        await page.ShowsAsync("Whole unit");
        await visit.InspectAsync(page, "unit");

        await page.FollowAsync("Log a suspension");
        await page.EnterAsync("Reason", "Site closed");
        await page.PressAsync("Log the suspension");
        await page.ShowsAsync("it enters the forecast once that date moves");
        await visit.InspectAsync(page, "suspension");

        page = await visit.OpenAsync("/units?serial=P-0300");
        await page.ShowsAsync("It is out of service");
        await page.ShowsAsync("Site closed");
        await visit.InspectAsync(page, "unit-retired");
    }

    [Fact]
    public async Task A_failed_job_shows_its_reason_above_the_last_good_figures()
    {
        var location = databases.Create(Databases.Sqlite);
        await using var visit = await Visit.StartAsync(location);
        await visit.Server.LoadSamplesAsync();
        var page = await visit.OpenAsync("/products/1");
        await page.PressAsync("Analyse now");
        await page.ShowsAsync("Expect about");

        var store = await FleetStore.OpenAsync(location, TimeProvider.System);
        await store.WriteAsync(db => db.Products.ExecuteUpdateAsync(set => set.SetProperty(p => p.Options, """{"model":"unheard-of"}""")));
        await page.PressAsync("Analyse now");

        await page.ShowsAsync("The analysis could not be run: model cannot be 'unheard-of'");
        await page.ShowsAsync("Expect about");
        await visit.InspectAsync(page, "failed");
    }
}
