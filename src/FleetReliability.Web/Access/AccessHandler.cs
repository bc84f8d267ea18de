using System.Text.Encodings.Web;
using FleetReliability.Jobs;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Web.Api;
using FleetReliability.Web.Shell;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace FleetReliability.Web.Access;

/// <summary>Finds who is calling: a key, a signed-in user, or the person at the machine. It asks the store each time, so a removal counts at once.</summary>
internal sealed class AccessHandler(
    Unattended service, Gate gate, IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Access";
    private const string Bearer = "Bearer ";

    private string? Key =>
        $"{Request.Headers.Authorization}" is var given && given.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? given[Bearer.Length..].Trim() : null;

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var actor = Context.GetEndpoint()?.Metadata.GetMetadata<StaticAssetDescriptor>() is not null ? null
            : Key is { } key ? await service.Store.CheckKeyAsync(key)
            : !await gate.HasUsersAsync() ? Actor.Local

            // A cookie travels by itself, so it must not be enough to change anything through the API.
            : Request.IsForScript() && !HttpMethods.IsGet(Request.Method) ? null
            : (await Context.AuthenticateAsync(ActorClaims.Cookie)).Principal.Actor() is { } known ? await service.Store.FindSessionAsync(known.Proof)
            : null;
        return actor is null ? AuthenticateResult.NoResult() : AuthenticateResult.Success(new AuthenticationTicket(actor.Principal(), Name));
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        var wantsPage = !Request.IsForScript() || $"{Request.Headers.Accept}".Contains("text/html", StringComparison.Ordinal);
        if (Key is null && wantsPage && HttpMethods.IsGet(Request.Method))
        {
            Response.Redirect(Links.To("/sign-in", ("next", $"{Request.Path}{Request.QueryString}")));
            return Task.CompletedTask;
        }

        Response.Headers.WWWAuthenticate = Bearer.Trim();
        return Problems.RespondAsync(Context, StatusCodes.Status401Unauthorized, Key is null
            ? "Sign in, or send a key as 'Authorization: Bearer KEY'. An admin makes one in the settings, or with 'fleetrel key add'."
            : "The key is not known, or has been revoked. Ask an admin for another.");
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) => Problems.RespondAsync(
        Context,
        StatusCodes.Status403Forbidden,
        AccessException.Needs(Context.GetEndpoint()!.Metadata.GetOrderedMetadata<IAuthorizeData>().Max(needed => Enum.Parse<Role>(needed.Policy!))));
}
