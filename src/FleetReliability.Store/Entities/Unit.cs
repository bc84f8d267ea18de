using FleetReliability.Intake.Fleets;

namespace FleetReliability.Store.Entities;

/// <summary>A serial-numbered unit, or a lot. One that is still in the field needs no other record.</summary>
internal sealed class Unit
{
    public long Id { get; init; }

    public required int ProductId { get; init; }

    public required string Serial { get; init; }

    /// <summary>The size of a lot; null for a single unit.</summary>
    public int? Quantity { get; set; }

    public DateOnly? Built { get; set; }

    public DateOnly? InService { get; set; }

    /// <summary>Plant, supplier and the like: a JSON object of strings, or null.</summary>
    public string? Attributes { get; set; }

    /// <summary>The import that added it or last changed it.</summary>
    public int? ImportId { get; set; }

    public List<Failure> Failures { get; } = [];

    public List<Suspension> Suspensions { get; } = [];

    public List<UsageReading> Readings { get; } = [];

    /// <summary>The suspension that ends service for all that is left of it. This and the two below need the lists loaded.</summary>
    public Suspension? Retirement() => Suspensions.Find(suspension => suspension.Quantity is null);

    public UnitFacts Facts() => new(Serial, InService, Built, Retirement()?.Date, Quantity);

    /// <summary>What in its returns and suspensions contradicts its dates or its size, or null.</summary>
    public string? Contradiction()
    {
        var facts = Facts();
        var events = Failures.Select(failure => (Kind: "return", Date: failure.Failed))
            .Concat(Suspensions.Select(suspension => (Kind: "suspension", suspension.Date)))
            .Concat(Readings.Where(reading => !(reading.Date > facts.Retired)).Select(reading => (Kind: "usage reading", reading.Date)));
        return events.Select(e => facts.RulesOut(e.Date) is { } reason ? $"A {e.Kind} on {reason}" : null).FirstOrDefault(text => text is not null)
            ?? facts.RulesOut(Failures.Sum(failure => (long)failure.Quantity) + Suspensions.Sum(suspension => suspension.Quantity ?? 0L));
    }
}

/// <summary>A unit's miles, hours or cycles at the end of a day.</summary>
internal sealed class UsageReading
{
    public long UnitId { get; init; }

    public required DateOnly Date { get; init; }

    public required double Usage { get; set; }

    public int? ImportId { get; set; }
}

/// <summary>Units taken out of service unfailed.</summary>
internal sealed class Suspension
{
    public long Id { get; init; }

    public long UnitId { get; init; }

    /// <summary>Their last day in service.</summary>
    public required DateOnly Date { get; set; }

    /// <summary>How many of a lot. Null for a single unit, and for all that is left of a lot.</summary>
    public int? Quantity { get; init; }

    public double? Usage { get; init; }

    public string? Reason { get; init; }

    public int? ImportId { get; set; }
}
