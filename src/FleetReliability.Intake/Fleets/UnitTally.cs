using System.Runtime.InteropServices;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>Counts one product's units by their dates, and again for each value of each attribute.</summary>
internal sealed class UnitTally
{
    // Past this many spellings an attribute is of no use to an analysis, and is counted no further.
    private const int MostSpellings = 20 * AttributeGroup.MostValues;

    private readonly Dictionary<UnitDates, long> counts = [];
    private readonly Dictionary<string, Dictionary<string, Dictionary<UnitDates, long>>?> attributes = [];

    public IReadOnlyList<Cohort> Cohorts => FleetHistory.Merge(counts.Select(pair => new Cohort(pair.Key, pair.Value)));

    public IReadOnlyList<AttributeGroup> Groups => AttributeGroup.Of(
        from attribute in attributes
        from spelling in attribute.Value ?? []
        from cohort in spelling.Value
        select (new UnitTrait(attribute.Key, spelling.Key), new Cohort(cohort.Key, cohort.Value)));

    /// <param name="count">Negative to take units out again.</param>
    public void Add(UnitDates unit, ReadOnlySpan<UnitTrait> traits, long count)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(counts, unit, out _) += count;
        foreach (var (name, value) in traits)
        {
            ref var values = ref CollectionsMarshal.GetValueRefOrAddDefault(attributes, name, out var isKnown);
            values = !isKnown ? [] : values?.Count > MostSpellings ? null : values;
            if (values is not null && value != "")
            {
                var cohorts = CollectionsMarshal.GetValueRefOrAddDefault(values, value, out _) ??= [];
                CollectionsMarshal.GetValueRefOrAddDefault(cohorts, unit, out _) += count;
            }
        }
    }
}
