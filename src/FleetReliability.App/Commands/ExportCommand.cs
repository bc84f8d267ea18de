using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Jobs;
using FleetReliability.Store.Exports;
using FleetReliability.Store.Products;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.App.Commands;

internal sealed class ExportCommand : Command
{
    private readonly Argument<string> kind =
        new("TABLE") { Description = $"{string.Join(", ", ProductExports.Kinds)}. 'records' is units, returns and events in one workbook." };
    private readonly Argument<string> file = new("FILE") { Description = "A new file, whose name ends in .csv or .xlsx." };
    private readonly Option<string> product = new("--product") { HelpName = "NAME", Description = "Needed where the store has several." };
    private readonly StoreFlags location;

    public ExportCommand()
        : base("export", "Write a stored product's records, life table, Nevada chart or forecast tables.")
    {
        Add(kind);
        Add(file);
        Add(product);
        location = new StoreFlags(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (store, table, path) = (await location.OpenExistingAsync(parsed), parsed.GetRequiredValue(kind), parsed.GetRequiredValue(file));
        var products = await store.ProductsAsync();
        if (products.FindAll(stored => parsed.GetValue(product) is not { } name || Label.Key(stored.Name) == Label.Key(name)) is not [var chosen])
        {
            throw new InputException(default, null,
                products is [] ? "The store has no products. Import some."
                    : $"Give --product one of {InputProblem.List(products.Select(stored => stored.Name))}.");
        }

        await OutputFile.WriteAsync(
            path, (stream, format) => ProductExports.WriteAsync(store, chosen, table, format, stream, cancel));
        await parsed.InvocationConfiguration.Output.WriteLineAsync($"Wrote {path}." + (table is "units" or "returns" && await store.HasEventsAsync(chosen)
            ? $" {chosen.Name} also has suspensions or readings that a unit's row cannot hold: export 'events' too."
            : ""));
    }
}
