using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>What a reader is told where the records start late, or seem to.</summary>
internal static class LateStartWarnings
{
    // Whole records give so long a silence once in 22,000 fleets, if the hazard goes by age alone. The bar is high
    // because seasons and batches make it vary.
    private const double SurprisingSilence = 10;

    // Returns may be dated by their month, so the last days before the first one prove nothing.
    private const int DaysOfGrace = 31;

    public static IEnumerable<AnalysisWarning> Of(FleetExposure exposure)
    {
        AnalysisWarning?[] warnings = [EarlySilence(exposure.RiskSet), NoneFromNew(exposure)];
        return warnings.OfType<AnalysisWarning>();
    }

    /// <summary>Asks whether the records start late, where the first return comes far too late for the fleet.</summary>
    /// <remarks>
    /// It uses no life model, since one fitted to such records takes the silence for wear-out. A failure of the older
    /// units misses the silence with a chance of one less its share of their time at risk at that age.
    /// Wear-out leaves that share at 0, and the later builds play no part.
    /// </remarks>
    public static AnalysisWarning? EarlySilence(RiskSet riskSet)
    {
        if (riskSet.Failures.Min(failure => (DateOnly?)failure.Record.Failed) is not { } first)
        {
            return null;
        }

        var recordsFrom = riskSet.TimeScale.IsMonthly ? first.MonthStart() : first;
        var silentThrough = recordsFrom.AddDays(riskSet.TimeScale.IsMonthly ? -1 : -DaysOfGrace);
        if (silentThrough < riskSet.FirstStart || silentThrough < riskSet.LateStart?.Date)
        {
            return null;
        }

        var atRisk = UnitsAtRisk.Of(riskSet);
        if (Surprise(atRisk, silentThrough, recordsFrom) < SurprisingSilence)
        {
            return null;
        }

        var expected = Phrase.Counted((long)Math.Round(ExpectedBefore(atRisk, recordsFrom)), "failure");
        return new AnalysisWarning(
            WarningCodes.LateStart,
            $"No return is dated before {recordsFrom.Iso()}, though units were in service from "
                + $"{riskSet.FirstStart.Iso()}, and later returns at the same ages suggest about {expected} by then. "
                + "Do the records start late? If so, the models and the forecast are wrong. "
                + $"Set 'records from' (--records-from {recordsFrom.Iso()}) if every unit sold is listed, "
                + "or 'survivors from' (--survivors-from) if only those that were still working are.");
    }

    // Minus the log of the chance that no failure of the older units falls in the silence. The returns of a lot may
    // have one cause, so each of its rows counts once.
    private static double Surprise(UnitsAtRisk atRisk, DateOnly silentThrough, DateOnly recordsFrom)
    {
        var riskSet = atRisk.RiskSet;
        var survivors = riskSet.Survivors.Where(units => units.Start < recordsFrom).ToList();
        var failed = riskSet.FailedUnits.Where(unit => unit.Unit.Start < recordsFrom).ToList();
        var silent = atRisk.ByDay(survivors, failed, through: silentThrough);
        var always = atRisk.ByDay(survivors, failed);
        return failed.SelectMany(unit => unit.Failures)
            .Where(failure => silent.ElementAtOrDefault(failure.Day) < always.ElementAtOrDefault(failure.Day))
            .Sum(failure => (riskSet.TimeScale.IsMonthly ? failure.Quantity : 1)
                * -Math.Log(1 - (silent[failure.Day] / always[failure.Day])));
    }

    // Ages that were not seen after the date add nothing.
    private static double ExpectedBefore(UnitsAtRisk atRisk, DateOnly recordsFrom)
    {
        var riskSet = atRisk.RiskSet;
        var before = atRisk.ByDay(riskSet.Survivors, riskSet.FailedUnits, through: recordsFrom.AddDays(-1));
        var since = atRisk.ByDay(riskSet.Survivors, riskSet.FailedUnits, from: recordsFrom);
        return riskSet.Failures
            .Where(failure => since.ElementAtOrDefault(failure.Day) > 0)
            .Sum(failure => failure.Quantity * before[failure.Day] / since[failure.Day]);
    }

    private static AnalysisWarning? NoneFromNew(FleetExposure exposure)
    {
        var rows = exposure.LifeTables.SelectMany(table => table.Observations);
        if (exposure.RiskSet.LateStart is null || rows.Min(row => (double?)row.Entry) is not (> 0 and var youngest))
        {
            return null;
        }

        return new AnalysisWarning(
            WarningCodes.NoneFromNew,
            $"No unit was watched before an age of {youngest:N0}{exposure.AgeSuffix}, as the records start late. "
                + "The observed curves are those of the units that lasted so long, "
                + "and what is said of younger ages rests on the model alone.");
    }
}
