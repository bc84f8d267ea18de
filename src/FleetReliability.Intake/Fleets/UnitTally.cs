using System.Runtime.InteropServices;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>Counts one product's units by their dates, their build day and all their attributes at once.</summary>
internal sealed class UnitTally
{
    private readonly Dictionary<Kind, long> counts = [];
    private readonly TraitSets sets = new();

    /// <param name="count">Negative to take units out again.</param>
    public void Add(UnitDates dates, DateOnly? built, ReadOnlySpan<UnitTrait> traits, long count)
    {
        var kind = new Kind(dates, built?.DayNumber ?? 0, sets.Number(traits));
        CollectionsMarshal.GetValueRefOrAddDefault(counts, kind, out _) += count;
    }

    /// <summary>The history of these units, which has no returns or readings yet.</summary>
    public FleetHistory History(string product)
    {
        var breakdown = Breakdown();
        var cohorts = new List<Cohort>();
        var byTrait = new Dictionary<UnitTrait, List<Cohort>>();
        foreach (var units in breakdown)
        {
            Append(cohorts, units);
            foreach (var trait in (UnitTrait[])units.Attributes!)
            {
                Append(CollectionsMarshal.GetValueRefOrAddDefault(byTrait, trait, out _) ??= [], units);
            }
        }

        return new FleetHistory(product, cohorts, [], [])
        {
            Breakdown = breakdown,
            Attributes = AttributeGroup.Of(byTrait.SelectMany(pair => pair.Value.Select(cohort => (pair.Key, cohort)))),
        };
    }

    // The breakdown is in the order of its dates, so a cohort's rows follow one another.
    private static void Append(List<Cohort> cohorts, UnitCount units)
    {
        if (cohorts is [.., var last] && last.Dates == units.Dates)
        {
            cohorts[^1] = last with { Count = last.Count + units.Count };
        }
        else
        {
            cohorts.Add(new Cohort(units.Dates, units.Count));
        }
    }

    private List<UnitCount> Breakdown()
    {
        var attributes = sets.Sorted(counts.Keys.Select(kind => kind.Set), out var places);
        var kinds = new Kind[counts.Count];
        var sizes = new long[counts.Count];
        foreach (var (index, (kind, count)) in counts.Index())
        {
            kinds[index] = kind with { Set = places[kind.Set] };
            sizes[index] = count;
        }

        Array.Sort(kinds, sizes);
        var breakdown = new List<UnitCount>(kinds.Length);
        var total = 0L;
        for (var index = 0; index < kinds.Length; index++)
        {
            var kind = kinds[index];
            total += sizes[index];
            if (total != 0 && (index + 1 == kinds.Length || kinds[index + 1] != kind))
            {
                breakdown.Add(new UnitCount
                {
                    Dates = kind.Dates,
                    Built = kind.BuildDay == 0 ? null : DateOnly.FromDayNumber(kind.BuildDay),
                    Attributes = attributes[kind.Set],
                    Count = total,
                });
                total = 0;
            }
        }

        return breakdown;
    }

    /// <param name="BuildDay">A day number, or zero for none.</param>
    private readonly record struct Kind(UnitDates Dates, int BuildDay, int Set) : IComparable<Kind>
    {
        public int CompareTo(Kind other) =>
            UnitDates.Compare(Dates, other.Dates) is not 0 and var order ? order
            : BuildDay != other.BuildDay ? BuildDay - other.BuildDay
            : Set - other.Set;

        public bool Equals(Kind other) => BuildDay == other.BuildDay && Set == other.Set && Dates.Equals(other.Dates);

        public override int GetHashCode() => (((Dates.GetHashCode() * 31) + BuildDay) * 1_000_003) + Set;
    }
}
