using FleetReliability.Intake;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Store.Exports;

/// <summary>Writes what the store holds of a product as CSV or xlsx.</summary>
internal static class Exporter
{
    /// <summary>Whether the units and returns alone would leave something out.</summary>
    public static Task<bool> HasEventsAsync(this FleetStore store, Product product) =>
        store.ReadAsync(db => Task.FromResult(new RecordTables(db, product, store.Today).Events().Rows.Any()));

    /// <summary>Whether any of its claims has lines.</summary>
    public static Task<bool> HasClaimLinesAsync(this FleetStore store, Product product) => store.ReadAsync(async db =>
        new ClaimTables(db, product, await MechanismBook.OpenAsync(db, [product.Id]), store.Today).HasLines);

    /// <exception cref="InputException">There is no such export of this product.</exception>
    public static async Task ExportAsync(this FleetStore store, Product product, string kind, FileFormat format, Stream stream, CancellationToken cancel)
    {
        var name = InputProblem.Quote(product.Name);
        Task WriteAsync(params OutputTable[] tables) => WriteTablesAsync(product, tables, format, stream, cancel);
        async Task<ProductAnalysis> ResultAsync() => (await store.StandingAsync(product.Id))?.Result
            ?? throw new InputException(default, null, $"{name} has no forecast yet. Analyse it first.");

        var (settings, through) = (product.Settings(), product.DataThrough ?? store.Today);
        switch (product.Chart is not null && kind == "records" ? "nevada" : kind)
        {
            case "nevada":
                await WriteAsync(SummaryTables.Nevada(await store.HistoryAsync(product.Id), through, settings.Options.AfterFailure == AfterFailure.Removed));
                break;

            case "forecast":
                await WriteAsync(SummaryTables.Forecast(await ResultAsync()));
                break;

            case "mechanisms":
                await WriteAsync(ResultTables.Mechanisms(await ResultAsync()));
                break;

            case "build-months":
                await WriteAsync(ResultTables.BuildMonths(await ResultAsync()) ?? throw new InputException(
                    default, null, $"The latest analysis of {name} holds no build months. Analyse it again."));
                break;

            case "records" or "units" or "returns" or "claim-lines" or "events" when product.Chart is not null:
                throw new InputException(default, null, $"{name} comes from a Nevada chart, and has no dated records. Export its chart.");

            case "records" or "units" or "returns" or "claim-lines" or "events":
                await store.ReadAsync(async db =>
                {
                    var records = new RecordTables(db, product, through);
                    var claims = new ClaimTables(db, product, await MechanismBook.OpenAsync(db, [product.Id]), through);
                    await WriteAsync(kind switch
                    {
                        "units" => [records.Units()],
                        "returns" => [claims.ByReturn()],
                        "claim-lines" => [claims.ByLine()],
                        "events" => [records.Events()],
                        _ =>
                        [
                            records.Units(),
                            claims.HasLines ? claims.ByLine() : claims.ByReturn(),
                            .. records.Events() is var events && events.Rows.Any() ? new[] { events } : [],
                        ],
                    });
                    return true;
                });
                break;

            default:
                throw new ArgumentOutOfRangeException(nameof(kind), kind, "The store holds no such table.");
        }
    }

    /// <exception cref="InputException">There are several tables, and the format holds one.</exception>
    public static Task WriteTablesAsync(
        Product product, OutputTable[] tables, FileFormat format, Stream stream, CancellationToken cancel)
    {
        if (format == FileFormat.Csv && tables.Length > 1)
        {
            var name = InputProblem.Quote(product.Name);
            throw new InputException(
                default,
                null,
                $"This export of {name} has several tables, which a CSV file cannot hold. Export it as xlsx.");
        }

        return tables.WriteAsync(stream, format, cancel);
    }
}
