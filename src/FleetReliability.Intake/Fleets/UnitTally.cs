using System.Runtime.InteropServices;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>Counts one product's units by their dates, and again for each value of each attribute.</summary>
internal sealed class UnitTally
{
    // Past this many spellings an attribute is of no use to an analysis, and is counted no further.
    private const int MostSpellings = 20 * AttributeGroup.MostValues;

    private readonly Dictionary<(int InService, int Built, int Retired), int> numbers = [];
    private readonly List<UnitDates> dates = [];
    private readonly List<long> counts = [];
    private readonly Dictionary<string, Dictionary<string, Dictionary<int, long>>?> attributes = [];

    public IReadOnlyList<Cohort> Cohorts => FleetHistory.Merge(dates.Zip(counts, (key, count) => new Cohort(key, count)));

    public IReadOnlyList<AttributeGroup> Groups => AttributeGroup.Of(
        from attribute in attributes
        from spelling in attribute.Value ?? []
        from cohort in spelling.Value
        select (new UnitTrait(attribute.Key, spelling.Key), new Cohort(dates[cohort.Key], cohort.Value)));

    /// <param name="count">Negative to take units out again.</param>
    public void Add(UnitDates unit, ReadOnlySpan<UnitTrait> traits, long count)
    {
        var key = (unit.InService?.DayNumber ?? 0, unit.BuildMonth?.DayNumber ?? 0, unit.Retired?.DayNumber ?? 0);
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, key, out var isKnown);
        if (!isKnown)
        {
            number = dates.Count;
            dates.Add(unit);
            counts.Add(0);
        }

        counts[number] += count;
        foreach (var (name, value) in traits)
        {
            ref var values = ref CollectionsMarshal.GetValueRefOrAddDefault(attributes, name, out isKnown);
            values = !isKnown ? [] : values?.Count > MostSpellings ? null : values;
            if (values is not null && value != "")
            {
                var cohorts = CollectionsMarshal.GetValueRefOrAddDefault(values, value, out _) ??= [];
                CollectionsMarshal.GetValueRefOrAddDefault(cohorts, number, out _) += count;
            }
        }
    }
}
