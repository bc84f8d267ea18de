using MailKit.Net.Smtp;
using MimeKit;

namespace FleetReliability.Jobs;

/// <summary>Hands a mail to the server that the operator has set.</summary>
internal static class Mailing
{
    private const int PatienceMilliseconds = 60_000;

    /// <param name="identity">The same at each attempt. If a crash makes it go twice, a mail program can tell that it is one message.</param>
    public static async Task SendAsync(this ServiceSettings settings, string recipient, string subject, BodyBuilder body, string identity)
    {
        var server = settings.Mail ?? throw new IOException("No mail server is set. Set Mail:Host and Mail:From, and start the service again.");
        using var message = new MimeMessage
        {
            From = { server.From },
            To = { MailboxAddress.Parse(recipient) },
            Subject = subject,
            MessageId = $"{identity}.fleetrel@{server.From.Domain}",
            Body = body.ToMessageBody(),
        };

        using var client = new SmtpClient { Timeout = PatienceMilliseconds };
        await client.ConnectAsync(server.Host, server.Port, server.Security);
        await (server.User is null ? Task.CompletedTask : client.AuthenticateAsync(server.User, server.Password ?? ""));
        await client.SendAsync(message);
        await client.DisconnectAsync(quit: true);
    }
}
