using FleetReliability.Intake.Layouts;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake.Fleets;

/// <summary>A unit or lot, from a file or from the store, and the rules that its returns must meet.</summary>
/// <param name="Quantity">The size of a lot; null for a single unit.</param>
internal sealed record UnitFacts(string Serial, DateOnly? InService, DateOnly? Built, DateOnly? Retired, int? Quantity)
{
    /// <summary>Its own terms. Null stands for the product's.</summary>
    public WarrantyTerms? Warranty { get; init; }

    /// <summary>The last day of its own cover.</summary>
    public DateOnly? WarrantyEnd { get; init; }

    public UnitDates Dates => new(InService, Built, Retired) { Warranty = Warranty, WarrantyEnd = WarrantyEnd };

    /// <summary>Why nothing can have happened to this unit in service on that day, or null if it can.</summary>
    public string? RulesOut(DateOnly date)
    {
        var conflict = date < InService ? $"before {InputProblem.Quote(Serial)} entered service on {InService?.Iso()}"
            : InService is null && date < Built ? $"before {InputProblem.Quote(Serial)} was built on {Built?.Iso()}"
            : date > Retired ? $"after {InputProblem.Quote(Serial)} was retired on {Retired?.Iso()}"
            : null;
        return conflict is null ? null : $"'{date.Iso()}' is {conflict}. Correct one of the two dates.";
    }

    /// <summary>Whether a claim of this date was made between its build and its first day in service.</summary>
    public bool IsBeforeDelivery(DateOnly date) => date >= Built && date < InService;

    /// <summary>Why it cannot have had a claim on that day, or null if it can.</summary>
    public string? RulesOutClaim(DateOnly date) =>
        IsBeforeDelivery(date) ? null
        : date < Built ? (this with { InService = null }).RulesOut(date)
        : date < InService ? $"{RulesOut(date)} If it is a claim before delivery, give the unit's build date."
        : RulesOut(date);

    /// <summary>Why its own cover cannot end when it does, or null if it can.</summary>
    public string? RulesOutCover() => WarrantyEnd is { } end ? (this with { Retired = null }).RulesOut(end) : null;

    /// <summary>Why this many cannot have left the lot, or null if they can. A single unit may come back any number of times.</summary>
    public string? RulesOut(long leaving) => leaving > Quantity
        ? $"Lot {InputProblem.Quote(Serial)} holds {Phrase.Counted(Quantity.Value, "unit")}, but {leaving:N0} would have left it. "
            + "Correct the quantities."
        : null;

    /// <summary>Refuses each row that would take more from the lot than is left.</summary>
    /// <param name="gone">How many have left it besides.</param>
    public void CheckSize(long gone, IEnumerable<(Place Place, int Quantity)> leaving, Findings findings)
    {
        foreach (var (place, quantity) in leaving)
        {
            if (RulesOut(gone + quantity) is { } reason && quantity > 0)
            {
                findings.Refuse(place, Field.Quantity, reason);
            }
            else
            {
                gone += quantity;
            }
        }
    }
}
