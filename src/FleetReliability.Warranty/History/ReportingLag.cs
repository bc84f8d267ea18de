namespace FleetReliability.Warranty.History;

/// <summary>Notices when returns are reported late enough for the most recent failures to be missing.</summary>
internal static class ReportingLag
{
    private const int DaysWorthAWarning = 3;

    public static AnalysisWarning? Check(FleetExposure fleet)
    {
        var mean = fleet.Failures.Select(failure => failure.Record.Reported?.DayNumber - failure.Record.Failed.DayNumber).Average();
        return mean is >= DaysWorthAWarning
            ? new AnalysisWarning(
                "late-reports",
                $"Returns are reported {Phrase.Counted((long)Math.Round(mean.Value), "day")} after the failure on average, so the latest "
                + "failures are not on file yet. They are in neither the fit nor the forecast, which will run low.")
            : null;
    }
}
