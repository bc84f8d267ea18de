namespace FleetReliability.Warranty.RiskSets;

/// <summary>Returns that failed on one day, and whose delays lie between two numbers of days.</summary>
/// <param name="FailedDayNumber">A <see cref="DateOnly.DayNumber"/>.</param>
internal sealed record DelayRange(int FewestDays, int MostDays, int FailedDayNumber, int Count);

/// <summary>What the report dates say of each return's delay.</summary>
/// <remarks>
/// A batch, such as a dealer's monthly return or a backlog, says only that its reports were not ready at the batch
/// before. Taking its date as each one's own would invent delays, and with them failures yet to be reported.
/// A return is one report, whatever its quantity.
/// </remarks>
/// <param name="InBatches">The returns in batches that leave a delay a week or more in doubt.</param>
/// <param name="CompleteThrough">The as-of date, or the last batch's date where most returns come in batches.</param>
internal sealed record ReportBatches(IReadOnlyList<DelayRange> Delays, int InBatches, DateOnly CompleteThrough)
{
    private const int FewestInABatch = 3;
    private const int FewestInABacklog = 10;
    private const int DaysThatMatter = 7;
    private const int BeforeAnyFailure = 0;

    public static ReportBatches Of(IReadOnlyList<CountedFailure> failures, DateOnly asOf)
    {
        var delays = new List<DelayRange>();
        var inBatches = 0;
        var lastWasVague = false;
        var previousReportDay = BeforeAnyFailure;
        foreach (var report in CountByDates(failures).GroupBy(dated => dated.ReportDayNumber))
        {
            var count = report.Sum(dated => dated.Count);
            var notReadyOn = LastDayNotReady(report.Key, previousReportDay, count, failures.Count);
            var ranges = report.Select(dated => dated.Delay(notReadyOn)).ToList();
            delays.AddRange(ranges);

            lastWasVague = ranges.Exists(range => range.MostDays - range.FewestDays >= DaysThatMatter);
            inBatches += lastWasVague ? count : 0;
            previousReportDay = report.Key;
        }

        // Where batches are the rule, nothing that became ready after the last one can be on file.
        var endsWithABatch = lastWasVague && 2 * inBatches > failures.Count;
        var completeThrough = endsWithABatch ? DateOnly.FromDayNumber(previousReportDay) : asOf;
        return new ReportBatches(delays, inBatches, completeThrough);
    }

    // A lone report is taken to have been made as soon as it was ready. Of a backlog nothing is known.
    private static int LastDayNotReady(int reportDay, int previousReportDay, int count, int allReturns)
    {
        if (count < FewestInABatch)
        {
            return reportDay - 1;
        }

        var isBacklog = count >= FewestInABacklog && 4 * count > allReturns;
        return isBacklog ? BeforeAnyFailure : previousReportDay;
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

    private sealed record DatedReturns(int ReportDayNumber, int FailedDayNumber, int Count)
    {
        public DelayRange Delay(int notReadyOn) => new(
            FewestDays: Math.Max(0, notReadyOn + 1 - FailedDayNumber),
            MostDays: ReportDayNumber - FailedDayNumber,
            FailedDayNumber,
            Count);
    }
}
