using FleetReliability.Testing;
using FleetReliability.Testing.Releases;
using Microsoft.Playwright;

namespace FleetReliability.Recorder;

/// <summary>Chromium at the release's pages, for what the API cannot do.</summary>
internal sealed class Dashboard(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    public static async Task<Dashboard> SignInAsync(Server server, RecordedUser user)
    {
        var chromium = Scratch.FindProgram("chromium", "chromium-browser", "google-chrome")
            ?? throw new InvalidOperationException("There is no chromium or google-chrome on the PATH.");
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = chromium, Args = ["--no-proxy-server"] });
        var page = await browser.NewPageAsync(new() { BaseURL = server.Http.BaseAddress!.ToString() });
        page.SetDefaultTimeout(120_000);

        var dashboard = new Dashboard(playwright, browser, page);
        await dashboard.OpenAsync("/sign-in");
        await dashboard.EnterAsync("Name", user.Name);
        await dashboard.EnterAsync("Password", user.Password);
        await dashboard.PressAsync("Sign in");
        await page.WaitForURLAsync("/");
        return dashboard;
    }

    public async Task SaveCompanyAsync(string name, string currency, string logo)
    {
        await OpenAsync("/settings");
        await EnterAsync("Company name", name);
        await EnterAsync("Currency", currency);
        await page.GetByLabel("Paper").SelectOptionAsync("letter");

        // Blazor listens to a file input only from a moment after it is drawn.
        await Scratch.EventuallyAsync(() =>
            page.EvaluateAsync<int?>("document.querySelector('#logo')._blazorInputFileNextFileId ?? null"));
        await page.Locator("#logo").SetInputFilesAsync(logo);
        await page.Locator("img.logo").WaitForAsync();
        await PressAsync("Save");
        await page.GetByText("Saved.").WaitForAsync();
    }

    public async Task SaveLifeDataAsync(string name, string cells, string ages)
    {
        await OpenAsync("/workbench");
        await EnterAsync("Life data", cells);
        await PressAsync("Fit these cells");
        await page.Locator("figure").WaitForAsync();
        await page.GetByLabel("Model", new() { Exact = true }).SelectOptionAsync("weibull");
        await EnterAsync("Reliability at", ages);
        await EnterAsync("Name", name);
        await PressAsync("Save");
        await page.GetByText("Saved. Another name").WaitForAsync();
    }

    public async Task RunScheduleAsync(int productId)
    {
        await OpenAsync($"/products/{productId}/analyses");
        await PressAsync("Run the schedule now");
    }

    /// <summary>Waits until the product's reports page lists so many copies as delivered.</summary>
    public Task WaitForDeliveriesAsync(int productId, int count) => Scratch.EventuallyAsync(async () =>
    {
        await OpenAsync($"/products/{productId}/analyses");
        return await page.Locator("td:has-text('Delivered')").CountAsync() >= count ? page : null;
    });

    /// <summary>The HTML of a page, once it has drawn a chart.</summary>
    public async Task<string> ReadAsync(string path)
    {
        await OpenAsync(path);
        await page.Locator("figure").First.WaitForAsync();
        return await page.ContentAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await browser.CloseAsync();
        playwright.Dispose();
    }

    private async Task OpenAsync(string path)
    {
        await page.GotoAsync(path);
        await page.Locator("main[aria-busy=false]").WaitForAsync();
    }

    private async Task EnterAsync(string label, string text)
    {
        var field = page.GetByLabel(label, new() { Exact = true });
        await field.FillAsync(text);
        await field.BlurAsync();
    }

    private Task PressAsync(string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
}
