using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using FleetReliability.Testing;
using MailKit.Security;
using MimeKit;
using SmtpServer;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace FleetReliability.Jobs.Tests;

/// <summary>A real SMTP server on loopback, which keeps what it is sent.</summary>
internal sealed class Mailbox : IDisposable
{
    private readonly CancellationTokenSource stop = new();

    public MailSettings Settings { get; } = new("127.0.0.1", Scratch.FreePort(), SecureSocketOptions.None, new("Reports", "reports@example.com"), null, null);

    public ConcurrentQueue<MimeMessage> Messages { get; } = [];

    public void Open()
    {
        var services = new SmtpServer.ComponentModel.ServiceProvider();
        services.Add(new Keeper(Messages));
        var options = new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(at => at.Endpoint(new IPEndPoint(IPAddress.Loopback, Settings.Port)));
        _ = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(stop.Token);
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private sealed class Keeper(ConcurrentQueue<MimeMessage> messages) : MessageStore
    {
        public override async Task<SmtpResponse> SaveAsync(
            ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer, CancellationToken cancellationToken)
        {
            messages.Enqueue(await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken));
            return SmtpResponse.Ok;
        }
    }
}
