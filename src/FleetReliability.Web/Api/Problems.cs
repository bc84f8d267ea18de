using FleetReliability.Intake;
using Microsoft.AspNetCore.Http.HttpResults;

namespace FleetReliability.Web.Api;

/// <summary>Errors as problem details.</summary>
internal static class Problems
{
    public static async ValueTask<object?> RefuseBadInputAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (InputException refusal)
        {
            var rows = refusal.Problems.Select(problem => new BadRow(problem.Place.Line, problem.Column, problem.Message)).ToList();
            return TypedResults.Problem(
                refusal.Message,
                statusCode: StatusCodes.Status422UnprocessableEntity,
                title: "The input was refused, and nothing was stored.",
                extensions: new Dictionary<string, object?> { ["rows"] = rows });
        }
    }

    public static ProblemHttpResult NotFound(string detail) => TypedResults.Problem(detail, statusCode: StatusCodes.Status404NotFound);

    public static ProblemHttpResult NoSuchProduct(string name) =>
        NotFound($"There is no product {InputProblem.Quote(name)}. GET /api/v1/products lists them.");

    private sealed record BadRow(long? Line, string? Column, string Message);
}
