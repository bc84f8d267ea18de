using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;

namespace FleetReliability.App.Commands;

internal sealed class ImportCommand : Command
{
    private readonly FilesArgument files = new("CSV files of units and returns, in any order; or one Nevada chart.");
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Check the files and count the changes, but store nothing." };
    private readonly Option<string> product = new("--product")
    {
        HelpName = "NAME",
        Description = "Keep this product, or name it where the files name none.",
    };

    private readonly Option<string> dataThrough = new("--data-through")
    {
        HelpName = "DATE|today",
        Description = "The date up to which the returns are complete. Default: the last date among them.",
    };

    private readonly ChoiceOption<string> nevadaAges = new(
        "--nevada-ages", "Where a Nevada chart's returns lie: within their month, or at its number.", [("interval", "interval"), ("exact", "exact")]);

    private readonly StoreFlags store;

    public ImportCommand()
        : base("import", "Store files of units and returns, whole or not at all.")
    {
        Add(files);
        Array.ForEach<Option>([product, dataThrough, nevadaAges, dryRun], Add);
        store = new StoreFlags(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = new ImportOptions(parsed.GetValue(product), parsed.GetValue(dataThrough), parsed.GetValue(dryRun))
        {
            NevadaAges = nevadaAges.Read(parsed),
        };
        var opened = await files.OpenAsync(parsed, cancel);
        var target = await store.OpenAsync(parsed);
        ImportResult result;
        try
        {
            result = await target.ImportAsync(opened, options);
        }
        catch (InputException)
        {
            await parsed.InvocationConfiguration.Error.WriteLineAsync("Nothing was stored.");
            throw;
        }

        string[] lines =
        [
            options.DryRun ? $"Dry run, nothing stored. It would be {result.Summary}." : $"Imported into {target.Location}: {result.Summary}.",
            .. result.Products.Select(stored => $"{stored.Name}: data through {stored.DataThrough?.Iso() ?? "today"}."
                + (stored.Warranty is null ? " To analyse it, state its warranty on its page ('fleetrel serve') or by the API." : "")),
            .. result.Notes.Select(note => note.Message),
        ];
        await parsed.InvocationConfiguration.Output.WriteLineAsync(string.Join('\n', lines));
    }
}
