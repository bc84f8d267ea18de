using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Web.Access;
using FleetReliability.Web.Api;
using FleetReliability.Web.Shell;
using Hangfire;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;

namespace FleetReliability.Web;

/// <summary>Puts the pages, the API and Hangfire's dashboard into a host.</summary>
internal static class FleetWeb
{
    public static IServiceCollection AddFleetWeb(this IServiceCollection services, FleetStore store, ServiceSettings settings)
    {
        services.AddRazorComponents().AddInteractiveServerComponents();
        return services
            .AddAccess(store, settings)
            .ConfigureHttpJsonOptions(json => ConfigureJson(json.SerializerOptions))
            .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
            .AddProblemDetails()
            .AddOpenApi(openApi => openApi.AddDocumentTransformer(DescribeAsync))
            .AddSingleton<StoreWatcher>()
            .AddHostedService(provider => provider.GetRequiredService<StoreWatcher>());
    }

    public static void MapFleetWeb(this WebApplication app)
    {
        app.Use(SecurityHeaders.AddAsync).UseExceptionHandler().Use(Problems.CatchAsync);
        app.UseStatusCodePagesWithReExecute("/not-found", createScopeForStatusCodePages: true);
        app.UseWhen(context => context.Request.IsForScript() || !HttpMethods.IsGet(context.Request.Method), others => others.UseStatusCodePages());
        app.UseAccess();

        app.MapStaticAssets().AllowAnonymous();
        app.MapRazorComponents<Document>().AddInteractiveServerRenderMode();
        app.MapHangfireDashboard("/hangfire", new DashboardOptions { DashboardTitle = "Jobs", DisplayStorageConnectionString = false, Authorization = [] })
            .Needs(Role.Admin);
        app.MapOpenApi();
        app.MapGet("/healthz", CheckHealthAsync).AllowAnonymous().WithSummary("200 while the store answers and a job server is running, or else 503.");

        // Reading needs a viewer and anything else an engineer, unless a route names its role.
        var api = app.MapGroup("/api/v1");
        ((IEndpointConventionBuilder)api).Finally(route =>
        {
            var reads = route.Metadata.OfType<IHttpMethodMetadata>().Single().HttpMethods.All(HttpMethods.IsGet);
            if (!route.Metadata.OfType<IAuthorizeData>().Any())
            {
                route.Metadata.Add(new AuthorizeAttribute(reads ? nameof(Role.Viewer) : nameof(Role.Engineer)));
            }
        });
        api.MapProducts();
        api.MapImports();
        api.MapRecords();
        api.MapLists();
        api.MapMechanisms();
        api.MapWarranties();
        api.MapHealth();
        api.MapExports();
        api.MapAnalyses();
        api.MapCloses();
    }

    private static void ConfigureJson(JsonSerializerOptions json)
    {
        AnalysisJson.Configure(json);
        json.TypeInfoResolver = json.TypeInfoResolver!.WithAddedModifier(ProductResponse.AddOptionKeys);
    }

    private static async Task<Results<ContentHttpResult, ProblemHttpResult>> CheckHealthAsync(Unattended service, JobStorage jobs)
    {
        await service.Store.ReadAsync(db => db.Products.AnyAsync());
        return jobs.HasLiveServer() ? TypedResults.Text("ok") : TypedResults.Problem(
            "No job server is running, so analyses and reports wait. Check the disk, or start 'fleetrel worker'.",
            statusCode: StatusCodes.Status503ServiceUnavailable);
    }

    private static Task DescribeAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancel)
    {
        (document.Info.Title, document.Servers) = ("FleetReliability", [new() { Url = "/" }]);
        document.AddComponent<IOpenApiSecurityScheme>("key", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference("key", document)] = [] }];
        return Task.CompletedTask;
    }
}
