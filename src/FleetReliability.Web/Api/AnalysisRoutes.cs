using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Web.Access;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

internal sealed record AcceptedAnalysis(int Id);

/// <param name="Result">The JSON as it was stored, so that it reads the same in every release.</param>
internal sealed record AnalysisResponse(int Id, AnalysisStatus Status, DateOnly AsOf, DateTime RequestedAt, string? Error, JsonElement? Result);

internal static class AnalysisRoutes
{
    public const string SummaryPath = "/api/v1/fleet/report.pdf";
    private static readonly string[] Fields = ["asOf"];

    public static string ReportPath(int id) => $"/api/v1/analyses/{id}/report.pdf";

    public static void MapAnalyses(this RouteGroupBuilder api)
    {
        api.MapPost("/products/{name}/analyses", RequestAsync).TakesFields("Queues an analysis.", Fields);
        api.MapPost("/products/{name}/what-if", WhatIfAsync).TakesFields("Tries changes on the forecast, and stores nothing.", WhatIf.Names).Needs(Role.Viewer);
        api.MapGet("/analyses/{id:int}", GetAsync).WithSummary("An analysis's status and, once it has run, its result.");
        api.MapGet("/analyses/{id:int}/report.pdf", GetReportAsync)
            .Produces<Stream>(contentType: "application/pdf")
            .WithSummary("The management report of a finished analysis.");
        api.MapGet("/fleet/report.pdf", async (FleetStore store, HttpResponse response) =>
            Pdf(response, $"fleet-{store.Today.Iso()}.pdf", await store.SummaryAsync()))
            .Produces<Stream>(contentType: "application/pdf")
            .WithSummary("One document with every product's latest analysis.");
    }

    /// <summary>A browser shows it, and saves it under this name.</summary>
    public static FileContentHttpResult Pdf(HttpResponse response, string name, byte[] pdf)
    {
        var disposition = new Microsoft.Net.Http.Headers.ContentDispositionHeaderValue("inline");
        disposition.SetHttpFileName(name);
        response.Headers.ContentDisposition = disposition.ToString();
        return TypedResults.File(pdf, "application/pdf");
    }

    private static async Task<Results<Accepted<AcceptedAnalysis>, ProblemHttpResult>> RequestAsync(
        string name, HttpRequest request, FleetStore store, AnalysisQueue queue)
    {
        if (await store.FindProductAsync(request.ProductName(name)) is not { } product)
        {
            return Problems.NoSuchProduct(name);
        }

        var asOf = (await request.FieldsAsync(Fields)).GetValueOrDefault("asOf")?.Trim() is { Length: > 0 } text
            ? Phrase.ReadIsoDate(text) ?? throw new InputException(default, "asOf", $"{InputProblem.Quote(text)} is not a date. Write it like 2025-03-31.")
            : (DateOnly?)null;
        var id = await queue.RequestAsync(product.Id, asOf);
        return TypedResults.Accepted($"/api/v1/analyses/{id}", new AcceptedAnalysis(id));
    }

    private static async Task<Results<Ok<WhatIfAnswer>, ProblemHttpResult>> WhatIfAsync(
        string name, HttpRequest request, FleetStore store, CancellationToken aborted)
    {
        if (await store.FindProductAsync(request.ProductName(name)) is not { } product)
        {
            return Problems.NoSuchProduct(name);
        }

        var study = await store.StudyAsync(product, aborted);
        return TypedResults.Ok(await study.AskAsync(await request.FieldsAsync(), aborted));
    }

    private static async Task<Results<Ok<AnalysisResponse>, ProblemHttpResult>> GetAsync(int id, FleetStore store) =>
        await store.FindAnalysisAsync(id) is { } found
            ? TypedResults.Ok(new AnalysisResponse(
                id, found.Status, found.AsOf, found.RequestedAt, found.Error, await store.ResultJsonAsync(id) is { } json ? JsonElement.Parse(json) : null))
            : Problems.NotFound($"There is no analysis {id}.");

    private static async Task<Results<FileContentHttpResult, ProblemHttpResult>> GetReportAsync(int id, FleetStore store, HttpResponse response)
    {
        if (await store.FindReportAsync(id) is not { } pdf)
        {
            return Problems.NotFound($"Analysis {id} has no report. There is one once GET /api/v1/analyses/{id} gives the status 'done'.");
        }

        return Pdf(response, DeliveryJobs.FileName((await store.FindAnalysisAsync(id))!, (await store.ResultAsync(id))!), pdf);
    }
}
