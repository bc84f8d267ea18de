using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using FleetReliability.Store;
using FleetReliability.Testing;
using Microsoft.Playwright;

namespace FleetReliability.Browser.Tests;

/// <summary>Chromium at a server of its own.</summary>
internal sealed class Visit(Server server, IPlaywright playwright, IBrowserContext browser) : IAsyncDisposable
{
    private const float Patience = 45_000;

    private readonly ConcurrentQueue<string> errors = [];

    public Server Server => server;

    public static Task<Visit> StartAsync(StoreLocation location, params string[] flags) =>
        StartAsync(Launch.ThisBuild, location, flags);

    public static async Task<Visit> StartAsync(Launch launch, StoreLocation location, params string[] flags)
    {
        var chromium = Scratch.FindProgram("chromium", "chromium-browser", "google-chrome");
        Assert.SkipWhen(chromium is null, "Chromium is not installed: there is no chromium or google-chrome on the PATH.");

        Assertions.SetDefaultExpectTimeout(Patience);
        var playwright = await Playwright.CreateAsync();
        var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = ["--no-proxy-server"] });
        var server = await Server.StartAsync(launch, location, flags);
        var context = await browser.NewContextAsync(new() { BaseURL = server.Http.BaseAddress!.ToString() });
        context.SetDefaultTimeout(Patience);
        return new Visit(server, playwright, context);
    }

    /// <summary>Opens a new tab, and waits until it is interactive.</summary>
    public async Task<IPage> OpenAsync(string path)
    {
        var page = await browser.NewPageAsync();
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                errors.Enqueue(message.Text);
            }
        };
        page.Request += (_, request) =>
        {
            if (request.Url.StartsWith("http", StringComparison.Ordinal) && !server.Http.BaseAddress!.IsBaseOf(new Uri(request.Url)))
            {
                errors.Enqueue($"{request.Url} is not the server's own.");
            }
        };
        await page.GotoAsync(path);
        await page.Locator("main[aria-busy=false]").WaitForAsync();
        return page;
    }

    /// <summary>
    /// Fails on a console error, a serious accessibility finding, or sideways scrolling on a tablet. SCREENSHOTS names a folder for pictures.
    /// </summary>
    public async Task InspectAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true });
        }

        await page.SetViewportSizeAsync(768, 1024);
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"The page {name} is too wide for a tablet.");
        await page.SetViewportSizeAsync(1280, 720);
        var findings = (await page.RunAxe()).Violations.Where(finding => finding.Impact is "serious" or "critical");
        Assert.Equal("", string.Join('\n', findings.Select(finding => $"{finding.Help}: {finding.Nodes[0].Html}").Concat(errors)));
    }

    public async ValueTask DisposeAsync()
    {
        await browser.Browser!.CloseAsync();
        playwright.Dispose();
        server.Dispose();
    }
}

internal static class PageSteps
{
    public static Task PressAsync(this IPage page, string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public static Task FollowAsync(this IPage page, string link) => page.GetByRole(AriaRole.Link, new() { Name = link }).First.ClickAsync();

    /// <summary>Types into a field and leaves it.</summary>
    public static async Task EnterAsync(this IPage page, string label, string text)
    {
        var field = page.GetByLabel(label, new() { Exact = true });
        await field.FillAsync(text);
        await field.BlurAsync();
    }

    /// <summary>Picks a file whose lines are written with | between them.</summary>
    public static async Task ChooseAsync(this IPage page, string name, string lines)
    {
        // Blazor listens to a file input only from a moment after it is drawn.
        await Scratch.EventuallyAsync(() => page.EvaluateAsync<int?>("document.querySelector('input[type=file]')?._blazorInputFileNextFileId ?? null"));
        await page.Locator("input[type=file]").SetInputFilesAsync(
            new FilePayload { Name = name, MimeType = "text/csv", Buffer = System.Text.Encoding.UTF8.GetBytes(lines.Replace('|', '\n')) });
    }

    public static Task TabAsync(this IPage page, string link) => page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).Last.ClickAsync();

    /// <summary>Presses a button, and gives the file that it saves.</summary>
    public static async Task<string> DownloadAsync(this IPage page, string button) =>
        await File.ReadAllTextAsync(await (await page.RunAndWaitForDownloadAsync(() => page.PressAsync(button))).PathAsync());

    public static Task SelectAsync(this IPage page, string label, string option) =>
        page.GetByLabel(label, new() { Exact = true }).SelectOptionAsync(new SelectOptionValue { Label = option });

    public static Task ShowsAsync(this IPage page, string text) => Assertions.Expect(page.Locator("main")).ToContainTextAsync(text);
}
