namespace FleetReliability.Warranty.RiskSets;

/// <summary>Returns that failed on one day, and whose delays lie between two numbers of days.</summary>
/// <param name="FailedDayNumber">A <see cref="DateOnly.DayNumber"/>.</param>
internal sealed record DelayRange(int FewestDays, int MostDays, int FailedDayNumber, long Count);

/// <summary>What the report dates say of each return's delay.</summary>
/// <remarks>
/// A batch, such as a dealer's monthly return or a backlog, says only that its reports were not ready at the batch
/// before. Taking its date as each one's own would invent delays, and with them failures yet to be reported.
/// A lot's return counts by its quantity, so that it does not matter on how many rows its failures stand.
/// </remarks>
/// <param name="InBatches">The returns in batches that leave a delay a week or more in doubt.</param>
/// <param name="CompleteThrough">The as-of date, or the last batch's date where most returns come in batches.</param>
internal sealed record ReportBatches(IReadOnlyList<DelayRange> Delays, long InBatches, DateOnly CompleteThrough)
{
    private const int FewestInABatch = 3;
    private const int FewestInABacklog = 10;
    private const int DaysThatMatter = 7;
    private const int BeforeAnyFailure = 0;

    public static ReportBatches Of(IReadOnlyList<CountedFailure> failures, DateOnly asOf)
    {
        var delays = new List<DelayRange>();
        var returns = failures.Sum(failure => (long)failure.Quantity);
        var inBatches = 0L;
        var lastWasVague = false;
        var previousReportDay = BeforeAnyFailure;
        foreach (var report in CountByDates(failures).GroupBy(dated => dated.ReportDayNumber))
        {
            var count = report.Sum(dated => dated.Count);
            var notReadyOn = LastDayNotReady(report.Key, previousReportDay, count, returns);
            var ranges = report.Select(dated => dated.Delay(notReadyOn)).ToList();
            delays.AddRange(ranges);

            lastWasVague = ranges.Exists(range => range.MostDays - range.FewestDays >= DaysThatMatter);
            inBatches += lastWasVague ? count : 0;
            previousReportDay = report.Key;
        }

        // Where batches are the rule, nothing that became ready after the last one can be on file.
        var endsWithABatch = lastWasVague && 2 * inBatches > returns;
        var completeThrough = endsWithABatch ? DateOnly.FromDayNumber(previousReportDay) : asOf;
        return new ReportBatches(delays, inBatches, completeThrough);
    }

    // A lone report is taken to have been made as soon as it was ready. Of a backlog nothing is known.
    private static int LastDayNotReady(int reportDay, int previousReportDay, long count, long allReturns)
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
        var quantities = new int[failures.Count];
        for (var k = 0; k < keys.Length; k++)
        {
            keys[k] = ((long)failures[k].Record.Known.DayNumber << 32) + failures[k].Record.Failed.DayNumber;
            quantities[k] = failures[k].Quantity;
        }

        Array.Sort(keys, quantities);
        var counts = new List<DatedReturns>();
        var count = 0L;
        for (var k = 0; k < keys.Length; k++)
        {
            count += quantities[k];
            if (k + 1 == keys.Length || keys[k + 1] != keys[k])
            {
                counts.Add(new DatedReturns((int)(keys[k] >> 32), (int)keys[k], count));
                count = 0;
            }
        }

        return counts;
    }

    private sealed record DatedReturns(int ReportDayNumber, int FailedDayNumber, long Count)
    {
        public DelayRange Delay(int notReadyOn) => new(
            FewestDays: Math.Max(0, notReadyOn + 1 - FailedDayNumber),
            MostDays: ReportDayNumber - FailedDayNumber,
            FailedDayNumber,
            Count);
    }
}
