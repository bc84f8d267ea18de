using FleetReliability.Statistics.LifeData;
using FleetReliability.Statistics.Nonparametric;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.History;

/// <summary>
/// W(t): the share of units that are still within the warranty's usage limit at each age. Each unit is taken to keep a steady
/// rate of use, which has no bearing on when it fails.
/// </summary>
internal sealed class UsageCover
{
    private const int FewestRates = 10;

    private readonly ProductLimit? reachingLimit;

    private UsageCover(IEnumerable<Observation>? agesAtLimit, AnalysisWarning? warning) =>
        (reachingLimit, Warning) = (agesAtLimit is null ? null : new ProductLimit(new LifeSample(agesAtLimit)), warning);

    public AnalysisWarning? Warning { get; }

    public bool Applies => reachingLimit is not null;

    public static UsageCover Estimate(FleetHistory history, FleetExposure fleet, WarrantyTerms warranty, ObservedPeriod observed)
    {
        if (warranty.UsageLimit is not { } limit)
        {
            return new UsageCover(null, null);
        }

        Observation AgeAtLimit(double age, double usage, double entry = 0) => usage > limit * 1e-9
            ? Observation.Failure(Math.Max(age * limit / usage, Math.BitIncrement(entry)), 1, entry)
            : Observation.Suspension(double.MaxValue, 1, entry);

        if (history.Readings.Count >= FewestRates)
        {
            return new UsageCover(history.Readings.Select(r => AgeAtLimit(r.Date.DayNumber - r.InService.DayNumber + 1, r.Usage)), null);
        }

        // A unit comes back only if it fails before it reaches the limit, which hides the heavy users: that is late entry.
        var returns = fleet.Failures.Where(failure => failure.Record.Usage is not null)
            .Select(f => AgeAtLimit(f.Day + 0.5, f.Record.Usage!.Value, observed == ObservedPeriod.Warranty ? f.Day + 0.5 : 0))
            .ToList();
        return returns.Count >= FewestRates
            ? new UsageCover(returns, new AnalysisWarning(
                "usage-from-returns",
                $"Fewer than {FewestRates} units have a usage reading, so rates of use come from the returns. If heavy use causes failures, "
                + "too many units are taken to be past the usage limit. Add usage and usage_date to the units."))
            : new UsageCover(null, new AnalysisWarning(
                "usage-unknown",
                $"Fewer than {FewestRates} units or returns give their usage, so no survivor is taken to have passed the usage limit, "
                + "and the fit and forecast are unreliable. Add usage and usage_date to the units."));
    }

    /// <summary>The share that is within the limit during the day of age (day, day + 1].</summary>
    public double During(int day) => reachingLimit?.Reliability(day + 0.5) ?? 1;

    /// <summary>
    /// Suspends unreturned units where they reach the limit. Which units those are is unknown, so each group is spread over the ages
    /// in proportion to the chance of reaching the limit there, still working.
    /// </summary>
    public IEnumerable<Observation> Suspend(IReadOnlyList<Observation> survivors, IReadOnlyList<Observation> failures)
    {
        if (!Applies || survivors.Count == 0)
        {
            return survivors;
        }

        var oldest = (int)survivors.Max(row => row.Lower);
        var returned = new ProductLimit(new LifeSample(survivors.Concat(failures)));

        // leaving[d]: reaches the limit at age d. staying[d]: works and was within it up to age d. unreturned[d]: either, by age d.
        var (leaving, staying, unreturned) = (new double[oldest + 1], new double[oldest + 1], new double[oldest + 1]);
        var (left, within) = (0.0, 1.0);
        staying[0] = 1;
        for (var day = 0; day < oldest; day++)
        {
            var share = During(day);
            left += leaving[day] = within > 0 ? staying[day] * (1 - (share / within)) : 0;
            staying[day + 1] = Math.Max(0, staying[day] - leaving[day] - (returned.Reliability(day) - returned.Reliability(day + 1)));
            unreturned[day + 1] = left + staying[day + 1];
            within = share;
        }

        var weights = new double[oldest + 1];
        foreach (var row in survivors)
        {
            weights[(int)row.Lower] += row.Count / unreturned[(int)row.Lower];
        }

        var spread = new List<Observation>();
        var older = 0.0;
        for (var day = oldest; day >= 0; day--)
        {
            if ((weights[day] * staying[day]) + (older * leaving[day]) is > 0 and var count)
            {
                spread.Add(Observation.Suspension(day, count));
            }

            older += weights[day];
        }

        return spread;
    }
}
