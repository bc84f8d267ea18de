using FleetReliability.Reports.Content;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using Hangfire;
using Microsoft.Extensions.Logging;
using MimeKit;

namespace FleetReliability.Jobs;

/// <summary>Saves and mails reports. The store keeps each attempt and says when the next is due, so that a page can show it.</summary>
[AutomaticRetry(Attempts = 0)]
internal sealed partial class DeliveryJobs(Unattended service, ServiceSettings settings, ILogger<DeliveryJobs> log)
{
    private readonly FleetStore store = service.Store;

    /// <summary>Of a report, wherever it goes.</summary>
    public static string FileName(Analysis analysis, ProductAnalysis result) =>
        $"{Phrase.Slug(result.Name)}-{result.AsOf.Iso()}-{analysis.Id}.pdf";

    [JobDisplayName("Deliver copy {0}, attempt {1}")]
    public async Task DeliverAsync(int id, int attempt)
    {
        if (await store.FindAttemptAsync<Delivery>(id, attempt) is not { } delivery)
        {
            return;
        }

        var (analysis, result) = ((await store.FindAnalysisAsync(delivery.AnalysisId))!, (await store.ResultAsync(delivery.AnalysisId))!);
        var (pdf, error) = ((await store.FindReportAsync(analysis.Id))!, (string?)null);
        var fileName = FileName(analysis, result);
        try
        {
            await (delivery.Kind == DeliveryKind.Folder ? SaveAsync(fileName, pdf) : MailAsync(delivery, analysis, result, fileName, pdf));
        }
        catch (Exception fault)
        {
            error = fault.Message;
            LogFailed(analysis.Id, result.Name, delivery.Kind == DeliveryKind.Folder ? "saved to the folder" : "mailed", attempt, error);
        }

        await store.EndAttemptAsync<Delivery>(id, error, settings.RetryAfter);
    }

    [LoggerMessage(LogLevel.Warning, "Analysis {Id} of {Product} was not {How} at attempt {Attempt}: {Reason}")]
    private partial void LogFailed(int id, string product, string how, int attempt, string reason);

    private async Task SaveAsync(string fileName, byte[] pdf)
    {
        var folder = Directory.CreateDirectory(settings.ReportFolder ?? throw new IOException("No folder is set on this server. Set ReportFolder."));
        var path = Path.Combine(folder.FullName, fileName);
        await File.WriteAllBytesAsync($"{path}.part", pdf);
        File.Move($"{path}.part", path, overwrite: true);
    }

    private Task MailAsync(Delivery delivery, Analysis analysis, ProductAnalysis result, string fileName, byte[] pdf)
    {
        var alerts = Phrase.Counted(delivery.NewAlerts.Count, "new alert");
        var body = new BodyBuilder { TextBody = string.Join("\n\n", Paragraphs(delivery, analysis, result)) };
        body.Attachments.Add(fileName, pdf, new ContentType("application", "pdf"));
        var subject = $"{result.Name}: " + (delivery.Kind == DeliveryKind.Alerts ? alerts
            : $"warranty forecast as of {result.AsOf.Iso()}{(delivery.NewAlerts is [] ? "" : $", with {alerts}")}");
        return settings.SendAsync(delivery.Recipient, subject, body, $"{analysis.RequestedAt:yyyyMMddHHmmss}.{delivery.Id}");
    }

    private IEnumerable<string> Paragraphs(Delivery delivery, Analysis analysis, ProductAnalysis result) =>
    [
        .. delivery.NewAlerts.Select(index => $"New alert: {result.Alerts[index].Message}"),
        result.Headline(),
        string.Join('\n', result.KeyFigures().Select(figure => $"{figure.Label}: {figure.Value} ({figure.Detail})")),
        .. result.Findings().Where(finding => finding.Label != Briefing.AlertsLabel).Select(finding => $"{finding.Label}: {finding.Text}"),
        (result.Warnings.Count == 0 ? "The report is attached." : $"The report is attached. Read its {Phrase.Counted(result.Warnings.Count, "caution")} first.")
        + (settings.PublicUrl is { } site ? $"\n{site}products/{analysis.ProductId}/analyses/{analysis.Id}" : ""),
    ];
}
