using FleetReliability.Intake;
using FleetReliability.Intake.Values;
using FleetReliability.Store;
using FleetReliability.Store.Offers;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

internal sealed record OwnWarrantyResponse(string Serial, string? Warranty, DateOnly? WarrantyEnd);

/// <summary>The routes for units' own warranties.</summary>
internal static class WarrantyRoutes
{
    private static readonly string[] EditFields = ["serial", .. WarrantyEditor.Names];
    private static readonly string[] AcceptFields = ["attribute", OfferChoices.UnitName, OfferChoices.DateOrderName];

    public static void MapWarranties(this RouteGroupBuilder api)
    {
        api.MapPatch("/products/{name}/units", EditAsync)
            .TakesFields("Sets one unit's own warranty. With null, it has the product's again.", EditFields);
        api.MapGet("/products/{name}/warranty-offers", OffersAsync)
            .WithSummary("The stored attributes that could serve as the units' own warranties, and how they read.");
        api.MapPost("/products/{name}/warranty-offers", AcceptAsync)
            .TakesFields("Accepts one such offer. It is recorded as an import, and can be undone.", AcceptFields)
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    private static async Task<Results<Ok<OwnWarrantyResponse>, ProblemHttpResult>> EditAsync(
        string name, HttpRequest request, FleetStore store)
    {
        if (await store.FindProductAsync(request.ProductName(name)) is not { } product)
        {
            return Problems.NoSuchProduct(name);
        }

        var fields = await request.FieldsAsync(EditFields);
        if (!fields.Remove("serial", out var serial) || serial is null)
        {
            throw new InputException(default, "serial", "The value is missing. Give the serial or lot number.");
        }

        var unit = await store.EditWarrantyAsync(product, serial, fields, seen: null);
        return TypedResults.Ok(new OwnWarrantyResponse(unit.Serial, TermsText.Of(unit.Warranty), unit.WarrantyEnd));
    }

    private static async Task<Results<Ok<List<WarrantyOffer>>, ProblemHttpResult>> OffersAsync(
        string name, HttpRequest request, FleetStore store, string? unit, string? dateOrder) =>
        await store.FindProductAsync(request.ProductName(name)) is { } product
            ? TypedResults.Ok(await store.WarrantyOffersAsync(product.Id, OfferChoices.Parse(unit, dateOrder)))
            : Problems.NoSuchProduct(name);

    private static async Task<Results<Created<ImportResponse>, ProblemHttpResult>> AcceptAsync(
        string name, HttpRequest request, FleetStore store)
    {
        if (await store.FindProductAsync(request.ProductName(name)) is not { } product)
        {
            return Problems.NoSuchProduct(name);
        }

        var fields = await request.FieldsAsync(AcceptFields);
        var attribute = fields.GetValueOrDefault("attribute")
            ?? throw new InputException(default, "attribute", "The value is missing. Give one that GET lists.");
        var choices = OfferChoices.Parse(
            fields.GetValueOrDefault(OfferChoices.UnitName), fields.GetValueOrDefault(OfferChoices.DateOrderName));
        var import = await store.AcceptWarrantyOfferAsync(product.Id, attribute, choices);
        return TypedResults.Created($"/api/v1/imports/{import.Id}", ImportRoutes.Describe(import));
    }
}
