using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>
/// Stage 1: a fleet as it was known on its as-of date. Every unit is counted once, as failed or as a survivor.
/// </summary>
internal sealed record RiskSet
{
    /// <summary>Without whatever was sold, failed, reported or retired after the as-of date.</summary>
    public required FleetHistory History { get; init; }

    public required DateOnly AsOf { get; init; }

    /// <summary>The product's terms. A unit may have its own.</summary>
    public required WarrantyTerms Warranty { get; init; }

    public required AnalysisOptions Options { get; init; }

    public required TimeScale TimeScale { get; init; }

    /// <summary>Null where the records are whole.</summary>
    public LateStart? LateStart { get; init; }

    public required ServiceStarts ServiceStarts { get; init; }

    public required UsageReadings Readings { get; init; }

    public required CountedReturns Returns { get; init; }

    /// <summary>The units that have not come back, with those that are built but unsold.</summary>
    /// <remarks>Some may have failed and not been reported yet. <see cref="ReportingDelay"/> says how likely.</remarks>
    public required IReadOnlyList<UnitGroup> Survivors { get; init; }

    /// <summary>The days from a failure to its report.</summary>
    public required LagDistribution ReportingDelay { get; init; }

    /// <summary>The day on which the first unit started, or the as-of date if none has.</summary>
    public required DateOnly FirstStart { get; init; }

    public required IReadOnlyList<AnalysisWarning> Warnings { get; init; }

    public IReadOnlyList<FailedUnit> FailedUnits => Returns.Units;

    public IReadOnlyList<CountedFailure> Failures => Returns.Failures;

    public long FailureCount => Returns.Quantity;

    /// <summary>How many units have entered service.</summary>
    public long Units => UnitsBy(AsOf);

    /// <summary>How many of those have terms of their own.</summary>
    public long UnitsWithOwnTerms => UnitsWithOwnTermsBy(AsOf);

    /// <summary>Whether some units were in service before the records began, so that claims are missing.</summary>
    public bool LacksEarlyClaims => FirstStart < LateStart?.Date;

    /// <summary>Whether a failed unit stays in the fleet, repaired or replaced.</summary>
    public bool Renews => Options.AfterFailure != AfterFailure.Removed;

    /// <summary>Whether the product's terms, or those of any unit, limit the usage.</summary>
    public bool HasUsageLimit => LimitsUsage(Warranty, History);

    public bool NeedsUsage => UsageMatters(Warranty, History, Options);

    /// <summary>Whether a Nevada chart's returns are taken to have exact ages.</summary>
    public bool HasExactMonths => TimeScale.IsMonthly && Options.NevadaAges == NevadaAges.Exact;

    /// <summary>Whether a Nevada chart is by quarter or year.</summary>
    public bool HasLongPeriods => TimeScale.StepsPerCell > 1;

    private bool SeesEveryFailure => Options.Observed == ObservedPeriod.Always;

    /// <param name="asOf">For a Nevada chart it moves back to the end of a month.</param>
    /// <exception cref="SettingException">An option is out of range, or the records start after that date.</exception>
    public static RiskSet Of(
        FleetHistory history,
        DateOnly asOf,
        WarrantyTerms warranty,
        AnalysisOptions options,
        IProgress<AnalysisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        options.Check();
        var meter = StageMeter.Start(AnalysisStage.RiskSet, steps: 3, progress, cancellation);
        var timeScale = TimeScale.Of(history);
        asOf = timeScale.LastWholeStep(asOf);
        var known = history.AsOf(asOf);
        var lateStart = LateStart.Of(options, timeScale, asOf);
        if (lateStart is { HidesFailures: false } && options.AfterFailure == AfterFailure.Removed)
        {
            known = EarlyReturns.RetireTheirUnits(known, lateStart.Date);
        }

        var starts = ServiceStarts.Estimate(known, asOf);
        var readings = UsageMatters(warranty, known, options) && !timeScale.IsMonthly
            ? UsageReadings.Latest(known.Readings)
            : UsageReadings.Unused;
        meter.Step();

        var rules = new ReturnRules(warranty, options, timeScale, starts) { LateStart = lateStart };
        var returns = CountedReturns.Of(known.Failures, rules, readings);
        var unreturned = UnreturnedUnits.Of(known.Cohorts, returns.Units, starts, timeScale);
        var survivors = readings.Assign(unreturned, returns.Units);
        meter.Step();

        var delay = timeScale.IsMonthly ? DelayEstimate.None : DelayEstimate.Of(returns.Failures, asOf);
        meter.Step();

        AnalysisWarning?[] warnings = [starts.Warning, delay.Warning, .. returns.Warnings];
        var riskSet = new RiskSet
        {
            History = known,
            AsOf = asOf,
            Warranty = warranty,
            Options = options,
            TimeScale = timeScale,
            LateStart = lateStart,
            ServiceStarts = starts,
            Readings = readings,
            Returns = returns,
            Survivors = survivors,
            ReportingDelay = delay.Distribution,
            FirstStart = survivors.Select(group => group.Start).Append(asOf).Append(returns.FirstStart).Min(),
            Warnings = [.. warnings.OfType<AnalysisWarning>()],
        };
        return FleetCover.Of(riskSet, warranty).Warning is { } endless
            ? riskSet with { Warnings = [endless, .. riskSet.Warnings] }
            : riskSet;
    }

    /// <summary>How many had entered service by a date.</summary>
    public long UnitsBy(DateOnly date) => CountUnits(units => units.Start <= date);

    /// <summary>Of the units that had entered service by a date.</summary>
    public long UnitsWithOwnTermsBy(DateOnly date) =>
        CountUnits(units => units.OwnTerms.AreGiven && units.Start <= date);

    /// <summary>The age before which a failure of these units would not be on record.</summary>
    public int EntryAge(in UnitGroup units) => LateStart?.EntryAge(units) ?? 0;

    /// <summary>
    /// The age beyond which a failure of these units would not come back, whatever the date or usage.
    /// </summary>
    public double CensoringAge(UnitGroup units)
    {
        var endOfChart = (History.Chart?.LastMonthInService + 1) ?? int.MaxValue;
        var endOfWarranty = SeesEveryFailure ? int.MaxValue : units.WarrantyEndAge(Warranty);
        return Math.Min(Math.Min(units.RetirementAge, endOfChart), endOfWarranty);
    }

    /// <summary>The usage beyond which a failure of a unit with these terms would not come back.</summary>
    public double CensoringUsage(OwnTerms terms) =>
        SeesEveryFailure || terms.Over(Warranty).UsageLimit is not { } limit ? double.PositiveInfinity : limit;

    private static bool LimitsUsage(WarrantyTerms warranty, FleetHistory history) =>
        warranty.UsageLimit is not null || history.Cohorts.Any(cohort => cohort.Dates.Warranty?.UsageLimit is not null);

    private static bool UsageMatters(WarrantyTerms warranty, FleetHistory history, AnalysisOptions options) =>
        options.LifeBy == LifeScale.Usage || LimitsUsage(warranty, history);

    private long CountUnits(Func<UnitGroup, bool> counts) => (long)Math.Round(
        FailedUnits.Sum(failed => counts(failed.Unit) ? failed.Unit.Count : 0)
        + Survivors.Sum(units => counts(units) ? units.Count : 0));
}
