using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>Sets or clears one unit's own warranty. An import cannot clear it, since a blank erases nothing.</summary>
internal static class WarrantyEditor
{
    private static readonly Field[] Editable = [Field.Warranty, Field.WarrantyEnd];

    public static IReadOnlyList<string> Names { get; } = Array.ConvertAll(Editable, Fields.Name);

    /// <summary>Keyed as in a file.</summary>
    public static Dictionary<string, string?> FieldsOf(Unit unit) => new()
    {
        [Field.Warranty.Name()] = TermsText.Of(unit.Warranty),
        [Field.WarrantyEnd.Name()] = unit.WarrantyEnd?.Iso(),
    };

    /// <exception cref="InputException">A field is bad.</exception>
    public static OwnTerms Read(IReadOnlyDictionary<string, string?> fields)
    {
        var findings = new Findings();
        var row = Row.Of(fields, Editable, findings);
        var own = new OwnTerms(row.Terms(), row.Date(Field.WarrantyEnd));
        findings.ThrowIfRefused();
        return own;
    }

    /// <summary>Changes the given fields. A blank clears one.</summary>
    /// <param name="seen">What the editor saw, or null to change it whatever it is now.</param>
    /// <exception cref="ConflictException">It has changed since.</exception>
    /// <exception cref="InputException">A field is bad, or there is no such unit.</exception>
    public static Task<Unit> EditWarrantyAsync(
        this FleetStore store,
        Product product,
        string serial,
        IReadOnlyDictionary<string, string?> edits,
        OwnTerms? seen) => store.WriteAsync(async db =>
    {
        var key = serial.Any(char.IsControl) ? "" : SerialKey.Of(serial);
        var unit = await db.WholeUnits.SingleOrDefaultAsync(unit => unit.ProductId == product.Id && unit.Key == key)
            ?? throw new InputException(default, "serial", UnitMatching.Unknown(serial, product.Name));
        var before = FieldsOf(unit);
        var own = Read(edits.UnionBy(before, field => field.Key).ToDictionary());
        if (own == unit.OwnTerms())
        {
            return unit;
        }

        if (seen is not null && seen != unit.OwnTerms())
        {
            const string Stale = "Someone has changed this unit's warranty since you opened it. The page now shows "
                + "their change. Save again to put yours in its place.";
            throw new ConflictException([new(default, null, Stale)]);
        }

        unit.Warranty = own.Warranty;
        unit.WarrantyEnd = own.LastDay;
        if (unit.Facts().RulesOutCover() is { } reason)
        {
            throw new InputException(default, Field.WarrantyEnd.Name(), reason);
        }

        await db.SaveWithJournalAsync(importId: null, store.UtcNow);
        await Logbook.ReviseAsync(db, product.Id, new Logged(unit.Id, Outcome.Updated, default));
        db.AuditChanges($"unit {unit.Serial} in {product.Name}", before, FieldsOf(unit));
        return unit;
    });
}
