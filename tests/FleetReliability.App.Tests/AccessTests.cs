using System.Net;
using System.Net.Http.Json;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Testing;
using FleetReliability.Web;
using Microsoft.AspNetCore.Components;
using static System.Net.HttpStatusCode;

namespace FleetReliability.App.Tests;

public partial class AccessTests(Databases databases)
{
    // A form sent without its antiforgery token.
    private const string Forged = "/hangfire/recurring/remove";

    private static readonly Role?[] Callers = [null, Role.Viewer, Role.Engineer, Role.Admin];

    [Fact]
    public async Task Every_route_lets_in_the_roles_that_it_should_by_key_and_by_cookie_and_no_others()
    {
        var location = databases.Create(Databases.Sqlite);
        using var server = await Server.StartAsync(location);
        await server.LoadSamplesAsync();
        await server.FinishedAsync(await server.RequestAnalysisAsync());
        var routes = await RoutesAsync(server);
        var store = await FleetStore.OpenAsync(location, TimeProvider.System);
        await Server.RunAsync(
            ["dotnet", Server.Program, "user", "add", "first", "--role", "admin", "--password-stdin", .. Server.Flags(location)], Scratch.Password);

        var wrong = new List<string>();
        foreach (var role in Callers)
        {
            using var browser = Client(server);
            using var script = Client(server);
            if (role is { } given)
            {
                await store.AddUserAsync(given.Name(), given, Scratch.Password);
                Assert.Equal("/", await SignInAsync(browser, given.Name(), "//elsewhere.invalid"));
                script.DefaultRequestHeaders.Authorization = new("Bearer", await store.AddKeyAsync(given.Name(), given));
            }

            foreach (var (method, route) in routes)
            {
                foreach (var client in new[] { browser, script })
                {
                    using var request = new HttpRequestMessage(new HttpMethod(method), Address(route));
                    request.Content = method == "GET" ? null : JsonContent.Create(new { unknown = 1 });
                    using var reply = await client.SendAsync(request);
                    var isKnown = role is not null && (client == script || method == "GET" || !route.StartsWith("/api", StringComparison.Ordinal));
                    var expected = Needs(method, route) is not { } needs ? "in" : !isKnown ? "who" : role < needs || route == Forged ? "no" : "in";
                    var actual = reply.StatusCode == Unauthorized || $"{reply.Headers.Location}".Contains("/sign-in") ? "who"
                        : reply.StatusCode == Forbidden ? "no" : reply.StatusCode < InternalServerError ? "in" : "fault";
                    var leaks = actual != "in" && (await reply.Content.ReadAsStringAsync()).Contains("P-0", StringComparison.Ordinal);
                    wrong.AddRange(
                        actual == expected && !leaks ? [] : [$"{role} {(client == script ? "key" : "cookie")} {method} {route}: {reply.StatusCode}"]);
                }
            }
        }

        Assert.InRange(routes.Count, 60, 200);
        Assert.Equal("", string.Join('\n', wrong));
    }

    [Fact]
    public async Task Sessions_and_keys_end_when_revoked_and_forgeries_large_bodies_and_floods_are_refused()
    {
        var location = databases.Create(Databases.Sqlite);
        var store = await FleetStore.OpenAsync(location, TimeProvider.System);
        await store.AddUserAsync("boss", Role.Admin, Scratch.Password);
        var key = (await CommandLineTests.RunAsync(["key", "add", "erp", "--role", "engineer", .. Server.Flags(location)])).Output.Trim();
        using var server = await Server.StartAsync(location, "RequestsPerMinute=20");
        using var browser = Client(server);

        Assert.Equal(BadRequest, (await browser.PostAsync("/sign-in", Form("boss", ""))).StatusCode);
        Assert.Equal("/units?q=A", await SignInAsync(browser, "boss", "/units?q=A"));
        using var proxied = new HttpRequestMessage(HttpMethod.Get, "/") { Headers = { { "Host", "fleet.invalid" }, { "X-Forwarded-Proto", "https" } } };
        var headers = (await browser.SendAsync(proxied)).Headers;
        Assert.Contains("default-src 'self'", headers.GetValues("Content-Security-Policy").Single(), StringComparison.Ordinal);
        Assert.True(headers.Contains("Strict-Transport-Security") && headers.CacheControl!.NoStore);
        using var forged = new HttpRequestMessage(HttpMethod.Post, "/_blazor/negotiate") { Headers = { { "Origin", "http://other.invalid" } } };
        Assert.Equal(Forbidden, (await browser.SendAsync(forged)).StatusCode);
        Assert.Equal(OK, (await browser.GetAsync("/api/v1/products")).StatusCode);
        await store.EndSessionsAsync("boss");
        Assert.Equal(Unauthorized, (await browser.GetAsync("/api/v1/products")).StatusCode);

        server.Http.DefaultRequestHeaders.Authorization = new("Bearer", key);
        server.Http.DefaultRequestHeaders.ExpectContinue = true;
        await server.CallAsync(RequestEntityTooLarge, "PUT", "products/P", new { pin = new string('x', 1 << 20) });
        var flood = await Task.WhenAll(Enumerable.Range(0, 45).Select(_ => server.Http.GetAsync("/api/v1/products")));
        Assert.Equal([OK, TooManyRequests], flood.Select(reply => reply.StatusCode).Distinct().Order());
        await CommandLineTests.RunAsync(["key", "revoke", "erp", .. Server.Flags(location)]);
        await server.CallAsync(Unauthorized, "GET", "products");
    }

