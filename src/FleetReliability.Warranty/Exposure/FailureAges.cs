using FleetReliability.Statistics.Distributions;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>What a return says of the age at which its part failed.</summary>
internal static class FailureAges
{
    /// <summary>Within the day of the failure, or for a Nevada chart within its month, quarter or year.</summary>
    public static Observation ByTime(in FailedPart failed, RiskSet riskSet) => riskSet.TimeScale.IsMonthly
        ? InMonths(failed, riskSet)
        : Observation.Interval(failed.DaysSurvived, failed.DaysSurvived + 1, failed.Part.Count);

    /// <summary>At the usage on the return. Without one, at each rate of use that the unit may have had.</summary>
    /// <param name="life">The part's life as far as it is known, to weigh those rates by.</param>
    public static IEnumerable<Observation> ByUsage(
        FailedPart failed, RiskSet riskSet, UsageRates usage, LifeDistribution? life)
    {
        if (failed.Failure.Record.Usage is { } reading)
        {
            return [AtReading(failed, reading, usage)];
        }

        if (failed.Part.DailyUsage is { } ownRate)
        {
            return [AtRate(failed, ownRate, share: 1)];
        }

        // The chance of failing on that day, at a rate, is the density in usage times the day's usage.
        double LogChance(WeightedValue rate) =>
            Math.Log(rate.Weight * rate.Value) + (life?.LogDensity(AtRate(failed, rate.Value, share: 1).Age) ?? 0);

        return UsageRates.Reweigh(PossibleRates(failed, riskSet, usage), LogChance)
            .Select(rate => AtRate(failed, rate.Value, rate.Weight));
    }

    private static Observation InMonths(in FailedPart failed, RiskSet riskSet)
    {
        var part = failed.Part;
        var months = riskSet.TimeScale.StepsPerCell;
        var lastMonth = riskSet.TimeScale.StepsBetween(failed.Failure.Start, failed.Failure.Record.Failed);
        var exactAge = Math.Min(lastMonth - (lastMonth % months), failed.Failure.Day) - (part.RenewalDay ?? 0);
        if (riskSet.HasExactMonths && exactAge > 0)
        {
            return Observation.Failure(exactAge, part.Count);
        }

        // A period of returns may begin before the part did, or end after its warranty.
        var periodEnd = lastMonth + 1 - part.InstallAge;
        var to = Math.Max(0.5, Math.Min(periodEnd, riskSet.CensoringAge(part) - part.InstallAge));
        return Observation.Interval(Math.Clamp(periodEnd - months, 0, to - 0.5), to, part.Count);
    }

    private static Observation AtReading(FailedPart failed, double reading, UsageRates usage)
    {
        var atInstallation = failed.Previous is { } previous
            ? previous.Record.Usage ?? (reading * failed.Part.InstallAge / (failed.Failure.Day + 0.5))
            : 0;

        // A reading below the one before comes from a new unit's own meter.
        var used = reading >= atInstallation ? reading - atInstallation : reading;
        return used > 0
            ? Observation.Failure(used, failed.Part.Count)
            : Observation.LeftCensored(usage.Mean, failed.Part.Count);
    }

    private static Observation AtRate(FailedPart failed, double dailyUsage, double share) => Observation.Interval(
        dailyUsage * failed.DaysSurvived, dailyUsage * (failed.DaysSurvived + 1), share * failed.Part.Count);

    // The unit came back, so it had not passed the usage limit.
    private static List<WeightedValue> PossibleRates(in FailedPart failed, RiskSet riskSet, UsageRates usage)
    {
        var day = failed.Failure.Day;
        var limit = riskSet.CensoringUsage(failed.Part.OwnTerms);
        var rates = usage.Classes.Where(rate => rate.Value > 0 && rate.Value * day <= limit).ToList();
        return rates.Count > 0 ? rates : [new WeightedValue(Math.Min(usage.Mean, limit / (day + 1)), 1)];
    }
}
