using System.Text.Json;

namespace FleetReliability.Warranty.Tests.Stages;

public class ProgressTests
{
    public static TheoryData<AnalysisStage> Stages => [.. Enum.GetValues<AnalysisStage>()];

    [Fact]
    public void Each_stage_reports_in_turn_from_nothing_to_all_and_the_result_is_the_same()
    {
        var reports = new List<AnalysisProgress>();

        var analysis = Run(new Listener(reports.Add), CancellationToken.None);

        Assert.Equal(reports.OrderBy(report => report.Stage).ThenBy(report => report.Share), reports);
        Assert.Equal(Enum.GetValues<AnalysisStage>(), reports.Where(r => r.Share == 0).Select(r => r.Stage));
        Assert.Equal(Enum.GetValues<AnalysisStage>(), reports.Where(r => r.Share == 1).Select(r => r.Stage));
        Assert.Equal(Json(Run(progress: null, CancellationToken.None)), Json(analysis));
    }

    [Theory]
    [MemberData(nameof(Stages))]
    public void A_stage_that_is_cancelled_as_it_begins_goes_no_further(AnalysisStage stage)
    {
        using var cancellation = new CancellationTokenSource();
        AnalysisProgress? last = null;
        var listener = new Listener(report =>
        {
            last = report;
            if (report.Stage == stage)
            {
                cancellation.Cancel();
            }
        });

        var fault = Assert.ThrowsAny<OperationCanceledException>(() => Run(listener, cancellation.Token));

        Assert.Equal(new AnalysisProgress { Stage = stage, Share = 0 }, last);
        Assert.Equal(cancellation.Token, fault.CancellationToken);
    }

    [Fact]
    public void A_fault_in_the_listener_arrives_as_it_is_from_any_thread()
    {
        var listener = new Listener(report => ArgumentOutOfRangeException.ThrowIfEqual(
            report, new AnalysisProgress { Stage = AnalysisStage.Outcomes, Share = 0.5 }));

        Assert.Throws<ArgumentOutOfRangeException>(() => Run(listener, CancellationToken.None));
    }

    [Fact]
    public async Task An_analysis_ends_on_a_scheduler_with_one_thread()
    {
        var oneThread = new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler;

        var analysis = await Task.Factory
            .StartNew(() => Run(null, CancellationToken.None), CancellationToken.None, TaskCreationOptions.None, oneThread)
            .WaitAsync(TimeSpan.FromMinutes(2));

        Assert.Equal(2, analysis.Backtest.Forecasts.Count);
    }

    private static string Json(ProductAnalysis analysis) => JsonSerializer.Serialize(analysis, AnalysisJson.Options);

    private static ProductAnalysis Run(IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        var options = Valves.Options with { Backtests = 2 };
        return FleetAnalysis.Run(Valves.History, Valves.AsOf, Valves.Warranty, options, null, progress, cancellation);
    }

    private sealed class Listener(Action<AnalysisProgress> hear) : IProgress<AnalysisProgress>
    {
        public void Report(AnalysisProgress value) => hear(value);
    }
}
