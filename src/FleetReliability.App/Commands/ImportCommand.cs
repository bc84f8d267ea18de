using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Intake.Sources;
using FleetReliability.Store;
using FleetReliability.Store.Imports;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

internal sealed class ImportCommand : Command
{
    private readonly FilesArgument files = new("Text files or workbooks of units and returns, in any order; or one Nevada chart.");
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

    private readonly DeclaredFlag nevadaAges = new(AnalysisOptions.NevadaAgesOption, statesDefault: false);
    private readonly ReadFlags reading;
    private readonly StoreFlags store;

    public ImportCommand()
        : base("import", "Store files of units and returns, whole or not at all.")
    {
        Add(files);
        Array.ForEach<Option>([product, dataThrough, nevadaAges.Option, dryRun], Add);
        (reading, store) = (new ReadFlags(this, forFleet: true, forStore: true), new StoreFlags(this));
        SetAction(RunAsync);
    }

    private static async Task<ImportResult> ImportAsync(StoreLocation location, DataFiles opened, ImportOptions options, TextWriter errors)
    {
        // A dry run must not leave a new store behind.
        var scratch = options.DryRun && location is SqliteFolder { Exists: false }
            ? new SqliteFolder(Directory.CreateTempSubdirectory("fleetrel-").FullName) : null;
        var target = await StoreFlags.OpenAsync(scratch ?? location, errors);
        try
        {
            using var progress = ProgressLine.On(errors);
            return await target.ImportAsync(opened, options with { Reading = options.Reading with { Progress = progress is null ? null : progress.Show } });
        }
        catch (InputException)
        {
            await errors.WriteLineAsync("Nothing was stored.");
            throw;
        }
        finally
        {
            scratch?.Delete();
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = new ImportOptions(parsed.GetValue(product), parsed.GetValue(dataThrough), parsed.GetValue(dryRun))
        {
            NevadaAges = nevadaAges.Read(parsed),
            SkipBadRows = reading.SkipsBadRows(parsed),
            Reading = reading.Read(parsed),
        };
        using var opened = await files.OpenAsync(parsed, cancel);
        var location = store.Location(parsed);
        var (import, products, account, skipped) = await ImportAsync(location, opened, options, parsed.InvocationConfiguration.Error);
        string[] lines =
        [
            options.DryRun ? $"Dry run, nothing stored. It would be {import.Summary}." : $"Imported into {location} as import {import.Id}: {import.Summary}.",
            .. products.Select(stored => $"{stored.Name}: data through {stored.DataThrough?.Iso() ?? "today"}."
                + (stored.Warranty is null ? " To analyse it, state its warranty on its page ('fleetrel serve') or by the API." : "")),
            .. account.Tables.Select(table => table.Note()).Concat(account.Notes).Select(note => note.Message),
        ];
        await parsed.InvocationConfiguration.Output.WriteLineAsync(string.Join('\n', lines));
        foreach (var note in await reading.ReportSkippedAsync(parsed, skipped, cancel))
        {
            await parsed.InvocationConfiguration.Output.WriteLineAsync(note.Message);
        }
    }
}
