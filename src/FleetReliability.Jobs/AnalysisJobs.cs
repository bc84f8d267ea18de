using System.Text.Json;
using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;
using Hangfire;

namespace FleetReliability.Jobs;

/// <summary>
/// The jobs. Hangfire delivers at least once, so each is safe to repeat. It stores their names and arguments, so those must not change.
/// A failure is not retried: the same records would fail again, and the reason belongs on the page at once.
/// </summary>
[AutomaticRetry(Attempts = 0)]
internal sealed class AnalysisJobs(FleetStore store, IBackgroundJobClient jobs, AnalysisQueue queue, ServiceSettings settings)
{
    [JobDisplayName("Run analysis {0}")]
    public Task AnalyseAsync(int id) => RecordingFailureAsync(id, "The analysis could not be run", async () =>
    {
        await store.StartAnalysisAsync(id);
        if (await store.FindAnalysisAsync(id) is { Fingerprint: null } analysis)
        {
            var (lastUnitId, history) = (await store.LastUnitIdAsync(), await store.HistoryAsync(analysis.ProductId));
            var options = JsonSerializer.Deserialize<AnalysisOptions>(analysis.Options, AnalysisJson.Options)!;
            var result = FleetAnalysis.Run(history, analysis.AsOf, WarrantyTerms.Parse(analysis.Warranty), options, await store.EarlierAsync(analysis));
            result = result with { Warnings = [.. DataAge.Warnings(analysis, history), .. result.Warnings] };
            await store.StoreResultAsync(id, result, history.AsOf(analysis.AsOf).Fingerprint(), lastUnitId);
        }

        jobs.Enqueue<AnalysisJobs>(job => job.PublishAsync(id));
    });

    [JobDisplayName("Publish the report of analysis {0}")]
    public Task PublishAsync(int id) => RecordingFailureAsync(id, "The report could not be published", async () =>
    {
        if (await store.FindAnalysisAsync(id) is { Status: not AnalysisStatus.Done } analysis && await store.ResultAsync(id) is { } result)
        {
            var report = ManagementReport.Of([result], Identity(analysis)) with { Letterhead = await store.LetterheadAsync() };
            await store.StoreReportAsync(analysis, result, report.ToPdf(), hasFolder: settings.ReportFolder is not null);
        }
    });

    [JobDisplayName("Request the scheduled analysis of product {0}")]
    [AutomaticRetry(Attempts = 3)]
    public Task RequestScheduledAsync(int productId) => queue.RequestAsync(productId, scheduled: true);

    /// <summary>What tells one stored analysis from another.</summary>
    public static string Identity(Analysis analysis) =>
        $"Analysis {analysis.Id}, requested {analysis.RequestedAt:yyyy-MM-dd HH:mm} UTC and run by FleetReliability {analysis.ProgramVersion} "
        + $"on records with fingerprint {analysis.Fingerprint?[..12]}.";

    private async Task RecordingFailureAsync(int id, string lead, Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (Exception fault)
        {
            await store.FailAnalysisAsync(id, $"{lead}: {fault.GetBaseException().Message}");
            throw;
        }
    }
}
