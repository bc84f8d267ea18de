using System.CommandLine;

namespace FleetReliability.App.Commands;

/// <summary>A command that does one thing to a store, and says so.</summary>
internal sealed class StoreCommand : Command
{
    public StoreCommand(string name, string description, Func<ParseResult, StoreFlags, Task<string>> run)
        : base(name, description)
    {
        var location = new StoreFlags(this);
        SetAction(async (parsed, _) => await parsed.InvocationConfiguration.Output.WriteLineAsync(await run(parsed, location)));
    }
}
