using System.Text.Encodings.Web;
using FleetReliability.Intake;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Records;
using FleetReliability.Warranty.Settings;
using FleetReliability.Web.Access;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Primitives;

namespace FleetReliability.Web.Api;

/// <summary>Errors as problem details.</summary>
internal static class Problems
{
    public static bool IsForScript(this HttpRequest request) =>
        request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments("/openapi") || request.Path == "/healthz";

    /// <summary>Answers for the errors that have a remedy.</summary>
    public static async Task CatchAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception fault) when (!context.Response.HasStarted
            && (fault is InputException or SettingException or BadHttpRequestException || StoreException.Of(fault) is not null))
        {
            var outage = StoreException.Of(fault);
            context.Response.Clear();
            context.Response.Headers.RetryAfter = outage is null ? default(StringValues) : "10";
            await (fault switch
            {
                _ when outage is not null => RespondAsync(context, StatusCodes.Status503ServiceUnavailable, outage.Message),
                AccessException => RespondAsync(context, StatusCodes.Status403Forbidden, fault.Message),
                NewerResultException => RespondAsync(context, StatusCodes.Status409Conflict, fault.Message),
                BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => RespondAsync(
                    context, StatusCodes.Status413PayloadTooLarge, $"The body is over {AccessServices.LargestBody >> 20} MB. Send a file to /api/v1/imports."),
                BadHttpRequestException bad => RespondAsync(context, bad.StatusCode, bad.Message),
                _ => Refusal(fault as InputException ?? InputException.Of((SettingException)fault)).ExecuteAsync(context),
            });
        }
    }

    /// <summary>As a plain page for a person, since it must work without the store, or as problem details for a script.</summary>
    public static Task RespondAsync(HttpContext context, int status, string detail) =>
        $"{context.Request.Headers.Accept}".Contains("text/html", StringComparison.Ordinal)
            ? TypedResults.Text(
                $"""
                <!DOCTYPE html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>FleetReliability</title>
                <link rel="icon" href="/_content/FleetReliability.Web/icon.svg"><link rel="stylesheet" href="/_content/FleetReliability.Web/site.css">
                <main><section class="card narrow"><h1>This page cannot be shown</h1><p>{HtmlEncoder.Default.Encode(detail)}</p>
                <p><a href="/">Start from the fleet</a></p></section></main></html>
                """,
                "text/html; charset=utf-8",
                statusCode: status).ExecuteAsync(context)
            : TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);

    public static ProblemHttpResult NotFound(string detail) => TypedResults.Problem(detail, statusCode: StatusCodes.Status404NotFound);

    public static ProblemHttpResult NoSuchProduct(string name) =>
        NotFound($"There is no product {InputProblem.Quote(name)}. GET /api/v1/products lists them.");

    private static ProblemHttpResult Refusal(InputException refusal) => TypedResults.Problem(
        refusal.Message,
        statusCode: refusal is ConflictException ? StatusCodes.Status409Conflict : StatusCodes.Status422UnprocessableEntity,
        title: refusal is ConflictException ? "Other changes stand in the way, and nothing was changed." : "The input was refused, and nothing was stored.",
        extensions: new Dictionary<string, object?>
        {
            ["rows"] = refusal.Problems.Select(problem => new BadRow(problem.Place.Line, problem.Column, problem.Message, problem.Place.File)).ToList(),
            ["badRows"] = refusal.BadRows,
            ["questions"] = refusal.Questions,
        });

    private sealed record BadRow(long? Line, string? Column, string Message, string? Table);
}
