using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Store.Entities;

namespace FleetReliability.Store.Offers;

/// <summary>An attribute of a product's stored units whose name and values tell of their own warranty.</summary>
internal sealed class StoredAttribute(string name, Field field)
{
    private readonly Dictionary<Holding, long> counts = [];

    public string Name => name;

    /// <summary>How many numbers it holds in memory.</summary>
    public int Size => counts.Count;

    /// <summary>The units that may have one. It reads the attributes of all that have any.</summary>
    public static IQueryable<Unit> Candidates(IQueryable<Unit> units) => units.Where(unit =>
        unit.AttributesHash != null && unit.Attributes!.Contains(WarrantyHeadings.CommonLetters));

    /// <summary>In the order of their names.</summary>
    public static List<StoredAttribute> Of(FleetDb db, int productId)
    {
        var groups = Candidates(db.Units.Where(unit => unit.ProductId == productId))
            .GroupBy(unit => new
            {
                unit.Attributes,
                Start = unit.InService ?? unit.Built,
                HasTerms = unit.Warranty != null,
                HasEnd = unit.WarrantyEnd != null,
            })
            .Select(group => new { group.Key, Count = group.LongCount() });
        var found = new Dictionary<string, StoredAttribute?>();
        foreach (var units in groups)
        {
            foreach (var (name, value) in Unit.ReadAttributes(units.Key.Attributes))
            {
                if (!found.TryGetValue(name, out var attribute))
                {
                    attribute = WarrantyHeadings.FieldOf(name) is { } field ? new StoredAttribute(name, field) : null;
                    found[name] = attribute;
                }

                attribute?.Add(value, units.Key.Start!.Value, units.Key.HasTerms, units.Key.HasEnd, units.Count);
            }
        }

        return
        [
            .. found.Values.OfType<StoredAttribute>()
                .Where(attribute => WarrantyColumns.GivesCover(attribute.Name, attribute.Values()))
                .OrderBy(attribute => attribute.Name, StringComparer.Ordinal),
        ];
    }

    public AttributeReader Reader(OfferChoices choices) => new(name, Values(), choices);

    public WarrantyOffer Offer(OfferChoices choices)
    {
        var reader = Reader(choices);
        var read = counts.Where(held => !held.Key.HasOwn)
            .Select(held => new ReadValue(held.Key.Value, reader.Read(held.Key.Value, held.Key.Start), held.Value))
            .ToList();
        var readable = read.FindAll(value => value.Reading.Cover.AreGiven);
        var unreadable = read.FindAll(value => value.Reading.Complaint is not null);
        return new WarrantyOffer(name, field.Name())
        {
            Units = readable.Sum(value => value.Units),
            AlreadyGiven = counts.Where(held => held.Key.HasOwn).Sum(held => held.Value),
            Unreadable = unreadable.Sum(value => value.Units),
            Asks = reader.Asks,
            IsOpen = reader.IsOpen,
            Values = Commonest(readable),
            UnreadableValues = Commonest(unreadable),
        };
    }

    private static List<OfferedValue> Commonest(List<ReadValue> values) =>
    [
        .. values.GroupBy(value => value.Text)
            .Select(same => new OfferedValue(same.Key, $"{same.First().Reading}", same.Sum(value => value.Units)))
            .OrderByDescending(value => value.Units)
            .ThenBy(value => value.Value, StringComparer.Ordinal)
            .Take(WarrantyOffer.MostListed),
    ];

    private List<string> Values() =>
    [
        .. counts.GroupBy(held => held.Key.Value, held => held.Value)
            .OrderByDescending(same => same.Sum())
            .ThenBy(same => same.Key, StringComparer.Ordinal)
            .Select(same => same.Key),
    ];

    private void Add(string value, DateOnly start, bool hasTerms, bool hasEnd, long count)
    {
        var holding = field == Field.Warranty
            ? new Holding(value, DateOnly.MinValue, hasTerms)
            : new Holding(value, start, hasEnd);
        counts[holding] = counts.GetValueOrDefault(holding) + count;
    }

    /// <param name="Start">The unit's first day, before which its cover cannot end.</param>
    /// <param name="HasOwn">The unit has the field already.</param>
    private readonly record struct Holding(string Value, DateOnly Start, bool HasOwn);

    private sealed record ReadValue(string Text, ValueReading Reading, long Units);
}
