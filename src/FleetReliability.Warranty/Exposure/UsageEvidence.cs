using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Where the fleet's rates of use come from.</summary>
internal enum UsageSource
{
    /// <summary>Usage plays no part, or too little is known of it.</summary>
    None,
    Readings,
    Returns,
}

/// <summary>What the records hold on the fleet's rates of use.</summary>
/// <param name="LogRatesOfReturns">The log of each failed unit's daily usage at its first return.</param>
internal sealed record UsageEvidence(
    UsageSource Source, IReadOnlyList<WeightedValue> LogRatesOfReturns, AnalysisWarning? Warning)
{
    private const int FewestRates = 10;

    public static UsageEvidence Of(RiskSet riskSet)
    {
        if (!riskSet.NeedsUsage)
        {
            return new UsageEvidence(UsageSource.None, [], Warning: null);
        }

        if (HasEnoughReadings(riskSet))
        {
            return new UsageEvidence(UsageSource.Readings, [], Warning: null);
        }

        var logRates = riskSet.FailedUnits
            .Select(unit => unit.FirstFailure.DailyUsage ?? 0)
            .Where(rate => rate > 0)
            .Select(rate => new WeightedValue(Math.Log(rate), 1))
            .ToList();
        return logRates.Count >= FewestRates && !riskSet.TimeScale.IsMonthly
            ? new UsageEvidence(UsageSource.Returns, logRates, WarnOfInference())
            : new UsageEvidence(UsageSource.None, [], WarnOfIgnorance(riskSet));
    }

    private static bool HasEnoughReadings(RiskSet riskSet)
    {
        var readings = riskSet.Readings.All;
        return readings.Any(reading => reading.Usage > 0)
            && (readings.Count >= FewestRates || 2 * readings.Sum(reading => reading.Count) >= riskSet.Units);
    }

    private static AnalysisWarning WarnOfInference() => new(
        WarningCodes.UsageFromReturns,
        $"Fewer than {FewestRates} units have a usage reading, so rates of use are inferred from the returns, "
            + "taking them to be lognormal. The intervals do not carry that doubt. "
            + "Add usage and usage_date to some of the units.");

    private static AnalysisWarning WarnOfIgnorance(RiskSet riskSet)
    {
        var cause = riskSet.TimeScale.IsMonthly
            ? "A Nevada chart holds no usage. "
            : $"Fewer than {FewestRates} units or returns give a usage above zero. ";
        var effectOnLife = riskSet.Options.LifeBy == LifeScale.Usage
            ? "Life cannot be measured by usage, so it is measured by time. "
            : "";
        var effectOnCover = riskSet.HasUsageLimit
            ? "A unit without a reading is taken never to reach the usage limit, so the forecast is unreliable. "
            : "";
        return new AnalysisWarning(
            WarningCodes.UsageUnknown,
            $"{cause}{effectOnLife}{effectOnCover}Give the units with usage and usage_date.");
    }
}
