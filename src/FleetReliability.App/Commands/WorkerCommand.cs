using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Jobs;
using FleetReliability.Store;

namespace FleetReliability.App.Commands;

internal sealed class WorkerCommand : Command
{
    private readonly SettingsOption settingsFile = new();
    private readonly StoreFlags location;

    public WorkerCommand()
        : base("worker", "Run analyses and reports for a PostgreSQL store, with no pages. Several may share one.")
    {
        Add(settingsFile);
        location = new StoreFlags(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var configuration = settingsFile.Read(parsed);
        var settings = ServiceSettings.Read(configuration);
        if (location.Location(parsed) is not PostgreSqlDatabase database || settings.Workers == 0)
        {
            throw new InputException(default, null, settings.Workers == 0
                ? "The setting Workers cannot be '0' for a worker. Give 1 or more."
                : "A worker needs --database. With SQLite, 'fleetrel serve' runs the jobs itself.");
        }

        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging.AddConfiguration(configuration.GetSection("Logging")).AddConsole();
        builder.Services.AddFleetJobs(await FleetStore.OpenAsync(database, TimeProvider.System), settings);
        using var host = builder.Build();
        await host.StartAsync(cancel);
        await parsed.InvocationConfiguration.Output.WriteLineAsync($"Running jobs, {settings.Workers} at a time. Press Ctrl+C to stop.");
        await host.WaitForShutdownAsync(cancel);
    }
}
