using FleetReliability.Web.Api;

namespace FleetReliability.Web.Access;

/// <summary>Keeps the pages out of frames and caches, and other sites' scripts out of the pages.</summary>
internal static class SecurityHeaders
{
    // Charts and swatches carry their colours in style attributes.
    private const string Policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; "
        + "base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public static Task AddAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            (headers.XContentTypeOptions, headers.XFrameOptions, headers["Referrer-Policy"]) = ("nosniff", "DENY", "same-origin");

            // A browser's PDF viewer does not work under the pages' policy.
            headers.ContentSecurityPolicy = context.Request.IsForScript() ? "frame-ancestors 'none'" : Policy;
            headers.TryAdd("Cache-Control", "no-store");
            if (context.Request.IsHttps)
            {
                headers.StrictTransportSecurity = "max-age=31536000";
            }

            return Task.CompletedTask;
        });
        return next(context);
    }
}
