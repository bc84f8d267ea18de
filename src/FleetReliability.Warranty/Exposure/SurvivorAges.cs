using System.Runtime.InteropServices;
using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>
/// How long the parts that have not come back were at risk, and how long they are known to have worked.
/// </summary>
internal static class SurvivorAges
{
    // Beyond this many rows, usages are rounded to 1%.
    private const int FewRows = 3000;
    private const double GridStepsPerLogUnit = 100;

    /// <summary>Up to the as-of date, or to the age or usage beyond which a failure would not come back.</summary>
    /// <remarks>
    /// Parts whose rate of use is unknown are spread over the fleet's rates, each weighted by the chance that such a
    /// part has not come back.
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
                times.Add(AtRate(parts, parts.DailyUsage ?? usage.Classes[0].Value, riskSet, usage));
            }
            else
            {
                times.AddRange(OverRates(parts, riskSet, usage, life));
            }
        }

        return times;
    }

    /// <summary>A life table's suspensions.</summary>
    /// <remarks>
    /// A recent failure might not be on file yet. So the parts are spread over the reporting delays, and each share is
    /// suspended at its age that many days before the as-of date.
    /// </remarks>
    public static List<LifeRow> Suspensions(List<TimeAtRisk> times, RiskSet riskSet, UsageRates usage)
    {
        var delays = riskSet.ReportingDelay.ClassesFor(times.Count);
        var areMany = (long)times.Count * delays.Length > FewRows;
        var counts = new Dictionary<double, double>();
        foreach (var time in times)
        {
            foreach (var delay in delays)
            {
                var exactAge = time.PartAgeAt(time.Parts.AgeAt(riskSet.AsOf) - delay.Value);
                var age = Rounded(exactAge, time.Parts, riskSet, usage, areMany);
                CollectionsMarshal.GetValueRefOrAddDefault(counts, age, out _) += time.Count * delay.Weight;
            }
        }

        var rows = new List<LifeRow>(counts.Count);
        foreach (var (age, count) in counts)
        {
            if (count > 0)
            {
                rows.Add(new LifeRow(Observation.Suspension(age, count)));
            }
        }

        return rows;
    }

    private static TimeAtRisk AtRate(UnitGroup parts, double dailyUsage, RiskSet riskSet, UsageRates usage)
    {
        var lastAgeByTime = Math.Min(parts.AgeAt(riskSet.AsOf), riskSet.CensoringAge(parts));
        var lastAge = Math.Min(lastAgeByTime, riskSet.CensoringUsage(parts.OwnTerms) / dailyUsage);
        return new TimeAtRisk(parts, lastAge, usage.AgeingRate(dailyUsage), parts.Count);
    }

    private static IEnumerable<TimeAtRisk> OverRates(
        UnitGroup parts, RiskSet riskSet, UsageRates usage, LifeDistribution? life)
    {
        var reportedAge = parts.AgeAt(riskSet.AsOf) - riskSet.ReportingDelay.Mean;
        double LogSurvival(double dailyUsage) =>
            -life?.CumulativeHazard(AtRate(parts, dailyUsage, riskSet, usage).PartAgeAt(reportedAge)) ?? 0;

        return UsageRates.Reweigh(usage.Classes, rate => Math.Log(rate.Weight) + LogSurvival(rate.Value))
            .Select(rate => AtRate(parts, rate.Value, riskSet, usage) with { Count = parts.Count * rate.Weight });
    }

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
}
