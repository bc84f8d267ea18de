using FleetReliability.Intake;
using FleetReliability.Intake.Writing;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Exports;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;

namespace FleetReliability.Jobs;

/// <summary>Every export of a product: what the store holds, and the life table, which takes the engine.</summary>
internal static class ProductExports
{
    private const string LifeTable = "life-table";

    public static IReadOnlyList<string> Kinds { get; } =
        ["records", "units", "returns", "claim-lines", "events", LifeTable, "nevada", "forecast", "mechanisms", "build-months"];

    /// <exception cref="InputException">There is no such export of this product.</exception>
    public static async Task WriteAsync(
        FleetStore store, Product product, string kind, FileFormat format, Stream stream, CancellationToken cancel)
    {
        if (!Kinds.Contains(kind))
        {
            throw new InputException(
                default,
                null,
                $"There is no export {InputProblem.Quote(kind)}. Choose from {string.Join(", ", Kinds)}.");
        }

        if (kind == LifeTable)
        {
            await Exporter.WriteTablesAsync(product, await LifeTablesAsync(store, product), format, stream, cancel);
        }
        else
        {
            await store.ExportAsync(product, kind, format, stream, cancel);
        }
    }

    private static async Task<OutputTable[]> LifeTablesAsync(FleetStore store, Product product)
    {
        var settings = product.Settings();
        var warranty = settings.Warranty ?? throw AnalysisArchive.NoWarranty(product);
        var history = await store.HistoryAsync(product.Id);
        var tables = FleetAnalysis.LifeTables(history, settings.DataThrough ?? store.Today, warranty, settings.Options);
        return
        [
            .. tables.Select(table =>
                SummaryTables.Life(table.Rows, tables.Count > 1 ? table.Mechanisms[0] : "Life table")),
        ];
    }
}
