using FleetReliability.Testing;

namespace FleetReliability.Browser.Tests;

public class WorkbenchTests(Databases databases) : IClassFixture<Databases>
{
    [Fact]
    public async Task Pasted_ages_are_fitted_saved_and_printed_and_the_calculators_answer()
    {
        await using var visit = await Visit.StartAsync(databases.Create(Databases.Sqlite));
        var page = await visit.OpenAsync("/settings");
        await page.EnterAsync("Company name", "Example Works");
        await page.PressAsync("Save");
        await page.ShowsAsync("Saved.");
        await visit.InspectAsync(page, "company");

        await page.TabAsync("Workbench");
        await page.EnterAsync("Life data", "Hours\tStatus\n16\t1\n34\t1\n53\t1\n75\t1\n93\t1\n120\t1");
        await page.PressAsync("Fit these cells");
        await page.ShowsAsync("tools disagree");
        await page.EnterAsync("Failure code", "1");
        await page.SelectAsync("Model", "weibull");
        await page.SelectAsync("Method", "Rank regression on Y");
        await page.PressAsync("Fit again");

        // ReliaSoft publishes a shape of 1.4301 and a scale of 76.318 for these.
        await page.ShowsAsync("76.32");
        await page.EnterAsync("Name", "Rig 4");
        await page.PressAsync("Save");
        await page.ShowsAsync("Saved. Another name");
        page = await visit.OpenAsync(page.Url);
        await page.ShowsAsync("1.430");
        await visit.InspectAsync(page, "workbench");
        Assert.Contains("Example Works", await page.DownloadAsync("Download PDF"), StringComparison.Ordinal);

        // By hand: e^−0.25, the Poisson(12.4) quantile, 10,000 / 3, and 3 × 0.81 − 2 × 0.729.
        foreach (var (tab,
            text) in new[] { ("Distributions", "0.778801"), ("Counts and spares", "of the time18"), ("MTBF", "3,333.33"), ("k out of n", "0.972") })
        {
            await page.TabAsync(tab);
            await page.ShowsAsync(text);
            await visit.InspectAsync(page, tab);
        }

        await page.EnterAsync("Needed (k)", "3");
        await page.ShowsAsync("0.729");
    }
}
