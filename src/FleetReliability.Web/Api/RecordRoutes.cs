using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Writing;
using FleetReliability.Store;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Store.Offers;
using FleetReliability.Store.Products;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

internal sealed record LogResponse(long Id, Outcome Outcome);

internal static class RecordRoutes
{
    public static void MapRecords(this RouteGroupBuilder api)
    {
        api.MapPost("/products/{name}/failures", LogReturnAsync).TakesFields("Logs one return.", Logbook.ReturnFields.Select(Fields.Name));
        api.MapPost("/products/{name}/suspensions", LogSuspensionAsync).TakesFields("Logs one retirement.", Logbook.SuspensionFields.Select(Fields.Name));
        api.MapPost("/products/{name}/units", SaveUnitAsync).TakesFields(
            "Adds a unit, or changes the one with this serial. It is an import of one row, and can be undone.",
            FileKind.Units.Fields().Select(Fields.Name).Append("and any other as an attribute"));
        foreach (var (path, kind) in new[] { ("/failures/{id:long}", RecordKind.Return), ("/suspensions/{id:long}", RecordKind.Suspension) })
        {
            api.MapGet(path, async (long id, FleetStore store) => Describe(id, await store.FindRecordAsync(kind, id)))
                .WithSummary("One record, with its version.");
            api.MapPatch(path, (long id, HttpRequest request, FleetStore store) => EditAsync(kind, id, request, store))
                .TakesFields("Edits, voids or restores one record.", ["version", RecordEditor.Voided, "and any other that GET gives"])
                .ProducesProblem(StatusCodes.Status409Conflict);
        }
    }

    private static Results<Ok<Dictionary<string, object?>>, ProblemHttpResult> Describe(long id, RecordForm? record) => record is null
        ? Problems.NotFound($"There is no such record as {id}.")
        : TypedResults.Ok(
            new Dictionary<string, object?> { ["id"] = id, ["version"] = record.Version, ["product"] = record.Product.Name, ["serial"] = record.Unit.Serial }
                .Concat(record.Fields.Select(field => KeyValuePair.Create<string, object?>(
                    field.Key, field.Key is "usage" or "cost" or "quantity" ? Phrase.ReadNumber(field.Value) : field.Value)))
                .ToDictionary());

    private static async Task<Results<Ok<Dictionary<string, object?>>, ProblemHttpResult>> EditAsync(
        RecordKind kind, long id, HttpRequest request, FleetStore store)
    {
        if (await store.FindRecordAsync(kind, id) is not { } record)
        {
            return Describe(id, null);
        }

        // A script may send back what GET gave it.
        (string, string?)[] fixedFields = [("id", $"{id}"), ("product", record.Product.Name), ("serial", record.Unit.Serial)];
        var fields = (await request.FieldsAsync()).Where(field => !fixedFields.Contains((field.Key, field.Value))).ToDictionary();
        return fields.Remove("version", out var text) && int.TryParse(text, out var version)
            ? Describe(id, await store.EditRecordAsync(kind, id, version, fields))
            : throw new InputException(default, "version", "Give the version that GET gave, so that no one else's edit is overwritten.");
    }

    private static async Task<Results<Created<ImportResponse>, Ok<ImportResponse>, ProblemHttpResult>> SaveUnitAsync(
        string name, HttpRequest request, FleetStore store)
    {
        if (await store.FindProductAsync(request.ProductName(name)) is not { } product)
        {
            return Problems.NoSuchProduct(name);
        }

        var fields = await request.FieldsAsync();
        var serial = fields.GetValueOrDefault("serial") ?? throw new InputException(default, "serial", "The value is missing. Give the serial or lot number.");
        if ((await store.FindUnitsAsync(serial)).Find(file => file.Product.Id == product.Id)?.Unit is { } stored)
        {
            fields.TryAdd("in_service", stored.InService?.Iso());
            fields.TryAdd("built", stored.Built?.Iso());
        }

        // One row cannot show whether a word is a plan's name or a slip, so only the stored units can make it a name.
        foreach (var key in WarrantyEditor.Names.Where(fields.ContainsKey))
        {
            if (!WarrantyColumns.GivesCover(key, [fields[key] ?? ""])
                && !await store.HasAttributeAsync(product.Id, key))
            {
                WarrantyEditor.Read(new Dictionary<string, string?> { [key] = fields[key] });
            }
        }

        using var row = new MemoryStream();
        await new[] { new OutputTable("Unit", [.. fields.Keys], [[.. fields.Values]]) }.WriteAsync(row, FileFormat.Csv, request.HttpContext.RequestAborted);
        var import = (await store.ImportAsync([new DataFile("one unit", row.ToArray())], new ImportOptions(product.Name))).Import;
        return import.Added > 0
            ? TypedResults.Created($"/api/v1/imports/{import.Id}", ImportRoutes.Describe(import)) : TypedResults.Ok(ImportRoutes.Describe(import));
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
