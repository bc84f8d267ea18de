using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.History;

/// <summary>Something true of a unit, such as its plant. Names and values that differ only in case or spacing are one.</summary>
public readonly record struct UnitTrait(string Name, string Value);

/// <summary>The units that share one value of an attribute, the failed ones included.</summary>
public sealed record AttributeGroup(string Name, string Value, IReadOnlyList<Cohort> Cohorts)
{
    /// <summary>An attribute with more values than this, such as a customer number, is not used.</summary>
    public const int MostValues = 50;

    /// <summary>Sorts units into groups. One spelling stands for each name and value. An attribute with far too many is left out.</summary>
    internal static IReadOnlyList<AttributeGroup> Of(IEnumerable<(UnitTrait Attribute, Cohort Cohort)> units) =>
    [
        .. units.GroupBy(unit => unit.Attribute, unit => unit.Cohort)
            .OrderBy(group => group.Key.Name, StringComparer.Ordinal).ThenBy(group => group.Key.Value, StringComparer.Ordinal)
            .GroupBy(group => Label.Key(group.Key.Name))
            .Where(name => name.Count() <= 20 * MostValues)
            .SelectMany(name => name.GroupBy(group => Label.Key(group.Key.Value)).Select(value =>
                new AttributeGroup(name.First().Key.Name, value.First().Key.Value, FleetHistory.Merge(value.SelectMany(group => group))))),
    ];
}
