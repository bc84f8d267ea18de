using FleetReliability.Intake;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Writing;
using FleetReliability.Store;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Imports;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

/// <param name="Id">Null for a dry run.</param>
internal sealed record ImportResponse(
    int? Id,
    int Added,
    int Updated,
    int Unchanged,
    int Skipped,
    IReadOnlyList<string> Files,
    DateTime ImportedAt, string ImportedBy,
    DateTime? UndoneAt,
    IReadOnlyList<TableReading> Tables,
    IReadOnlyList<AnalysisWarning> Notes);

internal sealed record UndoResponse(int Removed, int Restored, IReadOnlyList<AnalysisWarning> Notes);

internal static class ImportRoutes
{
    private const int PageSize = 100;

    private static readonly string[] OwnOptions = ["name", "product", "dataThrough", "nevadaAges", "skipBadRows", "dryRun"];

    public static string SkippedPath(int id, string extension) => $"/api/v1/imports/{id}/skipped.{extension}";

    public static void MapImports(this RouteGroupBuilder api)
    {
        api.MapPost("/imports", ImportAsync)
            .Accepts<Stream>("application/octet-stream", "*/*")
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
            .WithSummary("Stores a file, whole or not at all. The body is the file.")
            .WithDescription($"The query also takes {string.Join(", ", ReadOptions.Names)}, as 'fleetrel import' does.");
        api.MapGet("/imports", async (FleetStore store, int skip = 0) =>
            TypedResults.Ok((await store.ImportsAsync(Math.Max(0, skip), PageSize)).ConvertAll(Describe)))
            .WithSummary($"Lists {PageSize} imports, the newest first.");
        api.MapGet("/imports/{id:int}", GetAsync).WithSummary("What an import did, and how it read its file.");
        api.MapGet("/imports/{id:int}/skipped.{extension}", SkippedAsync).WithSummary("The rows that it skipped, with the reasons, as csv or xlsx.");
        api.MapDelete("/imports/{id:int}", UndoAsync)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .WithSummary("Undoes it. With discard=true, what people have logged or edited on its records goes too.");
    }

    public static ImportResponse Describe(Import import) => new(
        import.Id, import.Added, import.Updated, import.Unchanged, import.Skipped, import.FileNames, import.ImportedAt, import.ImportedBy, import.UndoneAt,
        import.ReadAccount().Tables, import.ReadAccount().Notes);

    private static ProblemHttpResult NoSuchImport(int id) => Problems.NotFound($"There is no import {id}. GET /api/v1/imports lists them.");

    private static async Task<Results<Created<ImportResponse>, Ok<ImportResponse>>> ImportAsync(
        HttpRequest request, FleetStore store, string? name, string? product, string? dataThrough, string? nevadaAges, bool skipBadRows = false,
            bool dryRun = false)
    {
        if (request.Query.Keys.Except([.. OwnOptions, .. ReadOptions.Names]).FirstOrDefault() is { } odd)
        {
            throw new SettingException(
                odd, $"{request.Query[odd]}", $"There is no such option. Use {string.Join(", ", OwnOptions.Concat(ReadOptions.Names))}.");
        }

        var reading = ReadOptions.Names.SelectMany(option => request.Query[option].OfType<string>(), (option, text) => (option, text))
            .Aggregate(new ReadOptions(), (options, given) => options.With(given.option, given.text));

        // DataFile has its own limit, with a message that says what to do.
        name = string.IsNullOrWhiteSpace(name) ? "upload" : name;
        DataFile.CheckLength(name, request.ContentLength ?? 0);
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        using var file = await DataFile.ReceiveAsync(name, request.Body, null, request.HttpContext.RequestAborted);
        var options = new ImportOptions(product, dataThrough, dryRun) { NevadaAges = nevadaAges, SkipBadRows = skipBadRows, Reading = reading };
        var response = Describe((await store.ImportAsync([file], options)).Import);
        return dryRun ? TypedResults.Ok(response with { Id = null }) : TypedResults.Created($"/api/v1/imports/{response.Id}", response);
    }

    private static async Task<Results<Ok<ImportResponse>, ProblemHttpResult>> GetAsync(int id, FleetStore store) =>
        await store.FindImportAsync(id) is { } import ? TypedResults.Ok(Describe(import)) : NoSuchImport(id);

    private static async Task<Results<FileStreamHttpResult,
        ProblemHttpResult>> SkippedAsync(int id, string extension, FleetStore store, CancellationToken cancel) =>
        await store.SkippedRowsAsync(id) is [_, ..] tables
            ? await ExportRoutes.DownloadAsync($"import-{id}-skipped.{extension}", (stream, format) =>
                tables.Select(t => t.ToTable()).WriteAsync(stream, format, cancel))
            : Problems.NotFound($"There is no import {id}, or it skipped no rows.");

    private static async Task<Results<Ok<UndoResponse>, ProblemHttpResult>> UndoAsync(int id, FleetStore store, bool discard = false)
    {
        if (await store.FindImportAsync(id) is null)
        {
            return NoSuchImport(id);
        }

        var result = await store.UndoImportAsync(id, discard);
        return TypedResults.Ok(new UndoResponse(result.Removed, result.Restored, result.Notes));
    }
}
