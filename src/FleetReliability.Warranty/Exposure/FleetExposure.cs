using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>A fleet on its as-of date, with every unit counted once: as failed, or as unfailed.</summary>
internal sealed class FleetExposure
{
    private readonly ServiceStart start;

    /// <param name="history">Already cut back to <paramref name="asOf"/>.</param>
    public FleetExposure(FleetHistory history, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options)
    {
        (History, AsOf, Warranty, Options, start) = (history, asOf, warranty, options, new ServiceStart(history, asOf));
        Clock = Clock.Of(history);
        var units = history.Failures.Index().GroupBy(row => row.Item.FromLot ? (null, row.Index) : ((string?)row.Item.Serial, 0), row => row.Item)
            .Select(Date).ToList();
        var kept = units.Select(unit => Renews ? unit : unit[..1]).ToList();
        var counted = kept.Select(unit => unit.FindAll(f => f.UnderWarranty || options.Observed == ObservedPeriod.Always)).ToList();

        var records = counted.SelectMany(unit => unit).Select(failure => failure.Record).ToHashSet();
        var mechanismOf = Label.Mechanisms(history.Failures.Where(records.Contains).Select(record => record.Mechanism), options.Pool);
        Readings = new OwnReadings(history, NeedsUsage && !Clock.IsMonthly);
        Failed =
        [
            .. counted.Where(unit => unit.Count > 0).Select(unit => new FailedUnit(
                new Spell(unit[0].Start, unit[0].Record.Unit.Retired, unit[0].Quantity, Readings.RateOf(unit)) { Clock = Clock },
                [.. unit.Select(failure => failure with { Mechanism = mechanismOf(failure.Record.Mechanism) })])),
        ];
        Failures = [.. Failed.SelectMany(unit => unit.Failures)];
        Unfailed = Readings.Assign(Without(history.Cohorts, Failed), Failed);
        var reporting = new ReportingDelay(Clock.IsMonthly ? [] : [.. Failures.Select(failure => failure.Record)], asOf);
        Delay = reporting.Lag;

        static long Total(List<List<CountedFailure>> all) => all.Sum(unit => unit.Sum(failure => (long)failure.Quantity));
        FailureCount = Total(counted);
        AnalysisWarning?[] warnings =
            [start.Warning, reporting.Warning, RepeatWarning(Total(units) - Total(kept)), AfterWarrantyWarning(Total(kept) - FailureCount)];
        Warnings = [.. warnings.OfType<AnalysisWarning>()];
    }

    public FleetHistory History { get; }

    public DateOnly AsOf { get; }

    public Clock Clock { get; }

    public WarrantyTerms Warranty { get; }

    public AnalysisOptions Options { get; }

    public IReadOnlyList<FailedUnit> Failed { get; }

    public IReadOnlyList<CountedFailure> Failures { get; }

    /// <summary>With those that are built but have yet to start.</summary>
    public IReadOnlyList<Spell> Unfailed { get; }

    public OwnReadings Readings { get; }

    /// <summary>From failure to report.</summary>
    public Lag Delay { get; }

    public IReadOnlyList<AnalysisWarning> Warnings { get; }

    public long FailureCount { get; }

    public long Units => (long)Math.Round(Failed.Sum(failed => failed.Unit.Count) + Unfailed.Where(s => s.Start <= AsOf).Sum(s => s.Count));

    /// <summary>Whether a failed unit stays in the fleet.</summary>
    public bool Renews => Options.AfterFailure != AfterFailure.Removed;

    public bool NeedsUsage => Warranty.UsageLimit is not null || Options.LifeBy == LifeScale.Usage;

    /// <summary>Whether a Nevada chart's returns are taken to have exact ages.</summary>
    public bool HasExactMonths => Clock.IsMonthly && Options.NevadaAges == NevadaAges.Exact;

    /// <summary>The usage beyond which a failure is not seen.</summary>
    public double WatchedUsage => (Options.Observed == ObservedPeriod.Always ? null : Warranty.UsageLimit) ?? double.PositiveInfinity;

    /// <summary>The age in days beyond which a failure of these units is not seen, whatever the date and their usage.</summary>
    public double WatchedDays(Spell spell) => Math.Min(
        Math.Min(spell.RetiredAge, (History.Chart?.LastMonthInService + 1) ?? int.MaxValue),
        Options.Observed == ObservedPeriod.Always ? int.MaxValue : spell.Clock.Covered(Warranty, spell.Start));

    /// <summary>What is left of some cohorts once their failed units are taken out.</summary>
    public List<Spell> Without(IEnumerable<Cohort> cohorts, IEnumerable<FailedUnit> failed)
    {
        var left = FleetHistory.Merge(cohorts.Concat(failed.Select(unit => new Cohort(unit.Failures[0].Record.Unit, -unit.Failures[0].Quantity))));
        return left.Any(cohort => cohort.Count < 0) ? throw Impossible() :
        [
            .. left.SelectMany(start.Spells).AggregateBy(spell => (spell.Start, spell.Retired), 0.0, (sum, spell) => sum + spell.Count)
                .Select(pair => new Spell(pair.Key.Start, pair.Key.Retired, pair.Value) { Clock = Clock }),
        ];
    }

    private static ArgumentException Impossible() => new("Each failure must come from a cohort that holds it, on or after its first day.");

    private static AnalysisWarning? RepeatWarning(long repeats) => repeats == 0 ? null : new(
        "repeat-returns",
        $"Left out: {Phrase.Counted(repeats, "repeat return")} of units that had already failed. A failed unit is taken to leave the fleet. "
        + "If it is repaired or replaced, set 'after failure' to say so.");

    private static AnalysisWarning? AfterWarrantyWarning(long late) => late == 0 ? null : new(
        "after-warranty",
        $"Left out: {Phrase.Counted(late, "failure")} after the end of the warranty, in time or usage, since most such failures never come back. "
        + "If you see every failure at any age, set 'observed' to 'always'.");

    private List<CountedFailure> Date(IEnumerable<FailureRecord> ofOneUnit)
    {
        var records = ofOneUnit.OrderBy(record => record.Failed).ToList();
        var began = start.Of(records[0].Unit, records[0].Failed);
        CountedFailure Counted(FailureRecord record)
        {
            var day = Clock.Between(began, record.Failed);
            var isCovered = day < Clock.Covered(Warranty, began) && !((record.Usage ?? record.EarlierUsage) > Warranty.UsageLimit);
            return new CountedFailure(record, began, record.FromLot ? record.Quantity : 1, day, isCovered);
        }

        return began > records[0].Failed ? throw Impossible() : records.ConvertAll(Counted);
    }
}
