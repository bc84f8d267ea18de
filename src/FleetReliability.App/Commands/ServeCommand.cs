using System.CommandLine;
using System.Net.Sockets;
using FleetReliability.App.Demo;
using FleetReliability.Intake;
using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Warranty.Settings;
using FleetReliability.Web;

namespace FleetReliability.App.Commands;

internal sealed class ServeCommand : Command
{
    private const string DemoFolder = "fleetrel-demo";
    private const string ExampleUrl = "http://127.0.0.1:5081";

    private readonly Option<bool> demo = new("--demo") { Description = $"Load a simulated fleet, by default into the folder {DemoFolder}." };
    private readonly Option<string> urls = new("--urls") { HelpName = "URL", Description = "Where to listen. Default: http://127.0.0.1:5080." };
    private readonly SettingsOption settingsFile = new();
    private readonly StoreFlags location;

    public ServeCommand()
        : base("serve", "Run the dashboard, the API and the scheduled jobs.")
    {
        Add(demo);
        Add(urls);
        Add(settingsFile);
        location = new StoreFlags(this);
        SetAction(RunAsync);
    }

    private static string CheckUrls(string text) => text.Split(';').All(url =>
        Uri.TryCreate(url, UriKind.Absolute, out var address)
        && address is { Scheme: "http", PathAndQuery: "/" } && LocalOnly.IsLoopback(address.Host))
        ? text
        : throw new SettingException("urls", text, $"{LocalOnly.Reason} Give a loopback address, such as {ExampleUrl}.");

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "fleetrel" });
        var configuration = settingsFile.Read(parsed);
        var settings = ServiceSettings.Read(configuration);
        builder.Configuration.AddConfiguration(configuration);
        var address = CheckUrls(parsed.GetValue(urls) ?? builder.Configuration["Urls"] ?? "");
        var store = await location.OpenAsync(parsed, parsed.GetValue(demo) ? DemoFolder : StoreFlags.DefaultFolder);
        await using var onlyServer = store.Location is not SqliteFolder folder ? null : folder.TryLock("serve.lock")
            ?? throw new InputException(default, null, $"Another 'fleetrel serve' is using {folder}. Stop it, or give --data another folder.");

        builder.WebHost.UseUrls(address).UseStaticWebAssets();
        builder.Services.AddFleetJobs(store, settings).AddFleetWeb();
        await using var app = builder.Build();
        app.MapFleetWeb();
        try
        {
            await app.StartAsync(cancel);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            await app.StopAsync(cancel);
            throw new InputException(default, null, $"Cannot listen on {address}: {fault.GetBaseException().Message}. Try --urls {ExampleUrl}.");
        }

        var output = parsed.InvocationConfiguration.Output;
        if (parsed.GetValue(demo))
        {
            await ActivatorUtilities.CreateInstance<DemoLoader>(app.Services).LoadAsync(output, app.Lifetime.ApplicationStopping);
        }

        if (!app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await output.WriteLineAsync($"Store: {store.Location}\nDashboard: {string.Join(' ', app.Urls)}\nPress Ctrl+C to stop.");
        }

        await app.WaitForShutdownAsync(cancel);
    }
}
