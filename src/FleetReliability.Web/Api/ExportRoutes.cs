using FleetReliability.Intake.Writing;
using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Exports;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

internal static class ExportRoutes
{
    public const string FleetForecastPath = "/api/v1/fleet/forecast.csv";

    public static string PathOf(Product product, string kind, string extension) =>
        $"/api/v1/products/{Uri.EscapeDataString(product.Name)}/exports/{kind}.{extension}";

    public static void MapExports(this RouteGroupBuilder api)
    {
        api.MapGet("/products/{name}/exports/{kind}.{extension}", ExportAsync)
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .WithSummary($"A table as csv or xlsx: {string.Join(", ", ProductExports.Kinds)}.");
        api.MapGet("/fleet/forecast.csv", FleetForecastAsync).WithSummary("Every product's latest forecast, by month and mechanism.");
    }

    /// <summary>Writes to a temporary file first, so that a refusal comes before the first byte and a slow client holds no snapshot.</summary>
    public static async Task<Results<FileStreamHttpResult, ProblemHttpResult>> DownloadAsync(string fileName, Func<Stream, FileFormat, Task> write)
    {
        if (FileFormats.Of(fileName) is not { } format)
        {
            return Problems.NotFound("The address must end in .csv or .xlsx.");
        }

        var spool = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            await write(spool, format);
            spool.Position = 0;
            return TypedResults.File(spool, format.MediaType(), fileName);
        }
        catch
        {
            await spool.DisposeAsync();
            throw;
        }
    }

    private static async Task<Results<FileStreamHttpResult, ProblemHttpResult>> FleetForecastAsync(FleetStore store, CancellationToken cancel)
    {
        OutputTable[] tables = [ResultTables.FlatForecast((await store.StandingsAsync()).Select(standing => standing.Result).OfType<ProductAnalysis>())];
        return await DownloadAsync("forecast.csv", (stream, format) => tables.WriteAsync(stream, format, cancel));
    }

    private static async Task<Results<FileStreamHttpResult, ProblemHttpResult>> ExportAsync(
        string name, string kind, string extension, HttpRequest request, FleetStore store, CancellationToken cancel) =>
        await store.FindProductAsync(request.ProductName(name)) is { } product
            ? await DownloadAsync(
                $"{Phrase.Slug(product.Name)}-{kind}.{extension}",
                (stream, format) => ProductExports.WriteAsync(store, product, kind, format, stream, cancel))
            : Problems.NoSuchProduct(name);
}
