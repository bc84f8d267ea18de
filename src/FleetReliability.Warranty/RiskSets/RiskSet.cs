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

    public required WarrantyTerms Warranty { get; init; }

    public required AnalysisOptions Options { get; init; }

    public required TimeScale TimeScale { get; init; }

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
    public long Units => (long)Math.Round(
        FailedUnits.Sum(failed => failed.Unit.Count)
        + Survivors.Where(group => group.Start <= AsOf).Sum(group => group.Count));

    /// <summary>Whether a failed unit stays in the fleet, repaired or replaced.</summary>
    public bool Renews => Options.AfterFailure != AfterFailure.Removed;

    public bool NeedsUsage => UsageMatters(Warranty, Options);

    /// <summary>Whether a Nevada chart's returns are taken to have exact ages.</summary>
    public bool HasExactMonths => TimeScale.IsMonthly && Options.NevadaAges == NevadaAges.Exact;

    /// <summary>The usage beyond which a failure would not come back.</summary>
    public double CensoringUsage => SeesEveryFailure || Warranty.UsageLimit is not { } limit
        ? double.PositiveInfinity
        : limit;

    private bool SeesEveryFailure => Options.Observed == ObservedPeriod.Always;

    /// <param name="asOf">For a Nevada chart it moves back to the end of a month.</param>
    /// <exception cref="SettingException">An option is out of range.</exception>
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
        var starts = ServiceStarts.Estimate(known, asOf);
        var readings = UsageMatters(warranty, options) && !timeScale.IsMonthly
            ? UsageReadings.Latest(known.Readings)
            : UsageReadings.Unused;
        meter.Step();

        var rules = new ReturnRules(warranty, options, timeScale, starts);
        var returns = CountedReturns.Of(known.Failures, rules, readings);
        var unreturned = UnreturnedUnits.Of(known.Cohorts, returns.Units, starts, timeScale);
        var survivors = readings.Assign(unreturned, returns.Units);
        meter.Step();

        var delay = timeScale.IsMonthly ? DelayEstimate.None : DelayEstimate.Of(returns.Failures, asOf);
        meter.Step();

        AnalysisWarning?[] warnings = [starts.Warning, delay.Warning, .. returns.Warnings];
        return new RiskSet
        {
            History = known,
            AsOf = asOf,
            Warranty = warranty,
            Options = options,
            TimeScale = timeScale,
            ServiceStarts = starts,
            Readings = readings,
            Returns = returns,
            Survivors = survivors,
            ReportingDelay = delay.Distribution,
            FirstStart = survivors.Select(group => group.Start).Append(asOf).Append(returns.FirstStart).Min(),
            Warnings = [.. warnings.OfType<AnalysisWarning>()],
        };
    }

    /// <summary>
    /// The age beyond which a failure of these units would not come back, whatever the date or usage.
    /// </summary>
    public double CensoringAge(UnitGroup units)
    {
        var endOfChart = (History.Chart?.LastMonthInService + 1) ?? int.MaxValue;
        var endOfWarranty = SeesEveryFailure ? int.MaxValue : units.WarrantyEndAge(Warranty);
        return Math.Min(Math.Min(units.RetirementAge, endOfChart), endOfWarranty);
    }

    private static bool UsageMatters(WarrantyTerms warranty, AnalysisOptions options) =>
        warranty.UsageLimit is not null || options.LifeBy == LifeScale.Usage;
}
