using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Examples;

/// <summary>The examples that set a server up.</summary>
public sealed class ServerExampleTests(Databases databases) : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> SettingsFiles => Example.PlacesOf("json");

    public static TheoryData<string> Proxies => Example.PlacesOf("nginx");

    /// <summary>An unknown setting or a wrong value would stop the start. An empty store sends no mail.</summary>
    [Theory]
    [MemberData(nameof(SettingsFiles))]
    public async Task The_server_starts_with_the_settings_file(string place)
    {
        var file = scratch.PathOf("settings.json");
        await File.WriteAllTextAsync(file, Example.At(place).Text);

        using var server = await Server.StartAsync(databases.Create(Databases.Sqlite), "--settings", file);

        await server.HealthIsAsync(HttpStatusCode.OK);
    }

    [Theory]
    [MemberData(nameof(Proxies))]
    public async Task Behind_nginx_the_service_is_reached_over_TLS_and_knows_it(string place)
    {
        var nginx = Scratch.FindProgram("nginx") ?? "/usr/sbin/nginx";
        Assert.SkipUnless(File.Exists(nginx), "nginx is not installed.");
        var location = databases.Create(Databases.Sqlite);
        var store = await FleetStore.OpenAsync(location, TimeProvider.System);
        await store.AddUserAsync("quality-lead", Role.Admin, Scratch.Password);
        using var server = await Server.StartAsync(location);
        var site = Example.At(place).Text;
        var port = Scratch.FreePort();
        using var certificate = WriteCertificate();
        string[] arguments = ["-p", scratch.Folder, "-e", "stderr", "-c", WriteConfiguration(site, port, server)];
        await Server.RunAsync([nginx, "-t", .. arguments]);

        using var proxy = Process.Start(nginx, arguments);
        try
        {
            using var http = ClientTrusting(certificate);
            http.DefaultRequestHeaders.Host = Regex.Match(site, @"server_name\s+([^;]+);").Groups[1].Value;
            using var reply = await FirstReplyAsync(http, $"https://127.0.0.1:{port}/sign-in");

            Assert.Equal(HttpStatusCode.OK, reply.StatusCode);
            Assert.True(reply.Headers.Contains("Strict-Transport-Security"));
            Assert.Contains("; secure", reply.Headers.GetValues("Set-Cookie").Single(), StringComparison.Ordinal);
        }
        finally
        {
            proxy.Kill();
            await proxy.WaitForExitAsync();
        }
    }

    public void Dispose() => scratch.Dispose();

    private static HttpClient ClientTrusting(X509Certificate2 certificate) => new(new SocketsHttpHandler
    {
        UseProxy = false,
        AllowAutoRedirect = false,
        SslOptions = { RemoteCertificateValidationCallback = (_, shown, _, _) => certificate.Equals(shown) },
    });

    private static Task<HttpResponseMessage> FirstReplyAsync(HttpClient http, string address) =>
        Scratch.EventuallyAsync(async () =>
        {
            try
            {
                return await http.GetAsync(address);
            }
            catch (HttpRequestException fault) when (fault.InnerException is SocketException)
            {
                return null;
            }
        });

    private static string Replace(string text, string part, string replacement)
    {
        Assert.Contains(part, text, StringComparison.Ordinal);
        return text.Replace(part, replacement, StringComparison.Ordinal);
    }

    private X509Certificate2 WriteCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var now = DateTimeOffset.UtcNow;
        var certificate = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        File.WriteAllText(scratch.PathOf("fleet.pem"), certificate.ExportCertificatePem());
        File.WriteAllText(scratch.PathOf("fleet.key"), key.ExportPkcs8PrivateKeyPem());
        return certificate;
    }

    /// <summary>The example as it stands, but for its two ports and the folder of its certificate.</summary>
    private string WriteConfiguration(string site, int port, Server server)
    {
        var settings = JsonNode.Parse(File.ReadAllText(Path.Combine(Scratch.Repository, "appsettings.json")))!;
        site = Replace(site, "listen 443", $"listen 127.0.0.1:{port}");
        site = Replace(site, "/etc/ssl", scratch.Folder);
        site = Replace(site, (string)settings["Urls"]!, $"http://{server.Http.BaseAddress!.Authority}");
        string[] buffers = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

        var file = scratch.PathOf("nginx.conf");
        File.WriteAllText(file, $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events { }
            http {
                access_log off;
                {{string.Join(' ', buffers.Select(kind => $"{kind}_temp_path {kind};"))}}
                {{site}}
            }
            """);
        return file;
    }
}
