using System.Runtime.InteropServices;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>The returns that a fit may see, by unit and in one list.</summary>
/// <param name="Quantity">The failures in them: a lot's return may hold several.</param>
/// <param name="FirstStart">The earliest start of a failed unit, or the last possible date if there is none.</param>
/// <param name="Warnings">They count the returns that were left out.</param>
internal sealed record CountedReturns(
    IReadOnlyList<FailedUnit> Units,
    IReadOnlyList<CountedFailure> Failures,
    long Quantity,
    DateOnly FirstStart,
    IReadOnlyList<AnalysisWarning> Warnings)
{
    public static CountedReturns Of(IReadOnlyList<FailureRecord> returns, ReturnRules rules, UsageReadings readings)
    {
        FailureRecord[] records = [.. returns];
        var byUnit = IndexesByUnit(records);
        var screened = Screen(records, byUnit, rules);

        // A label is spelled as it first is among the records that count.
        var labels = records.Select((record, index) => IsCounted(screened[index]) ? record.Mechanism : null);
        var mechanismOf = Label.Mechanisms(labels, rules.Options.Pool);

        var units = new List<FailedUnit>(byUnit.Count);
        var failures = new List<CountedFailure>(records.Length);
        var firstStart = DateOnly.MaxValue;
        foreach (var indexes in byUnit)
        {
            var before = failures.Count;
            foreach (var index in indexes)
            {
                if (IsCounted(screened[index]))
                {
                    failures.Add(Count(records[index], screened[index], mechanismOf(records[index].Mechanism)));
                }
            }

            if (failures.Count > before)
            {
                var unit = Unit([.. CollectionsMarshal.AsSpan(failures)[before..]], rules.TimeScale, readings);
                units.Add(unit);
                firstStart = unit.Unit.Start < firstStart ? unit.Unit.Start : firstStart;
            }
        }

        var quantities = QuantitiesByTreatment(records, screened);
        var counted = quantities[(int)ReturnTreatment.Counted];
        return new CountedReturns(units, failures, counted, firstStart, [.. LeftOut(quantities, rules)]);
    }

    private static bool IsCounted(ScreenedReturn screened) => screened.Treatment == ReturnTreatment.Counted;

    private static int QuantityOf(FailureRecord record) => record.FromLot ? record.Quantity : 1;

    // The units stand in the order of their first records, and each one's records in the order of their dates. Every
    // return of a lot is another unit.
    private static List<int[]> IndexesByUnit(FailureRecord[] records)
    {
        var units = new List<int[]>(records.Length);
        var unitOfSerial = new Dictionary<string, int>(records.Length);
        var repeaters = new Dictionary<int, List<int>>();
        for (var index = 0; index < records.Length; index++)
        {
            if (records[index].FromLot || unitOfSerial.TryAdd(records[index].Serial, units.Count))
            {
                units.Add([index]);
            }
            else
            {
                var unit = unitOfSerial[records[index].Serial];
                repeaters.TryAdd(unit, [.. units[unit]]);
                repeaters[unit].Add(index);
            }
        }

        foreach (var (unit, indexes) in repeaters)
        {
            units[unit] = [.. indexes.OrderBy(index => records[index].Failed)];
        }

        return units;
    }

    private static ScreenedReturn[] Screen(FailureRecord[] records, List<int[]> byUnit, ReturnRules rules)
    {
        var screened = new ScreenedReturn[records.Length];
        foreach (var indexes in byUnit)
        {
            var start = rules.StartOf(records[indexes[0]]);
            foreach (var index in indexes)
            {
                screened[index] = rules.Screen(records[index], start, isUnitsFirst: index == indexes[0]);
            }
        }

        return screened;
    }

    private static CountedFailure Count(FailureRecord record, ScreenedReturn screened, string mechanism) =>
        new(record, mechanism, screened.Start, QuantityOf(record), screened.Day, screened.UnderWarranty);

    private static FailedUnit Unit(CountedFailure[] failures, TimeScale timeScale, UsageReadings readings)
    {
        var first = failures[0];
        var unit = new UnitGroup(first.Start, first.Record.Unit.Retired, first.Quantity, readings.RateOf(failures));
        return new FailedUnit(unit with { TimeScale = timeScale, OwnTerms = OwnTerms.Of(first.Record.Unit) }, failures);
    }

    private static long[] QuantitiesByTreatment(FailureRecord[] records, ScreenedReturn[] screened)
    {
        var quantities = new long[(int)ReturnTreatment.AfterWarranty + 1];
        for (var index = 0; index < records.Length; index++)
        {
            quantities[(int)screened[index].Treatment] += QuantityOf(records[index]);
        }

        return quantities;
    }

    private static IEnumerable<AnalysisWarning> LeftOut(long[] quantities, ReturnRules rules)
    {
        var early = quantities[(int)ReturnTreatment.BeforeRecords];
        if (early != 0)
        {
            var setting = rules.Options.RecordsFrom is null ? "survivors from" : "records from";
            yield return new AnalysisWarning(
                WarningCodes.EarlierRecords,
                $"Left out: {Phrase.Counted(early, "return")} from before {rules.LateStart!.Date.Iso()}, "
                    + $"where the setting '{setting}' has the records start. "
                    + "If the records of that time are whole, give an earlier date, or none.");
        }

        var repeats = quantities[(int)ReturnTreatment.Repeat];
        if (repeats != 0)
        {
            yield return new AnalysisWarning(
                WarningCodes.RepeatReturns,
                $"Left out: {Phrase.Counted(repeats, "repeat return")} of units that had already failed. "
                    + "A failed unit is taken to leave the fleet. "
                    + "If it is repaired or replaced, set 'after failure' to say so.");
        }

        var uncovered = quantities[(int)ReturnTreatment.AfterWarranty];
        if (uncovered != 0)
        {
            yield return new AnalysisWarning(
                WarningCodes.AfterWarranty,
                $"Left out: {Phrase.Counted(uncovered, "failure")} after the end of the warranty, in time or usage, "
                    + "since most such failures never come back. "
                    + "If you see every failure at any age, set 'observed' to 'always'.");
        }
    }
}
