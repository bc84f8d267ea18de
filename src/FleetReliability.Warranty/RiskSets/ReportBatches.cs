namespace FleetReliability.Warranty.RiskSets;

/// <summary>Returns that failed on one day, and whose delays lie between two numbers of days.</summary>
/// <param name="FailedDay">A <see cref="DateOnly.DayNumber"/>.</param>
internal sealed record DelayRange(int FewestDays, int MostDays, int FailedDay, int Count);

/// <summary>What the report dates say of each return's delay.</summary>
/// <remarks>
/// A batch, such as a dealer's monthly return or a backlog, says only that its reports were not ready at the batch
/// before. Taking its date as each one's own would invent delays, and with them failures yet to be reported.
/// </remarks>
/// <param name="InBatches">The returns in batches that leave a delay a week or more in doubt.</param>
/// <param name="CompleteThrough">The as-of date, or the last batch's date where most returns come in batches.</param>
internal sealed record ReportBatches(IReadOnlyList<DelayRange> Delays, int InBatches, DateOnly CompleteThrough)
{
    private const int FewestInABatch = 3;
    private const int FewestInABacklog = 10;
    private const int DaysThatMatter = 7;

    public static ReportBatches Of(IReadOnlyList<CountedFailure> failures, DateOnly asOf)
    {
        var delays = new List<DelayRange>();
        var inBatches = 0;
        var completeThrough = asOf;
        var previousReportDay = 0;
        foreach (var report in CountByDates(failures).GroupBy(dated => dated.ReportDay))
        {
            var count = report.Sum(dated => dated.Count);
            var notReadyOn = LastDayNotReady(report.Key, previousReportDay, count, failures.Count);
            var ranges = report.Select(dated => dated.Delay(notReadyOn)).ToList();
            delays.AddRange(ranges);

            var isBatch = ranges.Exists(range => range.MostDays - range.FewestDays >= DaysThatMatter);
            inBatches += isBatch ? count : 0;

            // After the latest batch, nothing more can be on file.
            completeThrough = isBatch && 2 * inBatches > failures.Count ? DateOnly.FromDayNumber(report.Key) : asOf;
            previousReportDay = report.Key;
        }

        return new ReportBatches(delays, inBatches, completeThrough);
    }

    // A lone report is taken to have been made as soon as it was ready. Of a backlog nothing is known.
    private static int LastDayNotReady(int reportDay, int previousReportDay, int count, int allReturns)
    {
        var isBacklog = count >= FewestInABacklog && 4 * count > allReturns;
        return count < FewestInABatch ? reportDay - 1 : isBacklog ? 0 : previousReportDay;
    }

    // In the order of the report days, and then of the failure days. Both are packed in one number, to sort quickly.
    private static List<DatedReturns> CountByDates(IReadOnlyList<CountedFailure> failures)
    {
        var keys = new long[failures.Count];
        for (var k = 0; k < keys.Length; k++)
        {
            keys[k] = ((long)failures[k].Record.Known.DayNumber << 32) + failures[k].Record.Failed.DayNumber;
        }

        Array.Sort(keys);
        var counts = new List<DatedReturns>();
        var first = 0;
        for (var next = 1; next <= keys.Length; next++)
        {
            if (next == keys.Length || keys[next] != keys[first])
            {
                counts.Add(new DatedReturns((int)(keys[first] >> 32), (int)keys[first], next - first));
                first = next;
            }
        }

        return counts;
    }

    private sealed record DatedReturns(int ReportDay, int FailedDay, int Count)
    {
        public DelayRange Delay(int notReadyOn) =>
            new(Math.Max(0, notReadyOn + 1 - FailedDay), ReportDay - FailedDay, FailedDay, Count);
    }
}
