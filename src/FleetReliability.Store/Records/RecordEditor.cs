using System.Globalization;
using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <summary>A return or a suspension, as a form shows it.</summary>
/// <param name="Fields">What can be edited, keyed as in a file; and <c>voided</c>, the reason why it does not count.</param>
internal sealed record RecordForm(RecordKind Kind, long Id, int Version, Product Product, Unit Unit, IReadOnlyDictionary<string, string?> Fields);

/// <summary>Edits, voids and restores returns and suspensions. Nothing is deleted, so a later import does not bring a voided one back.</summary>
internal static class RecordEditor
{
    public const string Voided = "voided";

    /// <summary>Null where there is no such record.</summary>
    public static Task<RecordForm?> FindRecordAsync(this FleetStore store, RecordKind kind, long id) => store.ReadAsync(db => FormAsync(db, kind, id));

    /// <summary>Changes the given fields. A blank clears one.</summary>
    /// <param name="version">The version that the editor saw.</param>
    /// <exception cref="ConflictException">The record has changed since, or is gone.</exception>
    /// <exception cref="InputException">A field is bad.</exception>
    public static Task<RecordForm> EditRecordAsync(
        this FleetStore store, RecordKind kind, long id, int version, IReadOnlyDictionary<string, string?> edits) => store.WriteAsync(async db =>
    {
        var form = await FormAsync(db, kind, id);
        if (form?.Version != version)
        {
            throw new ConflictException([new(default, null, form is null
                ? "This record is gone: its import was undone."
                : $"Someone has changed this record since you opened it, and it is now at version {form.Version}. Look at it again before you edit it.")]);
        }

        if (edits.Keys.Except(form.Fields.Keys).FirstOrDefault() is { } odd)
        {
            throw new InputException(default, null, $"{InputProblem.Quote(odd)} cannot be edited. Use {string.Join(", ", form.Fields.Keys)}. "
                + "To move a record to another unit, void it and log it there.");
        }

        var fields = form.Fields.ToDictionary(field => field.Key, field => edits.GetValueOrDefault(field.Key, field.Value));
        fields["serial"] = form.Unit.Serial;
        fields.Remove(Voided, out var reason);
        var changes = new Changes(store, db, null, new Findings());
        var record = kind == RecordKind.Return ? await EditReturnAsync(changes, form, fields) : (IEditable)await EditSuspensionAsync(changes, form, fields);
        record.Voided = Row.Of(new Dictionary<string, string?> { ["reason"] = reason }, [Field.Reason], changes.Findings).Text(Field.Reason);
        changes.Findings.ThrowIfRefused();
        if ((form.Unit.Suspensions.Count(s => s is { Quantity: null, Voided: null }) > 1 ? "The unit has another retirement. Void that one first."
            : form.Unit.Contradiction()) is { } contradiction)
        {
            throw new InputException(default, null, contradiction);
        }

        await changes.SaveAsync();
        await Logbook.ReviseAsync(db, form.Product.Id, new Logged(id, record.Version == version ? Outcome.Unchanged : Outcome.Updated, default));
        var edited = (await FormAsync(db, kind, id))!;
        db.AuditChanges($"{$"{kind}".ToLowerInvariant()} {id} of {form.Unit.Serial} in {form.Product.Name}", form.Fields, edited.Fields);
        return edited;
    });

