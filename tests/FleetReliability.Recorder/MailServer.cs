using System.Buffers;
using System.Net;
using FleetReliability.Testing;
using SmtpServer;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace FleetReliability.Recorder;

/// <summary>An SMTP server on loopback that takes every mail and keeps none, or leaves the sender waiting.</summary>
internal sealed class MailServer : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly int port = Scratch.FreePort();
    private volatile TaskCompletionSource? stall;

    public MailServer()
    {
        var services = new SmtpServer.ComponentModel.ServiceProvider();
        services.Add(new Inbox(this));
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(at => at.Endpoint(new IPEndPoint(IPAddress.Loopback, port)));
        _ = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(stop.Token);
    }

    public string[] Settings =>
        ["Mail__Host=127.0.0.1", $"Mail__Port={port}", "Mail__Security=none", "Mail__From=fleet@example.com"];

    /// <summary>Stops answering. The task ends once a sender is waiting.</summary>
    public Task StallAsync()
    {
        stall = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        return stall.Task;
    }

    public void Resume() => stall = null;

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private sealed class Inbox(MailServer owner) : MessageStore
    {
        public override async Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken)
        {
            if (owner.stall is { } waiting)
            {
                waiting.TrySetResult();
                await Task.Delay(Timeout.Infinite, cancellationToken);
            }

            return SmtpResponse.Ok;
        }
    }
}
