using System.Diagnostics;
using System.Text.Json;
using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;
using FleetReliability.Store;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;
using Hangfire;
using Hangfire.Server;
using Microsoft.Extensions.Logging;

namespace FleetReliability.Jobs;

/// <summary>
/// The jobs. Hangfire delivers at least once, so each is safe to repeat. It stores their names and arguments, so those must not change.
/// A failure is not retried: the same records would fail again, and the reason belongs on the page at once.
/// </summary>
[AutomaticRetry(Attempts = 0)]
internal sealed partial class AnalysisJobs(Unattended service, ServiceSettings settings, ILogger<AnalysisJobs> log)
{
    // One that takes its process down, as by running out of memory, must not take down every worker in turn for ever.
    private const int MostStarts = 6;

    private readonly FleetStore store = service.Store;

    /// <summary>What tells one stored analysis from another.</summary>
    public static string Identity(Analysis analysis) =>
        $"Analysis {analysis.Id}, requested {analysis.RequestedAt:yyyy-MM-dd HH:mm} UTC and run by FleetReliability {analysis.ProgramVersion} "
        + $"on records with fingerprint {analysis.Fingerprint?[..12]}.";

    [JobDisplayName("Run and publish analysis {0}")]
    public async Task AnalyseAsync(int id)
    {
        try
        {
            await store.StartAnalysisAsync(id);
            if (await store.FindAnalysisAsync(id) is { Status: not AnalysisStatus.Done } analysis)
            {
                var since = Stopwatch.StartNew();
                await (analysis.Starts > MostStarts
                    ? throw new InvalidOperationException($"It was cut off {MostStarts} times. Check the server's memory and log.")
                    : analysis.Fingerprint is null ? RunAsync(analysis) : Task.CompletedTask);
                if (await PublishAsync((await store.FindAnalysisAsync(id))!) is { } product)
                {
                    LogDone(id, product, since.Elapsed.TotalSeconds);
                }
            }
        }
        catch (StoreException outage)
        {
            LogPutOff(id, outage.Message);
        }
        catch (Exception fault)
        {
            await store.FailAnalysisAsync(id, $"The analysis could not be run: {fault.GetBaseException().Message}");
            throw;
        }
    }

    /// <param name="context">Is filled in by Hangfire.</param>
    [JobDisplayName("Request the scheduled analysis of product {0}")]
    [AutomaticRetry(Attempts = 10)]
    public async Task RequestScheduledAsync(int productId, PerformContext? context)
    {
        if (await store.AnalysesAsync(productId, 0, 1, onlyScheduled: true) is not [var last] || !(last.RequestedAt >= context?.BackgroundJob.CreatedAt))
        {
            await service.Queue.RequestAsync(productId, scheduled: true);
        }
    }

    private async Task RunAsync(Analysis analysis)
    {
        var options = JsonSerializer.Deserialize<AnalysisOptions>(analysis.Options, AnalysisJson.Options)!;
        var lastUnitId = await store.LastUnitIdAsync();
        var history = await store.HistoryLikeAsync(analysis.ProductId, options.Like);
        var fingerprint = Task.Run(() => Lineage.Fingerprint(history, analysis.AsOf));
        var result = FleetAnalysis.Run(history, analysis.AsOf, WarrantyTerms.Parse(analysis.Warranty), options, await store.EarlierAsync(analysis));
        var warnings = DataAge.Warnings(analysis, history).Concat(UnusedWarranty.Warnings(history)).Concat(result.Warnings);
        result = result with { Warnings = [.. warnings.OrderBy(warning => warning.Code != WarningCodes.DoubtfulValue)] };
        await store.StoreResultAsync(analysis.Id, result, await fingerprint, lastUnitId);
    }

    // The product's name, or null if another job got there first.
    private async Task<string?> PublishAsync(Analysis analysis)
    {
        var result = (await store.ResultAsync(analysis.Id))!;
        var report = ManagementReport.Of([result], Identity(analysis)) with { Letterhead = await store.LetterheadAsync() };
        return await store.StoreReportAsync(analysis, result, report.ToPdf(), hasFolder: settings.ReportFolder is not null) ? result.Name : null;
    }

    [LoggerMessage(LogLevel.Information, "Analysis {Id} of {Product} is done, in {Seconds:0.0} s.")]
    private partial void LogDone(int id, string product, double seconds);

    [LoggerMessage(LogLevel.Warning, "Analysis {Id} will be queued again. {Reason}")]
    private partial void LogPutOff(int id, string reason);
}
