using System.CommandLine;
using FleetReliability.Jobs;
using FleetReliability.Reports.Content;
using FleetReliability.Store.Imports;

namespace FleetReliability.App.Commands;

internal sealed class UndoCommand : Command
{
    private const int MostListed = 20;

    private readonly Argument<int?> id = new("IMPORT") { Arity = ArgumentArity.ZeroOrOne, Description = "Its number. Without one, the latest are listed." };
    private readonly Option<bool> discard = new("--discard") { Description = "Also give up what people have logged or edited on its records." };
    private readonly StoreFlags location;

    public UndoCommand()
        : base("undo", "Take an import back.")
    {
        Add(id);
        Add(discard);
        location = new StoreFlags(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (store, output) = (await location.OpenExistingAsync(parsed), parsed.InvocationConfiguration.Output);
        if (parsed.GetValue(id) is not { } number)
        {
            var imports = ImportHistory.Table(await store.ImportsAsync(0, MostListed));
            await output.WriteLineAsync(TerminalText.Of([new TableBlock(imports), new Remark("Give a number to undo that import.")]));
            return;
        }

        var result = await store.UndoImportAsync(number, parsed.GetValue(discard));
        await output.WriteLineAsync(string.Join('\n', result.Notes.Select(note => note.Message).Prepend($"Import {number} is undone: {result.Summary}.")));
    }
}
