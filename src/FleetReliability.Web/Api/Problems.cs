using FleetReliability.Intake;
using FleetReliability.Store.Records;
using FleetReliability.Warranty.Settings;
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
            return Refusal(refusal);
        }
        catch (SettingException refusal)
        {
            return Refusal(InputException.Of(refusal));
        }
    }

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
        });

    private sealed record BadRow(long? Line, string? Column, string Message, string? Table);
}
