using FleetReliability.Store;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

internal static class MechanismRoutes
{
    private static readonly string[] RenameFields = ["mechanism", "name"];
    private static readonly string[] SeparateFields = ["alias"];

    public static void MapMechanisms(this RouteGroupBuilder api)
    {
        api.MapGet("/products/{name}/mechanisms", (string name, HttpRequest request, FleetStore store) =>
            ListAsync(name, request, store, _ => Task.CompletedTask))
            .WithSummary("A product's mechanisms, with their returns and aliases.");
        api.MapPost("/products/{name}/mechanisms/rename", (string name, HttpRequest request, FleetStore store) => ListAsync(name, request, store, async id =>
        {
            var fields = await request.FieldsAsync(RenameFields);
            await store.RenameMechanismAsync(id, fields.GetValueOrDefault("mechanism"), fields.GetValueOrDefault("name"));
        })).TakesFields("Renames a mechanism, or merges it into the one with that name. The old name stays as an alias.", RenameFields);
        api.MapPost("/products/{name}/mechanisms/separate", (string name, HttpRequest request, FleetStore store) => ListAsync(name, request, store, async id =>
                await store.SeparateMechanismAsync(id, (await request.FieldsAsync(SeparateFields)).GetValueOrDefault("alias"))))
            .TakesFields("Makes an alias a mechanism of its own again.", SeparateFields);
    }

    private static async Task<Results<Ok<List<MechanismSummary>>, ProblemHttpResult>> ListAsync(
        string name, HttpRequest request, FleetStore store, Func<int, Task> change)
    {
        if (await store.FindProductAsync(request.ProductName(name)) is not { } product)
        {
            return Problems.NoSuchProduct(name);
        }

        await change(product.Id);
        return TypedResults.Ok(await store.MechanismsAsync(product.Id));
    }
}
