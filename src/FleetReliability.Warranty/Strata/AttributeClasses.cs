using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Strata;

/// <summary>The combinations of the modelled attributes' levels that a fleet's units have.</summary>
/// <remarks>It remembers what it has looked up, and so serves one thread at a time.</remarks>
internal sealed class AttributeClasses
{
    // The exposure is tabulated for every class in every build period.
    private const int MostClasses = 48;
    private const int MostAttributes = 4;

    private readonly List<int[]> levels = [];
    private readonly Dictionary<int, int> classOfCode = [];
    private readonly Dictionary<UnitTrait, TraitLevel?> levelOfTrait = [];

    private AttributeClasses(IReadOnlyList<ModelledAttribute> attributes, IEnumerable<IReadOnlyList<UnitTrait>?> kinds)
    {
        Attributes = attributes;
        foreach (var traits in kinds.DefaultIfEmpty())
        {
            var own = LevelsOf(traits);
            if (classOfCode.TryAdd(Code(own), levels.Count))
            {
                levels.Add(own);
            }
        }
    }

    public IReadOnlyList<ModelledAttribute> Attributes { get; }

    /// <summary>The attributes that passed the screen, and for which there was no room.</summary>
    public IReadOnlyList<string> LeftOut { get; private set; } = [];

    /// <summary>For each class, its level of each attribute. With no attributes there is one class.</summary>
    public IReadOnlyList<int[]> Levels => levels;

    /// <summary>Takes the attributes in turn, as far as there is room.</summary>
    public static AttributeClasses Of(IReadOnlyList<ModelledAttribute> screened, IReadOnlyList<UnitCount> breakdown)
    {
        var classes = new AttributeClasses([], []);
        if (screened.Count == 0)
        {
            return classes;
        }

        var kinds = breakdown.Select(units => units.Attributes).Distinct().ToList();
        foreach (var attribute in screened)
        {
            if (classes.Attributes.Count < MostAttributes)
            {
                var finer = new AttributeClasses([.. classes.Attributes, attribute], kinds);
                classes = finer.levels.Count <= MostClasses ? finer : classes;
            }
        }

        classes.LeftOut = [.. screened.Except(classes.Attributes).Select(attribute => attribute.Name)];
        return classes;
    }

    /// <summary>A combination that no unit of the breakdown has falls in the first class.</summary>
    public int IndexOf(IReadOnlyList<UnitTrait>? traits) =>
        Attributes.Count == 0 ? 0 : classOfCode.GetValueOrDefault(Code(LevelsOf(traits)));

    private int Code(int[] own)
    {
        var code = 0;
        for (var k = 0; k < own.Length; k++)
        {
            code = (code * Attributes[k].Levels) + own[k];
        }

        return code;
    }

    private int[] LevelsOf(IReadOnlyList<UnitTrait>? traits)
    {
        var own = new int[Attributes.Count];
        for (var k = 0; k < own.Length; k++)
        {
            own[k] = Attributes[k].Rest;
        }

        foreach (var trait in traits ?? [])
        {
            if (!levelOfTrait.TryGetValue(trait, out var found))
            {
                found = levelOfTrait[trait] = Find(trait);
            }

            if (found is not null)
            {
                own[found.Attribute] = found.Level;
            }
        }

        return own;
    }

    private TraitLevel? Find(UnitTrait trait) =>
        (from attribute in Attributes.Index()
         where Label.Key(attribute.Item.Name) == Label.Key(trait.Name)
         from value in attribute.Item.Values.Index()
         where Label.Key(value.Item) == Label.Key(trait.Value)
         select new TraitLevel(attribute.Index, value.Index)).FirstOrDefault();

    private sealed record TraitLevel(int Attribute, int Level);
}
