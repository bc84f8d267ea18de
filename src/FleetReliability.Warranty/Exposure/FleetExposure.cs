using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>A fleet on its as-of date, with every unit counted once: as failed, or as unfailed.</summary>
internal sealed class FleetExposure
{
    private readonly ServiceStart start;

    /// <param name="asOf">For a Nevada chart it moves back to the end of a month.</param>
    public FleetExposure(FleetHistory whole, DateOnly asOf, WarrantyTerms warranty, AnalysisOptions options)
    {
        options.Check();
        Clock = Clock.Of(whole);
        asOf = Clock.Settle(asOf);
        var history = whole.AsOf(asOf);
        (History, AsOf, Warranty, Options, start) = (history, asOf, warranty, options, new ServiceStart(history, asOf));
        Readings = new OwnReadings(history, NeedsUsage && !Clock.IsMonthly);
        var returns = new FailedUnits(this, start);
        (Failed, Failures, FailureCount) = (returns.Units, returns.Failures, returns.Count);
        Unfailed = Readings.Assign(Without(history.Cohorts, Failed), Failed);
        var reporting = Clock.IsMonthly || Failures.TrueForAll(f => f.Record.Known == f.Record.Failed) ? null : new ReportingDelay(Failures, asOf);
        Delay = reporting?.Lag ?? Lag.None;
        FirstStart = Unfailed.Select(spell => spell.Start).Append(asOf).Append(returns.FirstStart).Min();
        AnalysisWarning?[] warnings = [start.Warning, reporting?.Warning, returns.RepeatWarning, returns.AfterWarrantyWarning];
        Warnings = [.. warnings.OfType<AnalysisWarning>()];
    }

    public FleetHistory History { get; }

    public DateOnly AsOf { get; }

    /// <summary>The day on which the first unit started, or the as-of date if none has.</summary>
    public DateOnly FirstStart { get; }

    public Clock Clock { get; }

    public WarrantyTerms Warranty { get; }

    public AnalysisOptions Options { get; }

    public List<FailedUnit> Failed { get; }

    public List<CountedFailure> Failures { get; }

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
        var left = new CohortTotals(cohorts);
        foreach (var unit in failed)
        {
            left.Add(unit.Failures[0].Record.Unit, -unit.Failures[0].Quantity);
        }

        var spells = new List<Spell>();
        foreach (var cohort in left.Sorted())
        {
            spells.AddRange(cohort.Count < 0 ? throw FailedUnits.Impossible() : start.Spells(cohort));
        }

        return Pooled(spells);
    }

    // Those with the same dates become one, at the place of the first.
    private List<Spell> Pooled(List<Spell> spells)
    {
        var (places, pooled) = (new Dictionary<UnitDates, long>(), new List<Spell>());
        foreach (var spell in spells)
        {
            if (places.TryAdd(new UnitDates(spell.Start, null, spell.Retired), pooled.Count))
            {
                pooled.Add(spell with { Clock = Clock });
            }
            else if ((int)places[new UnitDates(spell.Start, null, spell.Retired)] is var place)
            {
                pooled[place] = pooled[place] with { Count = pooled[place].Count + spell.Count };
            }
        }

        return pooled;
    }
}
