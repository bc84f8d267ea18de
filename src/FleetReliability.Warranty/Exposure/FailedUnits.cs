using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Sorts a history's returns by unit, dates them, and leaves out those that a fit must not see.</summary>
internal sealed class FailedUnits
{
    private readonly FleetExposure fleet;
    private readonly ServiceStart start;
    private readonly FailureRecord[] records;

    // By record; null for one that is left out.
    private readonly CountedFailure?[] counted;
    private long repeats;
    private long late;

    public FailedUnits(FleetExposure fleet, ServiceStart start)
    {
        (this.fleet, this.start, records) = (fleet, start, [.. fleet.History.Failures]);
        (counted, Units, Failures) = (new CountedFailure?[records.Length], new(records.Length), new(records.Length));
        var (firsts, later) = ByUnit();
        foreach (var first in firsts)
        {
            Add(later.TryGetValue(first, out var all) ? InOrder(all) : [first]);
        }

        // A label is spelled as it first is among the records that count.
        var mechanismOf = Label.Mechanisms(counted.Select(failure => failure?.Record.Mechanism), fleet.Options.Pool);
        foreach (var failure in Failures)
        {
            (failure.Mechanism, Count) = (mechanismOf(failure.Record.Mechanism), Count + failure.Quantity);
        }
    }

    public List<FailedUnit> Units { get; }

    public List<CountedFailure> Failures { get; }

    public long Count { get; }

    public DateOnly FirstStart { get; private set; } = DateOnly.MaxValue;

    public AnalysisWarning? RepeatWarning => repeats == 0 ? null : new(
        WarningCodes.RepeatReturns,
        $"Left out: {Phrase.Counted(repeats, "repeat return")} of units that had already failed. A failed unit is taken to leave the fleet. "
        + "If it is repaired or replaced, set 'after failure' to say so.");

    public AnalysisWarning? AfterWarrantyWarning => late == 0 ? null : new(
        WarningCodes.AfterWarranty,
        $"Left out: {Phrase.Counted(late, "failure")} after the end of the warranty, in time or usage, since most such failures never come back. "
        + "If you see every failure at any age, set 'observed' to 'always'.");

    public static ArgumentException Impossible() => new("Each failure must come from a cohort that holds it, on or after its first day.");

    // Each unit's first record; and, by that, all the records of the units that have several.
    private (List<int> Firsts, Dictionary<int, List<int>> All) ByUnit()
    {
        var (bySerial, firsts, all) = (new Dictionary<string, int>(records.Length), new List<int>(records.Length), new Dictionary<int, List<int>>());
        for (var index = 0; index < records.Length; index++)
        {
            if (records[index].FromLot || bySerial.TryAdd(records[index].Serial, index))
            {
                firsts.Add(index);
            }
            else if (bySerial[records[index].Serial] is var first && !all.TryAdd(first, [first, index]))
            {
                all[first].Add(index);
            }
        }

        return (firsts, all);
    }

    private int[] InOrder(List<int> indexes) => [.. indexes.OrderBy(index => records[index].Failed)];

    private void Add(ReadOnlySpan<int> ofOneUnit)
    {
        var (earliest, before) = (records[ofOneUnit[0]], Failures.Count);
        var began = start.Of(earliest.Unit, earliest.Failed) is var day && day <= earliest.Failed ? day : throw Impossible();
        var covered = fleet.Clock.Covered(fleet.Warranty, began);
        foreach (var index in ofOneUnit)
        {
            var record = records[index];
            var (age, quantity) = (fleet.Clock.Between(began, record.Failed), record.FromLot ? record.Quantity : 1);
            var isCovered = age < covered && !((record.Usage ?? record.EarlierUsage) > fleet.Warranty.UsageLimit);
            if (index != ofOneUnit[0] && !fleet.Renews)
            {
                repeats += quantity;
            }
            else if (!isCovered && fleet.Options.Observed != ObservedPeriod.Always)
            {
                late += quantity;
            }
            else
            {
                Failures.Add(counted[index] = new CountedFailure(record, began, quantity, age, isCovered));
            }
        }

        if (Failures.Count > before)
        {
            FirstStart = began < FirstStart ? began : FirstStart;
            var own = new CountedFailure[Failures.Count - before];
            Failures.CopyTo(before, own, 0, own.Length);
            Units.Add(new FailedUnit(new Spell(began, own[0].Record.Unit.Retired, own[0].Quantity, fleet.Readings.RateOf(own)) { Clock = fleet.Clock }, own));
        }
    }
}
