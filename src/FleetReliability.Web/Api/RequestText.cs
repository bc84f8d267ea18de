using System.Text.Json;
using FleetReliability.Intake;
using Microsoft.AspNetCore.Http.Features;

namespace FleetReliability.Web.Api;

/// <summary>Reads a request as the text that a person would type, so that the API meets the same rules as forms and files.</summary>
internal static class RequestText
{
    private const int NameSegment = 4;

    /// <summary>The {name} of /api/v1/products/{name}. Routing leaves %2F encoded but decodes %25, so only the raw path is unambiguous.</summary>
    public static string ProductName(this HttpRequest request, string routed) =>
        routed.Contains('%') && request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0].Split('/') is
        { Length: > NameSegment } segments
            ? Uri.UnescapeDataString(segments[NameSegment])
            : routed;

    /// <summary>The members of a flat JSON object. An empty body has none.</summary>
    /// <exception cref="InputException">The body is anything else.</exception>
    public static async Task<Dictionary<string, string?>> FieldsAsync(this HttpRequest request)
    {
        using var reader = new StreamReader(request.Body);
        var body = await reader.ReadToEndAsync();
        try
        {
            using var json = JsonDocument.Parse(string.IsNullOrWhiteSpace(body) ? "{}" : body, new() { AllowDuplicateProperties = false });
            return json.RootElement.EnumerateObject().ToDictionary(member => member.Name, Text);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw new InputException(default, null, $"The body must be one JSON object. {fault.Message}");
        }
    }

    /// <summary>The same, of which only the <paramref name="known"/> ones are accepted.</summary>
    public static async Task<Dictionary<string, string?>> FieldsAsync(this HttpRequest request, IReadOnlyList<string> known) =>
        await request.FieldsAsync() is var fields && fields.Keys.Except(known).FirstOrDefault() is { } odd
            ? throw new InputException(default, null, $"{InputProblem.Quote(odd)} is not a field here. Use {string.Join(", ", known)}.")
            : fields;

    /// <summary>Documents a route that reads <see cref="FieldsAsync(HttpRequest)"/>.</summary>
    public static RouteHandlerBuilder TakesFields(this RouteHandlerBuilder route, string summary, IEnumerable<string> fields) => route
        .Accepts<Dictionary<string, JsonElement>>(isOptional: true, "application/json")
        .ProducesProblem(StatusCodes.Status422UnprocessableEntity)
        .WithSummary(summary)
        .WithDescription($"The body's keys: {string.Join(", ", fields)}.");

    private static string? Text(JsonProperty member) => member.Value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.String => member.Value.GetString(),
        JsonValueKind.Object or JsonValueKind.Array =>
            throw new InputException(default, member.Name, "This holds a list or an object. Give one string or number."),
        _ => member.Value.GetRawText(),
    };
}
