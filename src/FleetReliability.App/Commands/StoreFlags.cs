using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Store;
using FleetReliability.Store.Access;

namespace FleetReliability.App.Commands;

/// <summary><c>--data</c> and <c>--database</c>.</summary>
internal sealed class StoreFlags
{
    public const string DefaultFolder = "fleetrel-data";

    private readonly Option<string> data =
        new("--data") { HelpName = "DIR", Description = $"The folder of a SQLite store. Default: {DefaultFolder}." };
    private readonly Option<string> database = new("--database") { HelpName = "CONNECTION", Description = "A PostgreSQL connection string." };

    public StoreFlags(Command command)
    {
        command.Add(data);
        command.Add(database);
    }

    /// <summary>With a command's rights. A change waits for another as long as it takes, and says so.</summary>
    public static async Task<FleetStore> OpenAsync(StoreLocation location, TextWriter errors)
    {
        var (caller, hasSaid) = (new Caller { Actor = Actor.CommandLine }, false);
        caller.Waiting += _ =>
        {
            errors.Write(hasSaid ? "" : "Waiting for another change, such as a large import, to end…\n");
            hasSaid = true;
        };
        return (await FleetStore.OpenAsync(location, TimeProvider.System)).For(caller);
    }

    public Task<FleetStore> OpenAsync(ParseResult parsed) => OpenAsync(Location(parsed), parsed.InvocationConfiguration.Error);

    /// <summary>For a command that has no business creating one.</summary>
    public Task<FleetStore> OpenExistingAsync(ParseResult parsed) => Location(parsed) is SqliteFolder { Exists: false } folder
        ? throw new InputException(default, null, $"There is no store in {folder}. Give --data its folder.")
        : OpenAsync(parsed);

    public StoreLocation Location(ParseResult parsed, string defaultFolder = DefaultFolder) => (parsed.GetValue(data), parsed.GetValue(database)) switch
    {
        ({ } folder, _) when string.IsNullOrWhiteSpace(folder) => throw new InputException(default, null, "--data is empty. Give a folder."),
        (var folder, null) => new SqliteFolder(folder ?? defaultFolder),
        (null, { } connection) => new PostgreSqlDatabase(connection),
        _ => throw new InputException(default, null, "Give --data for SQLite or --database for PostgreSQL, not both."),
    };
}
