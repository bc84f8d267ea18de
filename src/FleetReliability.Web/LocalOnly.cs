using System.Net;

namespace FleetReliability.Web;

/// <summary>There is no sign-in, so the service answers only a browser or a script on its own machine.</summary>
internal static class LocalOnly
{
    public const string Reason = "FleetReliability has no sign-in, so it serves this machine only.";

    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP"];

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>A foreign Host is how DNS rebinding reads a local service, and a foreign Origin is how another site's page writes to one.</summary>
    public static Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var origin = request.Headers.Origin.ToString();
        var local = IsLoopback(request.Host.Host)
            && context.Connection.RemoteIpAddress is { } caller && IPAddress.IsLoopback(caller)
            && (origin == "" || origin.Equals($"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase))
            && !ProxyHeaders.Any(request.Headers.ContainsKey);
        return local
            ? next(context)
            : TypedResults.Problem($"{Reason} Open it at 127.0.0.1, with no proxy.", statusCode: StatusCodes.Status403Forbidden)
                .ExecuteAsync(context);
    }
}
