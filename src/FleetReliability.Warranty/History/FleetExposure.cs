using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.History;

/// <summary>A failure that the fit uses. Its age lies in (Day, Day + 1].</summary>
internal sealed record CountedFailure(FailureRecord Record, DateOnly Start, int Quantity, bool UnderWarranty)
{
    public int Day => Record.Failed.DayNumber - Start.DayNumber;
}

/// <summary>Units that have not come back.</summary>
internal readonly record struct Survivors(DateOnly Start, DateOnly? Retired, long Count)
{
    /// <summary>Their age in days at the end of this date, or at retirement if that came first.</summary>
    public int AgeAt(DateOnly date) => (Retired < date ? Retired.Value : date).DayNumber - Start.DayNumber + 1;
}

/// <summary>A fleet on its as-of date, with every unit counted once: as a failure, or as a survivor.</summary>
internal sealed class FleetExposure
{
    private readonly WarrantyTerms warranty;
    private readonly ObservedPeriod observed;

    /// <param name="history">Already cut back to <paramref name="asOf"/>.</param>
    public FleetExposure(FleetHistory history, DateOnly asOf, WarrantyTerms warranty, ObservedPeriod observed)
    {
        (AsOf, this.warranty, this.observed) = (asOf, warranty, observed);
        var start = new ServiceStart(history);
        var firsts = FirstFailures(history.Failures, start).ToList();
        Failures = [.. firsts.Where(failure => failure.UnderWarranty || observed == ObservedPeriod.Always)];

        var left = FleetHistory.Merge(history.Cohorts.Concat(Failures.Select(failure => new Cohort(failure.Record.Unit, -failure.Quantity))));
        if (left.Any(cohort => cohort.Count < 0) || firsts.Any(failure => failure.Day < 0))
        {
            throw new ArgumentException("Each failure must come from a cohort that holds it, on or after its first day.", nameof(history));
        }

        Survivors =
        [
            .. left.AggregateBy(cohort => (Start: start.Of(cohort.Dates), cohort.Dates.Retired), 0L, (sum, cohort) => sum + cohort.Count)
                .Where(pair => pair.Key.Start <= asOf)
                .Select(pair => new Survivors(pair.Key.Start, pair.Key.Retired, pair.Value)),
        ];
        FailureCount = Failures.Sum(failure => (long)failure.Quantity);

        var firstCount = firsts.Sum(failure => (long)failure.Quantity);
        AnalysisWarning?[] warnings =
        [
            start.Warning,
            UnsoldWarning(left.Sum(cohort => cohort.Count) - Survivors.Sum(group => group.Count)),
            RepeatWarning(history.Failures.Sum(failure => (long)failure.Quantity) - firstCount),
            AfterWarrantyWarning(firstCount - FailureCount),
        ];
        Warnings = [.. warnings.OfType<AnalysisWarning>()];
    }

    public DateOnly AsOf { get; }

    public IReadOnlyList<CountedFailure> Failures { get; }

    public IReadOnlyList<Survivors> Survivors { get; }

    public IReadOnlyList<AnalysisWarning> Warnings { get; }

    public long FailureCount { get; }

    public long Units => FailureCount + Survivors.Sum(group => group.Count);

    /// <summary>The age up to which a failure of these units would have been seen.</summary>
    public int WatchedDays(Survivors group) =>
        Math.Min(group.AgeAt(AsOf), observed == ObservedPeriod.Always ? int.MaxValue : warranty.CoveredDays(group.Start));

    // A failed unit leaves the fleet, so a serial counts once, at its earliest failure.
    private IEnumerable<CountedFailure> FirstFailures(IEnumerable<FailureRecord> records, ServiceStart start)
    {
        var seen = new HashSet<string>();
        var ordered = records.OrderBy(record => record.Failed).Where(record => record.FromLot || seen.Add(record.Serial));
        foreach (var record in ordered)
        {
            var began = start.Of(record.Unit, record.Failed);
            var covered = warranty.Covers(began, record.Failed, record.Usage ?? record.EarlierUsage);
            yield return new CountedFailure(record, began, record.FromLot ? record.Quantity : 1, covered);
        }
    }

    private static AnalysisWarning? UnsoldWarning(long unsold) => unsold == 0 ? null : new(
        "in-service-estimated",
        $"Left out: {Phrase.Counted(unsold, "unit")} built too recently to have entered service by that estimate.");

    private static AnalysisWarning? RepeatWarning(long repeats) => repeats == 0 ? null : new(
        "repeat-returns",
        $"Left out: {Phrase.Counted(repeats, "repeat return")} of units that had already failed. "
        + "A failed unit is taken to leave the fleet, so the forecast counts first failures only.");

    private static AnalysisWarning? AfterWarrantyWarning(long late) => late == 0 ? null : new(
        "after-warranty",
        $"Left out: {Phrase.Counted(late, "failure")} after the end of the warranty, in time or usage, since most such failures never come back. "
        + "If you see every failure at any age, set 'observed' to 'always'.");
}
