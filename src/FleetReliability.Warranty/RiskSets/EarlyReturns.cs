using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.RiskSets;

/// <summary>Units that stand in a list of survivors, although a return says that they had failed before it.</summary>
internal static class EarlyReturns
{
    /// <summary>The history with each such unit retired on the day of its failure.</summary>
    /// <remarks>It is then still counted, but is never at risk while the records run, and is not forecast.</remarks>
    public static FleetHistory RetireTheirUnits(FleetHistory history, DateOnly listedOn)
    {
        var early = history.Failures.Where(failure => failure.Failed < listedOn).OrderBy(failure => failure.Failed);
        var singles = early.Where(failure => !failure.FromLot).DistinctBy(failure => failure.Serial).ToList();
        List<FailureRecord> gone = [.. singles, .. early.Where(failure => failure.FromLot)];
        if (gone.Count == 0)
        {
            return history;
        }

        var lastDays = singles.ToDictionary(failure => failure.Serial, failure => failure.Failed);
        UsageRecord Read(UsageRecord reading) =>
            lastDays.TryGetValue(reading.Serial ?? "", out var day) ? reading with { Retired = day } : reading;

        var byTrait = gone
            .SelectMany(failure => failure.Attributes, (failure, trait) => (failure, trait))
            .ToLookup(pair => KeyOf(pair.trait), pair => pair.failure);
        AttributeGroup Part(AttributeGroup group) =>
            group with { Cohorts = Moved(group.Cohorts, byTrait[KeyOf(new UnitTrait(group.Name, group.Value))]) };

        return history with
        {
            Cohorts = Moved(history.Cohorts, gone),
            Readings = [.. history.Readings.Select(Read)],
            Attributes = [.. history.Attributes.Select(Part)],
            Breakdown = Moved(history.Breakdown, gone),
        };
    }

    private static int QuantityOf(FailureRecord failure) => failure.FromLot ? failure.Quantity : 1;

    private static UnitDates Retired(FailureRecord failure) => failure.Unit with { Retired = failure.Failed };

    private static UnitTrait KeyOf(UnitTrait trait) => new(Label.Key(trait.Name), Label.Key(trait.Value));

    private static List<Cohort> Moved(IEnumerable<Cohort> cohorts, IEnumerable<FailureRecord> gone)
    {
        var totals = new CohortTotals(cohorts);
        foreach (var failure in gone)
        {
            totals.Add(failure.Unit, -QuantityOf(failure));
            totals.Add(Retired(failure), QuantityOf(failure));
        }

        return totals.Sorted();
    }

    // The breakdown may lack attributes that a return has. Of the rows that fit, those with the most come first.
    private static List<UnitCount> Moved(IReadOnlyList<UnitCount> breakdown, List<FailureRecord> gone)
    {
        var rows = breakdown.ToList();
        var placesOf = Enumerable.Range(0, rows.Count).ToLookup(place => rows[place].Dates);
        foreach (var failure in gone)
        {
            var traits = failure.Attributes.Select(KeyOf).ToHashSet();
            var places = placesOf[failure.Unit]
                .Where(place => rows[place].Built == failure.Built)
                .Where(place => traits.IsSupersetOf((rows[place].Attributes ?? []).Select(KeyOf)))
                .OrderByDescending(place => rows[place].Attributes?.Count ?? 0);
            long left = QuantityOf(failure);
            foreach (var place in places)
            {
                var taken = Math.Min(left, rows[place].Count);
                rows.Add(rows[place] with { Dates = Retired(failure), Count = taken });
                rows[place] = rows[place] with { Count = rows[place].Count - taken };
                left -= taken;
            }
        }

        return rows.FindAll(row => row.Count > 0);
    }
}