    [Theory]
    [InlineData("""{ "Workers": "many" }""", "Workers")]
    [InlineData("""{ "Mail": { "Hots": "x" } }""", "Mail:Hots")]
    [InlineData("""{ "TrustedProxies": "proxy" }""", "TrustedProxies")]
    [InlineData("""{ "Logging": { "LogLevel": { "Default": "Loud" } } }""", "Logging:LogLevel:Default")]
    [InlineData("""{ "Kestrel": { "Endpoints": { "A": { "Url": "http://127.0.0.1:0" } } } }""", "Kestrel:Endpoints")]
    public async Task A_wrong_setting_stops_the_start_and_is_named(string json, string name)
    {
        using var scratch = new Scratch();
        var (exit, _, errors) = await CommandLineTests.RunAsync("serve", "--data", scratch.PathOf("data"), "--settings", scratch.Write("s.json", json));

        Assert.Equal((2, false), (exit, Directory.Exists(scratch.PathOf("data"))));
        Assert.Contains(name, errors, StringComparison.Ordinal);
    }

    // The rule as the manual states it.
    private static Role? Needs(string method, string route) => route switch
    {
        "/healthz" or "/sign-in" => null,
        "/api/v1/audit" or "/api/v1/closes/{id}/reopen" => Role.Admin,
        "/api/v1/closes/schedule" when method == "PUT" => Role.Admin,
        _ when route.StartsWith("/settings", StringComparison.Ordinal) || route.StartsWith("/hangfire", StringComparison.Ordinal) => Role.Admin,
        "/log" or "/import" or "/returns/{ReturnId:long}" or "/suspensions/{SuspensionId:long}" => Role.Engineer,
        "/products/{Id:int}/unit-warranty" => Role.Engineer,
        "/api/v1/products/{name}/what-if" or "/_blazor/negotiate" => Role.Viewer,
        _ => method == "GET" ? Role.Viewer : Role.Engineer,
    };

    private static async Task<List<(string Method, string Route)>> RoutesAsync(Server server) =>
    [
        .. (await server.Http.GetFromJsonAsync<JsonNode>("/openapi/v1.json"))!["paths"]!.AsObject()
            .SelectMany(path => path.Value!.AsObject(), (path, operation) => (operation.Key.ToUpperInvariant(), path.Key))
            .OrderBy(route => route.Item1 == "DELETE"),
        .. typeof(FleetWeb).Assembly.GetTypes().SelectMany(page => page.GetCustomAttributes<RouteAttribute>()).Select(page => ("GET", page.Template)),
        ("GET", "/openapi/v1.json"), ("GET", "/hangfire"), ("GET", "/hangfire/recurring"), ("POST", Forged), ("POST", "/_blazor/negotiate"),
        ("GET", "/nowhere"),
    ];

    private static string Address(string route) =>
        Parameter()
            .Replace(route, found => found.Value switch { "{name}" => "Pump", "{kind}" => "units", "{extension}" => "csv", "{Kind}" => "life", _ => "1" });

    private static HttpClient Client(Server server) =>
        new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = server.Http.BaseAddress };

    private static FormUrlEncodedContent Form(string name, string token) => new(new Dictionary<string, string>
    {
        ["_handler"] = "sign-in",
        ["__RequestVerificationToken"] = token,
        ["name"] = name,
        ["password"] = Scratch.Password,
    });

    // Where it leads.
    private static async Task<string> SignInAsync(HttpClient browser, string name, string next)
    {
        var token = WebUtility.HtmlDecode(Token().Match(await browser.GetStringAsync("/sign-in")).Groups[1].Value);
        var target = (await browser.PostAsync($"/sign-in?next={Uri.EscapeDataString(next)}", Form(name, token))).Headers.Location!;
        Assert.Equal(browser.BaseAddress!.Authority, target.Authority);
        return target.PathAndQuery;
    }

    [GeneratedRegex("{[^}]+}")]
    private static partial Regex Parameter();

    [GeneratedRegex("__RequestVerificationToken\" value=\"([^\"]+)")]
    private static partial Regex Token();
}
