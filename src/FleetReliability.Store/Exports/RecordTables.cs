using FleetReliability.Intake;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;
using FleetReliability.Intake.Writing;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Offers;
using FleetReliability.Store.Records;

namespace FleetReliability.Store.Exports;

/// <summary>A product's records in the layouts that an import reads. The rows stream from the database. Voided records are left out.</summary>
/// <param name="through">The date up to which its returns are complete.</param>
internal sealed class RecordTables(FleetDb db, Product product, DateOnly through)
{
    private IQueryable<Unit> OfProduct => db.Units.Where(unit => unit.ProductId == product.Id);

    /// <summary>With each unit's retirement and its latest reading.</summary>
    public OutputTable Units()
    {
        var hasCover = OfProduct.Any(unit => unit.Warranty != null || unit.WarrantyEnd != null);
        string[] fields =
        [
            "serial", "product", "in_service", "built", "retired", "quantity", "usage", "usage_date",
            .. hasCover ? WarrantyEditor.Names : [],
        ];
        List<string> attributes =
            [.. OfProduct.Select(unit => unit.Attributes).Distinct().AsEnumerable().SelectMany(json => Unit.ReadAttributes(json).Keys).Distinct()
                .Order(StringComparer.Ordinal)];
        var offered = attributes.Exists(name => WarrantyHeadings.FieldOf(name) is not null)
            ? StoredAttribute.Of(db, product.Id).ConvertAll(attribute => attribute.Name)
            : [];
        bool ReadsAsAttribute(string name) => !offered.Contains(name)
            && !fields.Any(field => Headings.Same(field, name))
            && Layout.OfFleet([.. fields, name], new Mapping()) is { Doubt: null, Fields: [.., Field.Attribute] };
        string Heading(string attribute) =>
            ReadsAsAttribute(attribute) ? attribute : Headings.AttributeMark + attribute;

        // A month of sales whose units all have records of their own leaves an empty lot.
        var units = OfProduct.Where(unit => unit.Quantity != 0).OrderBy(unit => unit.Id).Select(unit => new
        {
            unit.Serial,
            unit.InService,
            unit.Built,
            unit.Quantity,
            unit.Attributes,
            unit.Warranty,
            unit.WarrantyEnd,
            Retired = unit.Suspensions.Where(suspension => suspension.Quantity == null).Select(suspension => (DateOnly?)suspension.Date).FirstOrDefault(),
            Usage = unit.Readings.OrderByDescending(reading => reading.Date).Select(reading => (double?)reading.Usage).FirstOrDefault(),
            Read = unit.Readings.Max(reading => (DateOnly?)reading.Date),
        });
        return new("Units", [.. fields, .. attributes.Select(Heading), Field.DataThrough.Name()], units.AsEnumerable().Select(IReadOnlyList<object?> (unit) =>
        [
            unit.Serial, product.Name, unit.InService, unit.Built, unit.Retired, unit.Quantity, unit.Usage, unit.Read,
            .. hasCover ? new object?[] { TermsText.Of(unit.Warranty), unit.WarrantyEnd } : [],
            .. attributes.Select(Unit.ReadAttributes(unit.Attributes).GetValueOrDefault), through,
        ]));
    }

    /// <summary>What a unit's one row cannot hold: parts of a lot taken out, a retirement's usage or reason, and earlier readings.</summary>
    public OutputTable Events()
    {
        var suspensions = OfProduct.SelectMany(unit => unit.Suspensions, (unit, s) => new { unit.Serial, s })
            .Where(row => row.s.Quantity != null || row.s.Usage != null || row.s.Reason != null).OrderBy(row => row.s.Id).AsEnumerable()
            .Select(IReadOnlyList<object?> (row) => [row.Serial, product.Name, row.s.Date, row.s.Quantity, row.s.Usage, null, row.s.Reason]);
        var readings = OfProduct.SelectMany(unit => unit.Readings, (unit, r) => new { unit.Serial, r })
            .Where(row => db.UsageReadings.Any(later => later.UnitId == row.r.UnitId && later.Date > row.r.Date)).OrderBy(row => row.r.Id).AsEnumerable()
            .Select(IReadOnlyList<object?> (row) => [row.Serial, product.Name, null, null, row.r.Usage, row.r.Date, null]);
        return new("Events", ["serial", "product", "retired", "quantity", "usage", "usage_date", "reason"], suspensions.Concat(readings));
    }
}
