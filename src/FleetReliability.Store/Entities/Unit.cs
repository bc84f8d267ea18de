using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Store.Entities;

/// <summary>A serial-numbered unit, or a lot. One that is still in the field needs no other record.</summary>
internal sealed class Unit : IRecord
{
    /// <summary>Given by the writer, in rising order.</summary>
    public long Id { get; init; }

    public required int ProductId { get; init; }

    public required string Serial { get; init; }

    /// <summary>The serial's <see cref="SerialKey"/>.</summary>
    public required string Key { get; init; }

    /// <summary>The size of a lot; null for a single unit.</summary>
    public int? Quantity { get; set; }

    public DateOnly? Built { get; set; }

    public DateOnly? InService { get; set; }

    /// <summary>Its own terms. Null stands for the product's.</summary>
    public WarrantyTerms? Warranty { get; set; }

    /// <summary>The last day of its own cover.</summary>
    public DateOnly? WarrantyEnd { get; set; }

    /// <summary>Plant, supplier and the like: a JSON object of strings, or null.</summary>
    public string? Attributes
    {
        get;
        set => (field, AttributesHash) = (value, Hash(value));
    }

    /// <summary>Stands for the attributes in an index, where they may be too long to stand themselves.</summary>
    public long? AttributesHash { get; private set; }

    public int? AddedBy { get; init; }

    public List<Failure> Failures { get; } = [];

    public List<Suspension> Suspensions { get; } = [];

    public List<UsageReading> Readings { get; } = [];

    public static long? Hash(string? attributes) => attributes is null ? null : (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(attributes));

    public static SortedDictionary<string, string> ReadAttributes(string? json) =>
        new(JsonSerializer.Deserialize<Dictionary<string, string>>(json ?? "{}")!, StringComparer.Ordinal);

    public static UnitTrait[] ReadTraits(string? json) =>
        [.. ReadAttributes(json).Select(pair => new UnitTrait(pair.Key, pair.Value))];

    public static string? WriteAttributes(SortedDictionary<string, string> attributes) =>
        attributes.Count == 0 ? null : JsonSerializer.Serialize(attributes);

    public OwnTerms OwnTerms() => new(Warranty, WarrantyEnd);

    /// <summary>The suspension that ends service for all that is left of it. This and those below need the lists loaded.</summary>
    public Suspension? Retirement() => Suspensions.Find(suspension => suspension is { Quantity: null, Voided: null });

    /// <summary>The claims that count, those before delivery too.</summary>
    public IEnumerable<Failure> Claims() => Failures.Where(failure => failure is { Voided: null, Quantity: > 0 });

    /// <summary>The claims that are failures in service.</summary>
    public IEnumerable<Failure> Returns() => Claims().Where(failure => !(failure.Failed < InService));

    public UnitFacts Facts() =>
        new(Serial, InService, Built, Retirement()?.Date, Quantity) { Warranty = Warranty, WarrantyEnd = WarrantyEnd };

    /// <summary>What in its returns and suspensions contradicts its dates or its size, or null.</summary>
    public string? Contradiction() => WrongDate() ?? Facts().RulesOut(Gone());

    /// <summary>How many have come back or been taken out one by one.</summary>
    public long Gone() => Returns().Sum(failure => (long)failure.Quantity)
        + Suspensions.Where(suspension => suspension.Voided is null).Sum(suspension => suspension.Quantity ?? 0L);

    public string? WrongDate()
    {
        var facts = Facts();
        if (facts.RulesOutCover() is { } early)
        {
            return $"The end of its warranty on {early}";
        }

        if (Claims().Select(failure => facts.RulesOutClaim(failure.Failed)).FirstOrDefault(text => text is not null) is { } impossible)
        {
            return $"A return on {impossible}";
        }

        var events = Suspensions.Where(suspension => suspension.Voided is null).Select(suspension => (Kind: "suspension", suspension.Date))
            .Concat(Readings.Where(reading => !(reading.Date > facts.Retired)).Select(reading => (Kind: "usage reading", reading.Date)));
        return events.Select(e => facts.RulesOut(e.Date) is { } reason ? $"A {e.Kind} on {reason}" : null).FirstOrDefault(text => text is not null);
    }
}

/// <summary>A unit's miles, hours or cycles at the end of a day.</summary>
internal sealed class UsageReading : IRecord
{
    public long Id { get; init; }

    public long UnitId { get; init; }

    public required DateOnly Date { get; init; }

    public required double Usage { get; set; }

    public int? AddedBy { get; init; }
}

/// <summary>Units taken out of service unfailed.</summary>
internal sealed class Suspension : IEditable
{
    public long Id { get; init; }

    public long UnitId { get; init; }

    /// <summary>Their last day in service.</summary>
    public required DateOnly Date { get; set; }

    /// <summary>How many of a lot. Null for a single unit, and for all that is left of a lot.</summary>
    public int? Quantity { get; set; }

    public double? Usage { get; set; }

    public string? Reason { get; set; }

    public string? Voided { get; set; }

    /// <summary>Its date before someone first edited or voided it. A file that still gives that date leaves it alone.</summary>
    public DateOnly? DateAsImported { get; set; }

    public int Version { get; set; } = 1;

    public int? AddedBy { get; init; }
}
