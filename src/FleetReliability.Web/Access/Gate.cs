using System.Net;
using FleetReliability.Jobs;
using FleetReliability.Store.Access;
using FleetReliability.Web.Api;

namespace FleetReliability.Web.Access;

/// <summary>Turns away, before anyone is asked who they are, the requests that come from the wrong place.</summary>
internal sealed class Gate(Unattended service, ServiceSettings settings)
{
    public const string NoUsers = "There are no users yet, so FleetReliability serves this machine only.";
    public const string FirstUser = "Add the first with: fleetrel user add NAME --role admin --password-stdin";

    private static readonly string[] ProxyHeaders = ["Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP"];

    private bool hasUsers;

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>The last user cannot be removed, so a yes holds for good.</summary>
    public async ValueTask<bool> HasUsersAsync() => hasUsers || (await service.Store.HasUsersAsync() && (hasUsers = true));

    /// <summary>A foreign Host is how DNS rebinding reads a local service, and a foreign Origin is how another site's page writes to one.</summary>
    public async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        var (request, origin) = (context.Request, context.Request.Headers.Origin.ToString());
        var isOwn = origin == "" || (Uri.TryCreate(origin, UriKind.Absolute, out var site)
            && (site.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase) || site == settings.PublicUrl));
        var isLocal = IsLoopback(request.Host.Host) && context.Connection.RemoteIpAddress is { } caller && IPAddress.IsLoopback(caller)
            && !ProxyHeaders.Any(request.Headers.ContainsKey);
        var refusal = isLocal && isOwn ? null
            : !await HasUsersAsync() ? $"{NoUsers} {FirstUser}"
            : isOwn ? null
            : "The request comes from another site's page. If this is the service's own address behind a proxy, set PublicUrl to it.";
        await (refusal is null ? next(context) : Problems.RespondAsync(context, StatusCodes.Status403Forbidden, refusal));
    }
}
