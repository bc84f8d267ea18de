using FleetReliability.Store;
using FleetReliability.Warranty;
using FleetReliability.Web.Api;
using FleetReliability.Web.Shell;
using Hangfire;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace FleetReliability.Web;

/// <summary>Puts the pages, the API and Hangfire's dashboard into a host.</summary>
internal static class FleetWeb
{
    public static IServiceCollection AddFleetWeb(this IServiceCollection services)
    {
        services.AddRazorComponents().AddInteractiveServerComponents();
        return services
            .ConfigureHttpJsonOptions(json => AnalysisJson.Configure(json.SerializerOptions))
            .AddProblemDetails()
            .AddOpenApi()
            .AddSingleton<StoreWatcher>()
            .AddHostedService(provider => provider.GetRequiredService<StoreWatcher>());
    }

    public static void MapFleetWeb(this WebApplication app)
    {
        app.UseExceptionHandler();
        app.Use(LocalOnly.GuardAsync);
        app.UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true);
        app.UseWhen(context => context.Request.Path.StartsWithSegments("/api"), api => api.UseStatusCodePages());
        app.UseAntiforgery();

        app.MapStaticAssets();
        app.MapRazorComponents<Document>().AddInteractiveServerRenderMode();
        app.MapHangfireDashboard("/hangfire", new DashboardOptions { DashboardTitle = "Jobs", DisplayStorageConnectionString = false });
        app.MapOpenApi();
        app.MapGet("/healthz", async (FleetStore store) =>
        {
            await store.ReadAsync(db => db.Products.AnyAsync());
            return TypedResults.Text("ok");
        });

        var api = app.MapGroup("/api/v1").AddEndpointFilter(Problems.RefuseBadInputAsync);
        api.MapProducts();
        api.MapImports();
        api.MapRecords();
        api.MapMechanisms();
        api.MapExports();
        api.MapAnalyses();
    }
}
