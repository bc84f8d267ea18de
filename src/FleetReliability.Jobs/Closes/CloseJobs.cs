using FleetReliability.Reports.Content;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Closes;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using Hangfire;
using Hangfire.Server;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace FleetReliability.Jobs.Closes;

/// <summary>Prepares and mails drafts of the close. No job books one. Hangfire stores their names and arguments, so those must not change.</summary>
[AutomaticRetry(Attempts = 0)]
internal sealed partial class CloseJobs(Unattended service, ServiceSettings settings, ILogger<CloseJobs> log)
{
    private readonly FleetStore store = service.Store;

    [JobDisplayName("Prepare close {0}")]
    public async Task PrepareAsync(int id)
    {
        try
        {
            await store.PrepareCloseAsync(id);
        }
        catch (StoreException outage)
        {
            LogPutOff(id, outage.Message);
        }
    }

    /// <summary>Through the end of the month before, in the schedule's time zone.</summary>
    /// <param name="context">Is filled in by Hangfire.</param>
    [JobDisplayName("Request the scheduled draft of the close")]
    [AutomaticRetry(Attempts = 10)]
    public async Task RequestScheduledAsync(PerformContext? context)
    {
        var zone = (await store.CompanyAsync()).CloseSettings().Zone();
        var today = DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(store.UtcNow, zone));
        if (await store.AddScheduledCloseAsync(today.MonthStart().AddDays(-1), context?.BackgroundJob.CreatedAt) is { Status: CloseStatus.Queued } close)
        {
            service.Queue.EnqueueClose(close.Id);
        }
    }

    [JobDisplayName("Mail copy {0} of a close, attempt {1}")]
    public async Task MailAsync(int id, int attempt)
    {
        if (await store.FindAttemptAsync<CloseMail>(id, attempt) is not { } mail || await store.ViewCloseAsync(mail.CloseId) is not { } view)
        {
            return;
        }

        string? error = null;
        try
        {
            var news = view.Statement is null ? "could not be prepared" : view.Standing.ToLowerInvariant();
            var subject = $"Warranty reserve through {view.Close.Through.Iso()}: {news}";
            await settings.SendAsync(mail.Recipient, subject, await BodyAsync(view), $"{view.Close.RequestedAt:yyyyMMddHHmmss}.close.{id}");
        }
        catch (Exception fault)
        {
            error = fault.Message;
            LogNotMailed(mail.CloseId, attempt, error);
        }

        await store.EndAttemptAsync<CloseMail>(id, error, settings.RetryAfter);
    }

    private async Task<BodyBuilder> BodyAsync(CloseView view)
    {
        string?[] paragraphs =
        [
            view.Close.Error,
            .. view.Stale,
            view.Statement?.Headline(),
            .. view.Statement?.LeftOutSentences() ?? [],
            view.Identity,
            settings.PublicUrl is { } site ? $"{site}close/{view.Close.Id}" : null,
        ];
        var body = new BodyBuilder { TextBody = string.Join("\n\n", paragraphs.OfType<string>()) };
        if (view.Statement is not null)
        {
            body.Attachments.Add(view.FileName("pdf"), await view.PdfAsync(store));
            body.Attachments.Add(view.FileName("xlsx"), await view.WorkbookAsync(store));
        }

        return body;
    }

    [LoggerMessage(LogLevel.Warning, "Close {Id} will be queued again. {Reason}")]
    private partial void LogPutOff(int id, string reason);

    [LoggerMessage(LogLevel.Warning, "Close {Id} was not mailed at attempt {Attempt}: {Reason}")]
    private partial void LogNotMailed(int id, int attempt, string reason);
}
