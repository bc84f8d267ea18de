using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Health;

internal enum GapKind
{
    Sales,
    Returns,
}

/// <summary>A run of months with no record, between months that have many.</summary>
/// <param name="First">The first day of its first month, as <paramref name="Last"/> is of its last.</param>
/// <param name="Expected">What the months beside it would give.</param>
internal sealed record RecordGap(GapKind Kind, DateOnly First, DateOnly Last, double Expected)
{
    public string Key => $"No{Kind}:{First.IsoMonth()}:{Last.IsoMonth()}";

    public string Message =>
        (Kind == GapKind.Sales ? "No unit entered service " : "No return is dated ")
        + (First == Last ? $"in {First.IsoMonth()}" : $"from {First.IsoMonth()} to {Last.IsoMonth()}")
        + FormattableString.Invariant($", where the months on either side suggest about {Expected:N0}.");
}

/// <summary>Finds the months whose export may be missing.</summary>
internal static class RecordGaps
{
    private const int MonthsBeside = 3;

    // Chance leaves a gap where this many are expected once in 3,000 times.
    private const double LeastExpected = 8;

    public static List<RecordGap> Of(FleetHistory history)
    {
        if (history.Chart is { MonthsPerPeriod: > 1 })
        {
            return [];
        }

        var sales = history.Cohorts.Where(cohort => cohort.Dates.InService is not null)
            .Select(cohort => (cohort.Dates.InService!.Value, cohort.Count));
        var returns = history.Failures.Select(record => (record.Failed, record.FromLot ? record.Quantity : 1L));
        return [.. Among(sales, GapKind.Sales), .. Among(returns, GapKind.Returns)];
    }

    // Where the months beside a gap have gaps too, the records come in bursts.
    private static IEnumerable<RecordGap> Among(IEnumerable<(DateOnly Date, long Count)> records, GapKind kind)
    {
        var counts = records.AggregateBy(record => record.Date.MonthStart(), 0L, (sum, record) => sum + record.Count)
            .Where(month => month.Value > 0)
            .ToDictionary();
        var months = counts.Keys.Order().ToList();
        foreach (var (before, after) in months.Zip(months.Skip(1)))
        {
            List<long> Side(DateOnly nearest, int direction) =>
            [
                .. Enumerable.Range(0, MonthsBeside).Select(step => nearest.AddMonths(direction * step))
                    .Where(month => month >= months[0] && month <= months[^1])
                    .Select(month => counts.GetValueOrDefault(month)),
            ];

            var length = after.MonthNumber() - before.MonthNumber() - 1;
            var (earlier, later) = (Side(before, -1), Side(after, 1));
            var rate = Math.Min(earlier.Average(), later.Average());
            var isSteady = earlier.Count + later.Count > MonthsBeside && !earlier.Contains(0) && !later.Contains(0);
            if (isSteady && rate * length >= LeastExpected && rate >= LeastExpected / MonthsBeside)
            {
                yield return new RecordGap(kind, before.AddMonths(1), after.AddMonths(-1), rate * length);
            }
        }
    }
}
