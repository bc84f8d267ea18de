using System.Net;
using FleetReliability.Intake;
using MailKit.Security;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace FleetReliability.Jobs;

internal sealed record MailSettings(string Host, int Port, SecureSocketOptions Security, MailboxAddress From, string? User, string? Password);

/// <summary>What an operator sets in appsettings.json or the environment. docs/operations.md lists them.</summary>
internal sealed record ServiceSettings
{
    /// <summary>Null where no server is set.</summary>
    public MailSettings? Mail { get; init; }

    public string? ReportFolder { get; init; }

    /// <summary>The address at which people reach the pages, for links in mails.</summary>
    public Uri? PublicUrl { get; init; }

    /// <summary>How long a product's records must rest before they are analysed again.</summary>
    public TimeSpan Quiet { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>The wait before a failed delivery's second attempt.</summary>
    public TimeSpan RetryAfter { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>How many jobs this process runs at a time. With none, it leaves them to others.</summary>
    public int Workers { get; init; } = Math.Min(Environment.ProcessorCount, 4);

    /// <summary>How long a request's or a page's change waits for another.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>For each user or key, and for each address that has not signed in.</summary>
    public int RequestsPerMinute { get; init; } = 60_000;

    /// <summary>The reverse proxies, besides this machine, that are believed about the caller's address and scheme.</summary>
    public IReadOnlyList<IPAddress> TrustedProxies { get; init; } = [];

    /// <exception cref="InputException">A setting is unknown, or cannot take its value.</exception>
    public static ServiceSettings Read(IConfiguration configuration)
    {
        var (given, defaults) = (new SettingReader(configuration), new ServiceSettings());
        var security = given.Read(
            "Mail:Security",
            text => text.ToLowerInvariant() switch
            {
                "starttls" => SecureSocketOptions.StartTls,
                "tls" => SecureSocketOptions.SslOnConnect,
                "none" =>
                SecureSocketOptions.None,
                _ => (SecureSocketOptions?)null
            },
            "Give starttls, tls or none.") ?? SecureSocketOptions.StartTls;
        var (host, user, password) = (given.Text("Mail:Host"), given.Text("Mail:User"), given.Text("Mail:Password"));
        var port = given.Whole("Mail:Port", 1, 65535) ?? security switch { SecureSocketOptions.StartTls => 587, SecureSocketOptions.None => 25, _ => 465 };
        var from = given.Read("Mail:From", text => MailboxAddress.TryParse(text, out var read) && read.Domain != "" ? read : null, "Give a mail address.");
        var settings = new ServiceSettings
        {
            Mail = host is null ? null
                : new(host, port, security, from ?? throw SettingReader.Refuse("Mail:From", "", "Give the sender's address."), user, password),
            ReportFolder = given.Text("ReportFolder") is { } folder ? Path.GetFullPath(folder) : null,
            PublicUrl = given.Read(
                "PublicUrl",
                text => Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" } ? url : null,
                "Give an address with no path, such as https://fleet.example.com."),
            Quiet = given.Whole("QuietSeconds", 0, 86_400) is { } quiet ? TimeSpan.FromSeconds(quiet) : defaults.Quiet,
            RetryAfter = given.Whole("Mail:RetrySeconds", 1, 86_400) is { } retry ? TimeSpan.FromSeconds(retry) : defaults.RetryAfter,
            Workers = given.Whole("Workers", 0, 16) ?? defaults.Workers,
            Patience = given.Whole("WaitSeconds", 1, 3600) is { } wait ? TimeSpan.FromSeconds(wait) : defaults.Patience,
            RequestsPerMinute = given.Whole("RequestsPerMinute", 1, 100_000_000) ?? defaults.RequestsPerMinute,
            TrustedProxies = given.Read(
                "TrustedProxies",
                text => text.Split(',', StringSplitOptions.TrimEntries) is var all && all.All(one => IPAddress.TryParse(one, out _))
                    ? all.Select(IPAddress.Parse).ToList() : null,
                "Give IP addresses with commas between.") ?? [],
        };
        foreach (var (name, _) in configuration.GetSection("Logging").AsEnumerable()
            .Where(setting => setting.Key.Contains(":LogLevel:", StringComparison.OrdinalIgnoreCase)))
        {
            given.Read(name, text => Enum.TryParse<LogLevel>(text, true, out var level) ? level : (LogLevel?)null,
                $"Give one of {string.Join(", ", Enum.GetNames<LogLevel>())}.");
        }

        given.RefuseOthers();
        return settings;
    }
}
