using System.Security.Claims;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace FleetReliability.Web.Access;

/// <summary>An <see cref="Actor"/> as ASP.NET Core carries it, in a cookie and from a request to its circuit.</summary>
internal static class ActorClaims
{
    public const string Cookie = CookieAuthenticationDefaults.AuthenticationScheme;

    public static ClaimsPrincipal Principal(this Actor actor) => new(new ClaimsIdentity(
        [new(ClaimTypes.Name, actor.Name), new(ClaimTypes.Role, $"{actor.Role}"), new(ClaimTypes.Hash, actor.Proof)], $"{actor.Kind}"));

    public static Actor? Actor(this ClaimsPrincipal? principal) => principal?.Identity is { AuthenticationType: { } kind, Name: { } name }
        ? new(Enum.Parse<ActorKind>(kind), name, Enum.Parse<Role>(principal.FindFirstValue(ClaimTypes.Role)!), principal.FindFirstValue(ClaimTypes.Hash)!)
        : null;

    public static Task StartSessionAsync(this HttpContext context, Actor actor) => context.SignInAsync(Cookie, actor.Principal());
}
