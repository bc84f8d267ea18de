using FleetReliability.Intake;
using FleetReliability.Store;
using FleetReliability.Store.Health;
using FleetReliability.Store.Products;
using FleetReliability.Warranty.Health;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

/// <summary>The routes for a product's data health.</summary>
internal static class HealthRoutes
{
    private static readonly string[] ConfirmFields = ["key", "isConfirmed"];

    public static void MapHealth(this RouteGroupBuilder api)
    {
        api.MapGet("/products/{name}/health", GetAsync).WithSummary("Doubtful values, gaps, likely duplicates, and the shares of what is missing.");
        api.MapPatch("/products/{name}/health", ConfirmAsync)
            .TakesFields("Confirms one concern, so that it is not raised again; or with isConfirmed false, raises it again.", ConfirmFields)
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static async Task<Results<Ok<DataHealth>, ProblemHttpResult>> GetAsync(string name, HttpRequest request, FleetStore store) =>
        await store.FindProductAsync(request.ProductName(name)) is { } product
            ? TypedResults.Ok(await store.HealthAsync(product.Id))
            : Problems.NoSuchProduct(name);

    private static async Task<Results<Ok<Concern>, ProblemHttpResult>> ConfirmAsync(string name, HttpRequest request, FleetStore store)
    {
        if (await store.FindProductAsync(request.ProductName(name)) is not { } product)
        {
            return Problems.NoSuchProduct(name);
        }

        var fields = await request.FieldsAsync(ConfirmFields);
        var key = fields.GetValueOrDefault("key") ?? throw new InputException(default, "key", "The value is missing. Give one that GET lists.");
        return bool.TryParse(fields.GetValueOrDefault("isConfirmed"), out var isConfirmed)
            ? TypedResults.Ok(await store.ConfirmAsync(product.Id, key, isConfirmed))
            : throw new InputException(default, "isConfirmed", "Give true or false.");
    }
}
