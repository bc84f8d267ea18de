using FleetReliability.Intake;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Store.Offers;

/// <summary>What it would do to use a stored attribute as the units' own warranty.</summary>
/// <param name="Field"><c>warranty</c> or <c>warranty_end</c>.</param>
internal sealed record WarrantyOffer(string Attribute, string Field)
{
    public const int MostListed = 10;

    /// <summary>The units and lots that would take it.</summary>
    public long Units { get; init; }

    /// <summary>Those that have one of their own already, which stays.</summary>
    public long AlreadyGiven { get; init; }

    /// <summary>Those whose value cannot be read.</summary>
    public long Unreadable { get; init; }

    /// <summary>The name of the choice that its values leave open, or null: <c>unit</c> or <c>dateOrder</c>.</summary>
    public string? Asks { get; init; }

    /// <summary>Whether that choice has yet to be made. Until then it cannot be accepted.</summary>
    public bool IsOpen { get; init; }

    /// <summary>The commonest of the values that can be read.</summary>
    public IReadOnlyList<OfferedValue> Values { get; init; } = [];

    /// <summary>The commonest of the others.</summary>
    public IReadOnlyList<OfferedValue> UnreadableValues { get; init; } = [];
}

/// <param name="Reading">What it is read as, or why it cannot be read.</param>
internal sealed record OfferedValue(string Value, string Reading, long Units);

/// <summary>What a person has settled of an attribute's values.</summary>
/// <param name="MonthsEach">The months that a bare 1 stands for.</param>
internal sealed record OfferChoices(int? MonthsEach = null, DateOrder? DateOrder = null)
{
    public const string UnitName = "unit";
    public const string DateOrderName = "dateOrder";

    /// <exception cref="SettingException">A choice is none of those offered.</exception>
    public static OfferChoices Parse(string? unit, string? dateOrder)
    {
        int? monthsEach = unit?.Trim().ToLowerInvariant() switch
        {
            null or "" => null,
            "months" => 1,
            "years" => 12,
            _ => throw new SettingException(UnitName, unit, "Give months or years."),
        };
        var order = string.IsNullOrWhiteSpace(dateOrder)
            ? null
            : new ReadOptions().With(DateOrderName, dateOrder).Stated.DateOrder;
        return new OfferChoices(monthsEach, order);
    }
}
