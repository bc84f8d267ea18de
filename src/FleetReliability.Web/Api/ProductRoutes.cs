using FleetReliability.Intake;
using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

internal static class ProductRoutes
{
    public static void MapProducts(this RouteGroupBuilder api)
    {
        api.MapGet("/products", ListAsync).WithSummary("Lists the products.");
        api.MapGet("/products/{name}", GetAsync).WithSummary("A product's totals and settings.");
        api.MapPut("/products/{name}", PutAsync)
            .TakesFields("Creates a product, or changes the settings given. Null restores a default.", ProductSettings.Names);
    }

    private static async Task<Ok<List<ProductResponse>>> ListAsync(FleetStore store)
    {
        var products = new List<ProductResponse>();
        foreach (var product in await store.ProductsAsync())
        {
            products.Add(await DescribeAsync(store, product));
        }

        return TypedResults.Ok(products);
    }

    private static async Task<Results<Ok<ProductResponse>, ProblemHttpResult>> GetAsync(string name, HttpRequest request, FleetStore store) =>
        await store.FindProductAsync(request.ProductName(name)) is { } product
            ? TypedResults.Ok(await DescribeAsync(store, product))
            : Problems.NoSuchProduct(name);

    private static async Task<Results<Ok<ProductResponse>, Created<ProductResponse>>> PutAsync(
        string name, HttpRequest request, FleetStore store, Schedules schedules)
    {
        // A script may send back what GET gave it, totals and all.
        var fields = await request.FieldsAsync();
        fields.Remove("units");
        fields.Remove("failures");
        if (fields.Remove("name", out var given) && Label.Key(given ?? "") != Label.Key(request.ProductName(name)))
        {
            throw new InputException(default, "name", $"{InputProblem.Quote(given)} is not the name in the address. Leave the key out.");
        }

        var (product, created) = await schedules.SaveProductAsync(request.ProductName(name), fields);
        var response = await DescribeAsync(store, product);
        return created ? TypedResults.Created($"/api/v1/products/{Uri.EscapeDataString(product.Name)}", response) : TypedResults.Ok(response);
    }

    private static async Task<ProductResponse> DescribeAsync(FleetStore store, Product product) =>
        ProductResponse.Of(await store.SummariseAsync(product));
}
