using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;

namespace FleetReliability.Store.Offers;

/// <summary>A value read as a unit's own cover. One that stands for a blank has neither cover nor complaint.</summary>
/// <param name="Complaint">Why it cannot be read. It follows the quoted value.</param>
internal readonly record struct ValueReading(OwnTerms Cover, string? Complaint = null)
{
    public override string ToString() =>
        Complaint is null ? TermsText.Of(Cover.Warranty) ?? Cover.LastDay?.Iso() ?? "" : $"It {Complaint}";
}

/// <summary>Reads a stored attribute's values by the rules for a file's column.</summary>
internal sealed class AttributeReader
{
    private readonly Dictionary<string, ValueReading> readings;

    /// <param name="values">All that its units have, the commonest first.</param>
    public AttributeReader(string name, IReadOnlyList<string> values, OfferChoices choices)
    {
        Field = WarrantyHeadings.FieldOf(name)!.Value;
        var given = values.Where(text => !Spelling.IsBlank(text)).ToList();
        if (Field == Field.Warranty)
        {
            var named = WarrantyHeadings.MonthsEach(name);
            Asks = given.Exists(text => TermsText.Read(text, named).NeedsUnit) ? OfferChoices.UnitName : null;
            IsOpen = Asks is not null && choices.MonthsEach is null;
            readings = Terms(given, named ?? choices.MonthsEach);
        }
        else
        {
            var dates = given.Where(text => !DateText.IsPlaceholder(text)).ToDictionary(text => text, DateText.Read);
            var evident = EvidentOrder(dates.Values);
            Asks = evident is null ? OfferChoices.DateOrderName : null;
            IsOpen = Asks is not null && choices.DateOrder is null;
            readings = dates.ToDictionary(date => date.Key, date => End(date.Value, evident ?? choices.DateOrder));
        }
    }

    public Field Field { get; }

    /// <inheritdoc cref="WarrantyOffer.Asks"/>
    public string? Asks { get; }

    /// <inheritdoc cref="WarrantyOffer.IsOpen"/>
    public bool IsOpen { get; }

    /// <param name="start">The day on which the unit entered service, or else was built.</param>
    public ValueReading Read(string value, DateOnly start) =>
        readings.GetValueOrDefault(value) is var reading && reading.Cover.LastDay < start
            ? Refused("is before the unit entered service.")
            : reading;

    private static ValueReading Refused(string complaint) => new(default, complaint);

    private static Dictionary<string, ValueReading> Terms(List<string> values, int? monthsEach)
    {
        var read = values.ConvertAll(text => TermsText.Read(text, monthsEach));
        var usual = read.Find(terms => terms.UsageUnit != "")?.UsageUnit;
        ValueReading Reading(TermsText terms) => terms.UsageUnit == "" || terms.UsageUnit == usual
            ? new ValueReading(new OwnTerms(terms.Terms, null), terms.Complaint)
            : Refused($"is in {terms.UsageUnit}, but others are in {usual}.");

        return values.Zip(read).ToDictionary(pair => pair.First, pair => Reading(pair.Second));
    }

    // An order is evident if every date fits it, and no other order that they all fit gives other days.
    private static DateOrder? EvidentOrder(IEnumerable<DateText> dates)
    {
        var orders = Enum.GetValues<DateOrder>();
        var open = dates.Where(date => date.NeedsOrder && orders.Any(order => date[order] is not null)).ToList();
        var fitting = Array.FindAll(orders, order => open.TrueForAll(date => date[order] is not null));
        return fitting is [var first, ..] && open.TrueForAll(date => fitting.All(order => date[order] == date[first]))
            ? first
            : null;
    }

    private static ValueReading End(DateText date, DateOrder? order)
    {
        if (date.NeedsOrder && order is null)
        {
            return Refused("could start with its day, its month or its year.");
        }

        return date[date.NeedsOrder ? order!.Value : DateOrder.DayFirst] is not { } day ? Refused("is not a date.")
            : date.IsMonth ? Refused("has no day.")
            : new ValueReading(new OwnTerms(null, day));
    }
}
