using System.Runtime.InteropServices;
using FleetReliability.Warranty.History;

namespace FleetReliability.Intake.Fleets;

/// <summary>
/// Numbers the sets of attributes that a product's units have, so that a unit is counted by a number.
/// </summary>
internal sealed class TraitSets
{
    // Past this many spellings an attribute is of no use to an analysis, and is followed no further.
    private const int MostSpellings = 20 * AttributeGroup.MostValues;

    private readonly Dictionary<string, Dictionary<string, int>> spellings = [];
    private readonly List<UnitTrait> traits = [];
    private readonly Dictionary<Link, int> numbers = [];

    // Set zero is the empty one.
    private readonly List<Link> links = [default];

    /// <summary>A blank value is no part of a set.</summary>
    public int Number(ReadOnlySpan<UnitTrait> given)
    {
        var set = 0;
        foreach (var trait in given)
        {
            if (trait.Value != "" && NumberOf(trait) is { } added)
            {
                set = Extended(new Link(set, added));
            }
        }

        return set;
    }

    /// <summary>
    /// The different sets in order, each sorted by name and without the attributes of too many spellings.
    /// </summary>
    /// <param name="wanted">The numbers of the sets that units have.</param>
    /// <param name="places">By a set's number, its place in the list.</param>
    public List<UnitTrait[]> Sorted(IEnumerable<int> wanted, out int[] places)
    {
        UnitTrait[] used =
        [
            .. traits.Where(trait => spellings[trait.Name].Count <= MostSpellings)
                .OrderBy(trait => trait.Name, StringComparer.Ordinal)
                .ThenBy(trait => trait.Value, StringComparer.Ordinal),
        ];
        var rankOf = used.Index().ToDictionary(trait => trait.Item, trait => trait.Index);
        var ranks = traits.ConvertAll(trait => rankOf.GetValueOrDefault(trait, -1));
        var sets = wanted.Distinct().Select(number => (Number: number, Ranks: Members(number, ranks))).ToList();
        sets.Sort(static (x, y) => x.Ranks.AsSpan().SequenceCompareTo(y.Ranks));

        var sorted = new List<UnitTrait[]>();
        places = new int[links.Count];
        int[]? last = null;
        foreach (var (number, members) in sets)
        {
            if (last is null || !members.AsSpan().SequenceEqual(last))
            {
                sorted.Add(Array.ConvertAll(members, rank => used[rank]));
                last = members;
            }

            places[number] = sorted.Count - 1;
        }

        return sorted;
    }

    private int[] Members(int set, List<int> ranks)
    {
        var members = new List<int>();
        for (; set != 0; set = links[set].Rest)
        {
            if (ranks[links[set].Trait] is >= 0 and var rank)
            {
                members.Add(rank);
            }
        }

        members.Sort();
        return [.. members];
    }

    private int? NumberOf(UnitTrait trait)
    {
        var values = CollectionsMarshal.GetValueRefOrAddDefault(spellings, trait.Name, out _) ??= [];
        if (values.Count > MostSpellings)
        {
            return null;
        }

        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(values, trait.Value, out var isKnown);
        if (!isKnown)
        {
            number = traits.Count;
            traits.Add(trait);
        }

        return number;
    }

    private int Extended(Link link)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, link, out var isKnown);
        if (!isKnown)
        {
            number = links.Count;
            links.Add(link);
        }

        return number;
    }

    /// <summary>A set, as a smaller set and one attribute more.</summary>
    private readonly record struct Link(int Rest, int Trait);
}
