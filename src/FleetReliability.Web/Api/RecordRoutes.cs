using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Tables;
using FleetReliability.Store;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

internal sealed record ImportResponse(int Id, int Added, int Updated, int Unchanged, IReadOnlyList<AnalysisWarning> Notes);

internal sealed record LogResponse(long Id, Outcome Outcome);

internal static class RecordRoutes
{
    public static void MapRecords(this RouteGroupBuilder api)
    {
        api.MapPost("/imports", ImportAsync)
            .Accepts<Stream>("application/octet-stream", "*/*")
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .WithSummary("Stores a file of units or returns, whole or not at all. The body is the file.");
        api.MapPost("/products/{name}/failures", LogReturnAsync).TakesFields("Logs one return.", ReturnRow.Columns);
        api.MapPost("/products/{name}/suspensions", LogSuspensionAsync).TakesFields("Logs one retirement.", Logbook.SuspensionFields);
    }

    private static async Task<Created<ImportResponse>> ImportAsync(
        string? name, string? product, string? dataThrough, HttpRequest request, FleetStore store, CancellationToken cancel)
    {
        // DataFile has its own limit, with a message that says what to do.
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        var file = await DataFile.ReadAsync(string.IsNullOrWhiteSpace(name) ? "upload" : name.Replace('\0', ' '), request.Body, cancel);
        var (import, _, notes) = await store.ImportAsync([file], new ImportOptions(product, dataThrough));
        return TypedResults.Created((string?)null, new ImportResponse(import.Id, import.Added, import.Updated, import.Unchanged, notes));
    }

    private static Task<Results<Created<LogResponse>, Ok<LogResponse>, ProblemHttpResult>> LogReturnAsync(
        string name, HttpRequest request, FleetStore store) =>
        LogAsync(name, request, store, (product, fields) => store.LogReturnAsync(product, fields, mayUpdate: true));

    private static Task<Results<Created<LogResponse>, Ok<LogResponse>, ProblemHttpResult>> LogSuspensionAsync(
        string name, HttpRequest request, FleetStore store) =>
        LogAsync(name, request, store, store.LogSuspensionAsync);

    private static async Task<Results<Created<LogResponse>, Ok<LogResponse>, ProblemHttpResult>> LogAsync(
        string name, HttpRequest request, FleetStore store, Func<Product, IReadOnlyDictionary<string, string?>, Task<Logged>> log)
    {
        if (await store.FindProductAsync(request.ProductName(name)) is not { } product)
        {
            return Problems.NoSuchProduct(name);
        }

        var logged = await log(product, await request.FieldsAsync());
        var response = new LogResponse(logged.Id, logged.Outcome);
        return logged.Outcome == Outcome.Added ? TypedResults.Created((string?)null, response) : TypedResults.Ok(response);
    }
}
