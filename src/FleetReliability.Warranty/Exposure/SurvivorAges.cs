using System.Runtime.InteropServices;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Parts that have not come back, and whose failure between two ages of theirs would be on file.</summary>
/// <param name="Working">How many were working at the entry age.</param>
/// <param name="FailedUnseen">How many more are expected to have failed before it.</param>
internal readonly record struct WatchedSpan(double Entry, double Age, double Working, double FailedUnseen)
{
    public double Count => Working + FailedUnseen;
}

/// <summary>
/// How long the parts that have not come back were at risk, and how long they are known to have worked.
/// </summary>
internal static class SurvivorAges
{
    // Beyond this many rows, usages are rounded to 1%.
    private const int FewRows = 3000;
    private const double GridStepsPerLogUnit = 100;

    /// <summary>
    /// From the entry age up to the as-of date, or to the age or usage beyond which a failure would not come back.
    /// </summary>
    /// <remarks>
    /// Parts whose rate of use is unknown are spread over the fleet's rates, each weighted by the chance that such a
    /// part has not come back. Where early failures went unrecorded, only those expected to have lasted are counted.
    /// </remarks>
    public static List<TimeAtRisk> TimeAtRisk(
        IEnumerable<UnitGroup> survivors, RiskSet riskSet, UsageRates usage, LifeDistribution? life)
    {
        var times = new List<TimeAtRisk>();
        foreach (var parts in survivors)
        {
            if (parts.Start > riskSet.AsOf)
            {
                continue;
            }

            if (parts.DailyUsage is not null || usage.Classes.Count == 1)
            {
                var time = AtRate(parts, parts.DailyUsage ?? usage.Classes[0].Value, riskSet, usage);
                times.Add(WithoutUnseenFailures(time, riskSet, life));
            }
            else
            {
                times.AddRange(OverRates(parts, riskSet, usage, life));
            }
        }

        return times;
    }

    /// <summary>The ages between which a failure of the survivors would be on file, for a life table.</summary>
    /// <remarks>
    /// A recent failure might not be on file yet. So the parts are spread over the reporting delays, and each share is
    /// suspended at its age that many days before the as-of date.
    /// </remarks>
    public static List<WatchedSpan> Watched(IReadOnlyList<TimeAtRisk> times, RiskSet riskSet, UsageRates usage)
    {
        var delays = riskSet.ReportingDelay.ClassesFor(times.Count);
        var areMany = (long)times.Count * delays.Length > FewRows;
        var spans = new Dictionary<AgeRange, WatchedSpan>();
        foreach (var time in times)
        {
            var entry = Rounded(time.FirstPartAge, time.Parts, riskSet, usage, areMany);
            foreach (var delay in delays)
            {
                var exactAge = time.PartAgeAt(time.Parts.AgeAt(riskSet.AsOf) - delay.Value);
                var age = Rounded(exactAge, time.Parts, riskSet, usage, areMany);
                if (entry == 0 || age > entry)
                {
                    ref var span = ref CollectionsMarshal.GetValueRefOrAddDefault(spans, new(entry, age), out _);
                    var working = span.Working + (time.Count * delay.Weight);
                    span = new WatchedSpan(entry, age, working, span.FailedUnseen + (time.FailedUnseen * delay.Weight));
                }
            }
        }

        return [.. spans.Values];
    }

    private static TimeAtRisk AtRate(UnitGroup parts, double dailyUsage, RiskSet riskSet, UsageRates usage)
    {
        var lastAgeByTime = Math.Min(parts.AgeAt(riskSet.AsOf), riskSet.CensoringAge(parts));
        var lastAge = Math.Min(lastAgeByTime, riskSet.CensoringUsage(parts.OwnTerms) / dailyUsage);
        return new TimeAtRisk(parts, riskSet.EntryAge(parts), lastAge, usage.AgeingRate(dailyUsage), parts.Count);
    }

    private static IEnumerable<TimeAtRisk> OverRates(
        UnitGroup parts, RiskSet riskSet, UsageRates usage, LifeDistribution? life)
    {
        double LogChanceOfNoReturn(double dailyUsage)
        {
            var time = AtRate(parts, dailyUsage, riskSet, usage);
            var logSurvival = LogSurvival(time, riskSet, life);
            var unseen = ChanceFailedUnseen(time, riskSet, life);
            return unseen > 0 ? Math.Log(unseen + Math.Exp(logSurvival)) : logSurvival;
        }

        return UsageRates.Reweigh(usage.Classes, rate => Math.Log(rate.Weight) + LogChanceOfNoReturn(rate.Value))
            .Select(rate => AtRate(parts, rate.Value, riskSet, usage) with { Count = parts.Count * rate.Weight })
            .Select(time => WithoutUnseenFailures(time, riskSet, life));
    }

    // Of the parts that have not come back, the share F(entry) / (F(entry) + R(now)) failed before the records began.
    private static TimeAtRisk WithoutUnseenFailures(in TimeAtRisk time, RiskSet riskSet, LifeDistribution? life)
    {
        var unseen = ChanceFailedUnseen(time, riskSet, life);
        if (unseen == 0)
        {
            return time;
        }

        var surviving = Math.Exp(LogSurvival(time, riskSet, life));
        var atNew = time.Count / (unseen + surviving);
        return time with { Count = atNew * surviving, FailedUnseen = atNew * unseen };
    }

    private static double ChanceFailedUnseen(in TimeAtRisk time, RiskSet riskSet, LifeDistribution? life) =>
        life is not null && riskSet.LateStart is { HidesFailures: true } && time.FirstPartAge > 0
            ? life.Unreliability(time.FirstPartAge)
            : 0;

    // Up to the age by which a failure would, as a rule, be on file.
    private static double LogSurvival(in TimeAtRisk time, RiskSet riskSet, LifeDistribution? life) =>
        -life?.CumulativeHazard(time.PartAgeAt(time.Parts.AgeAt(riskSet.AsOf) - riskSet.ReportingDelay.Mean)) ?? 0;

    // Days become whole. Usages, if there are many, go on a grid that holds the warranty's limit itself.
    private static double Rounded(double age, in UnitGroup parts, RiskSet riskSet, UsageRates usage, bool areMany)
    {
        if (!usage.DrivesLife)
        {
            return riskSet.TimeScale.IsMonthly ? age : Math.Round(age);
        }

        var anchor = parts.OwnTerms.Over(riskSet.Warranty).UsageLimit ?? 1;
        return areMany
            ? anchor * Math.Exp(Math.Round(GridStepsPerLogUnit * Math.Log(age / anchor)) / GridStepsPerLogUnit)
            : age;
    }

    private readonly record struct AgeRange(double Entry, double Age);
}
