using System.CommandLine;
using System.Net.Sockets;
using System.Security.Cryptography;
using FleetReliability.App.Demo;
using FleetReliability.Intake;
using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Web;
using FleetReliability.Web.Access;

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

    private static void CheckUrls(string text, bool hasUsers)
    {
        foreach (var url in text.Split(';'))
        {
            if (!Uri.TryCreate(url.Replace("://*", "://0.0.0.0"), UriKind.Absolute, out var address)
                || address is not { Scheme: "http" or "https", PathAndQuery: "/" })
            {
                throw new InputException(
                    default, null, $"--urls, or the setting Urls, cannot be {InputProblem.Quote(url)}. Give an address such as {ExampleUrl}.");
            }

            if (!hasUsers && !Gate.IsLoopback(address.Host))
            {
                throw new InputException(default, null, $"Cannot listen on {InputProblem.Quote(url)}. {Gate.NoUsers} {Gate.FirstUser}");
            }
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory, ApplicationName = "fleetrel" });
        var configuration = settingsFile.Read(parsed);
        var settings = ServiceSettings.Read(configuration);
        builder.Configuration.AddConfiguration(configuration);
        var (address, place) = (parsed.GetValue(urls) ?? builder.Configuration["Urls"] ?? "",
            location.Location(parsed, parsed.GetValue(demo) ? DemoFolder : StoreFlags.DefaultFolder));
        if (builder.Configuration.GetSection("Kestrel:Endpoints").Exists() || (settings.Workers == 0 && place is SqliteFolder))
        {
            throw new InputException(default, null, settings.Workers == 0
                ? "The setting Workers cannot be '0' with SQLite, where no other process can run the jobs. Give 1 or more."
                : "The setting Kestrel:Endpoints is not taken. Give the addresses as Urls.");
        }

        // A refusal must not leave a new store behind.
        CheckUrls(address, hasUsers: place is not SqliteFolder { Exists: false });
        var store = await FleetStore.OpenAsync(place, TimeProvider.System);
        CheckUrls(address, await store.HasUsersAsync());
        await using var onlyServer = store.Location is not SqliteFolder folder ? null : folder.TryLock("serve.lock")
            ?? throw new InputException(default, null, $"Another 'fleetrel serve' is using {folder}. Stop it, or give --data another folder.");

        builder.WebHost.UseUrls(address).UseStaticWebAssets();
        builder.Services.AddFleetJobs(store, settings).AddFleetWeb(store, settings);
        await using var app = builder.Build();
        app.MapFleetWeb();
        try
        {
            await app.StartAsync(cancel);
        }
        catch (Exception fault) when (fault is IOException or SocketException or CryptographicException || fault.Source?.Contains("Kestrel") == true)
        {
            await app.StopAsync(cancel);
            throw new InputException(default, null, $"Cannot listen on {address}: {fault.GetBaseException().Message.Split('\n')[0].TrimEnd('.')}. "
                + (address.Contains("https:") ? "Check the setting Kestrel:Certificates:Default." : $"Try --urls {ExampleUrl}."));
        }

        var output = parsed.InvocationConfiguration.Output;
        var loader = parsed.GetValue(demo) ? ActivatorUtilities.CreateInstance<DemoLoader>(app.Services) : null;
        await (loader?.LoadAsync(output, app.Lifetime.ApplicationStopping) ?? Task.CompletedTask);

        if (!app.Lifetime.ApplicationStopping.IsCancellationRequested)
        {
            await output.WriteLineAsync($"Store: {store.Location}\nDashboard: {string.Join(' ', app.Urls)}\nPress Ctrl+C to stop.");
        }

        var closing = loader?.CloseQuartersAsync(output, app.Lifetime.ApplicationStopping) ?? Task.CompletedTask;
        await Task.WhenAll(app.WaitForShutdownAsync(cancel), closing);
        await output.WriteLineAsync($"Stopped at {DateTime.UtcNow:u}.");
    }
}
