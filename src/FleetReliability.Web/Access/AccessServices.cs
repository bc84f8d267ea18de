using System.Threading.RateLimiting;
using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Web.Api;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.RateLimiting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace FleetReliability.Web.Access;

/// <summary>Sign-in, roles and the limits on requests. Whatever does not say otherwise needs a viewer.</summary>
internal static class AccessServices
{
    public const int LargestBody = 1 << 20;
    private const int SignInsPerMinute = 60;
    private const int IdleHours = 12;

    public static IServiceCollection AddAccess(this IServiceCollection services, FleetStore store, ServiceSettings settings)
    {
        services.AddDataProtection().SetApplicationName("FleetReliability").PersistKeysToDbContext<FleetDb>();
        services.AddAuthentication(AccessHandler.Name).AddScheme<AuthenticationSchemeOptions, AccessHandler>(AccessHandler.Name, null)
            .AddCookie(cookie => (cookie.Cookie.Name, cookie.ExpireTimeSpan) = ("fleetrel", TimeSpan.FromHours(IdleHours)));
        services.AddAuthorization(rules =>
        {
            foreach (var role in Enum.GetValues<Role>())
            {
                rules.AddPolicy($"{role}", policy => policy.RequireAssertion(asking => asking.User.Actor()?.Role >= role));
            }

            rules.FallbackPolicy = rules.GetPolicy(nameof(Role.Viewer));
        });
        return services
            .AddScoped(_ => new FleetDb(store.Location.Options()))
            .AddSingleton<Gate>()
            .AddScoped(_ => new Caller { Patience = settings.Patience })
            .AddScoped(provider => store.For(provider.GetRequiredService<Caller>()))
            .AddScoped<AnalysisQueue>()
            .AddScoped<Schedules>()
            .AddScoped<CircuitHandler, CircuitAccess>()
            .AddCascadingAuthenticationState()
            .AddAntiforgery(forms => forms.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest)
            .AddRateLimiter(limits => Limit(limits, settings))
            .Configure<KestrelServerOptions>(server => (server.AddServerHeader, server.Limits.MaxRequestBodySize) = (false, LargestBody))
            .Configure<ForwardedHeadersOptions>(proxies =>
            {
                proxies.ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto;
                settings.TrustedProxies.ToList().ForEach(proxies.KnownProxies.Add);
            });
    }

    public static void UseAccess(this WebApplication app)
    {
        app.Use(app.Services.GetRequiredService<Gate>().GuardAsync);
        app.UseForwardedHeaders().UseAuthentication().UseRateLimiter().UseAuthorization().UseAntiforgery();
        app.Use((context, next) =>
        {
            context.RequestServices.GetRequiredService<Caller>().Actor = context.User.Actor();
            return next(context);
        });
    }

    public static T Needs<T>(this T route, Role role)
        where T : IEndpointConventionBuilder => route.RequireAuthorization($"{role}");

    private static void Limit(RateLimiterOptions limits, ServiceSettings settings)
    {
        limits.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, (bool IsSignIn, string Who)>(context => RateLimitPartition.GetFixedWindowLimiter(
            (IsSignIn: HttpMethods.IsPost(context.Request.Method) && context.Request.Path.StartsWithSegments("/sign-in"),
                Who: context.User.Identity?.Name ?? $"from {context.Connection.RemoteIpAddress}"),
            caller => new() { PermitLimit = caller.IsSignIn ? SignInsPerMinute : settings.RequestsPerMinute, Window = TimeSpan.FromMinutes(1) }));
        limits.OnRejected = async (refused, _) =>
        {
            refused.HttpContext.Response.Headers.RetryAfter = "60";
            await Problems.RespondAsync(
                refused.HttpContext,
                StatusCodes.Status429TooManyRequests,
                $"A minute allows {settings.RequestsPerMinute:N0} requests, and {SignInsPerMinute} attempts to sign in. Wait a minute.");
        };
    }
}