    private static async Task<RecordForm?> FormAsync(FleetDb db, RecordKind kind, long id)
    {
        static string? Text(double? number) => number?.ToString(CultureInfo.InvariantCulture);

        var unitId = await (kind == RecordKind.Return
            ? db.Failures.IgnoreQueryFilters().Where(failure => failure.Id == id).Select(failure => (long?)failure.UnitId)
            : db.Suspensions.IgnoreQueryFilters().Where(suspension => suspension.Id == id).Select(suspension => (long?)suspension.UnitId))
            .SingleOrDefaultAsync();
        if (await db.WholeUnits.SingleOrDefaultAsync(unit => unit.Id == unitId) is not { } unit)
        {
            return null;
        }

        var product = await db.Products.SingleAsync(product => product.Id == unit.ProductId);
        if (kind == RecordKind.Suspension)
        {
            var s = unit.Suspensions.Single(suspension => suspension.Id == id);
            return new(kind, id, s.Version, product, unit, new Dictionary<string, string?>
            {
                ["retired"] = s.Date.Iso(),
                ["quantity"] = Text(s.Quantity),
                ["usage"] = Text(s.Usage),
                ["reason"] = s.Reason,
                [Voided] = s.Voided,
            });
        }

        var f = unit.Failures.Single(failure => failure.Id == id);
        return new(kind, id, f.Version, product, unit, new Dictionary<string, string?>
        {
            ["failed"] = f.Failed.Iso(),
            ["mechanism"] = (await MechanismBook.OpenAsync(db, [product.Id])).NameOf(f.MechanismId),
            ["reported"] = f.Reported?.Iso(),
            ["usage"] = Text(f.Usage),
            ["cost"] = Text(f.Cost),
            ["claim"] = f.Claim,
            ["quantity"] = Text(f.Quantity),
            ["note"] = f.Note,
            [Voided] = f.Voided,
        });
    }

    private static async Task<Failure> EditReturnAsync(Changes changes, RecordForm form, Dictionary<string, string?> fields)
    {
        var (failure, findings) = (form.Unit.Failures.Single(stored => stored.Id == form.Id), changes.Findings);
        var row = ReturnRow.Read(Row.Of(fields, Logbook.ReturnFields, findings));
        findings.ThrowIfRefused();

        var (key, imported) = (row!.ClaimKey, failure.AddedBy is null ? null : failure.Source().Claim);
        var (column, fault) = row.Known > changes.Today ? (row.Failed > changes.Today ? "failed" : "reported", Changes.InTheFuture(row.Known))
            : imported is not null && SerialKey.Of(imported) != key
                ? ("claim", $"The next import knows this return by {InputProblem.Quote(imported)}. Keep the number, or void the return and log another.")
            : key is not null
            && await changes.Db.Failures.IgnoreQueryFilters().AnyAsync(f => f.ProductId == failure.ProductId && f.ClaimKey == key && f.Id != form.Id)
                ? ("claim", $"{InputProblem.Quote(row.Claim)} is another return's number. Check it.")
            : row.Cost < 0 && row.Cost != failure.Cost ? ("cost", $"'{row.Cost}' is negative. Give what the claim cost after any credit.")
            : ("failed", row.Failed == failure.Failed ? null : form.Unit.Facts().RulesOutClaim(row.Failed));
        if (fault is not null)
        {
            throw new InputException(default, column, fault);
        }

        var mechanisms = await MechanismBook.OpenAsync(changes.Db, [failure.ProductId]);
        await mechanisms.AddAsync(changes.Db, [(failure.ProductId, row.Mechanism)]);
        var label = mechanisms.IdOf(failure.ProductId, row.Mechanism) is var given && mechanisms.AreOne(given, failure.MechanismId)
            ? failure.MechanismId : given;
        var facts = new ReturnFacts(failure.UnitId, row.Failed, label, row.Reported, row.Quantity ?? 1, row.Usage, row.Cost, row.Claim, row.Note);
        failure.AsImported ??= facts == failure.Facts() ? null : JsonSerializer.Serialize(failure.Facts());
        failure.Set(facts);
        return failure;
    }

    private static async Task<Suspension> EditSuspensionAsync(Changes changes, RecordForm form, Dictionary<string, string?> fields)
    {
        var (row, _) = await Logbook.ReadSuspensionAsync(changes, form.Product, fields);
        var suspension = form.Unit.Suspensions.Single(stored => stored.Id == form.Id);
        var facts = (row.Retired!.Value, row.Quantity, row.Usage, row.Reason);
        suspension.DateAsImported ??= facts == (suspension.Date, suspension.Quantity, suspension.Usage, suspension.Reason) ? null : suspension.Date;
        (suspension.Date, suspension.Quantity, suspension.Usage, suspension.Reason) = facts;
        return suspension;
    }
}
