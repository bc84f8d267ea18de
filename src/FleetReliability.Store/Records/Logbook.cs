using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Tables;
using FleetReliability.Intake.Values;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <param name="Date">The day from which the record bears on an analysis.</param>
internal sealed record Logged(long Id, Outcome Outcome, DateOnly Date);

/// <summary>A unit with all its records, the voided ones too.</summary>
internal sealed record UnitFile(Product Product, Unit Unit, MechanismBook Mechanisms);

/// <summary>Single returns and suspensions, from the form and the API. They meet the same rules as the rows of a file.</summary>
internal static class Logbook
{
    private static readonly Dictionary<string, Place> NoRefusedUnits = [];

    public static IReadOnlyList<Field> ReturnFields { get; } = [.. FileKind.Returns.Fields().Except([Field.DataThrough])];

    public static IReadOnlyList<Field> SuspensionFields { get; } = [Field.Serial, Field.Retired, Field.Quantity, Field.Usage, Field.Reason];

    /// <summary>The units with this serial, in any product.</summary>
    public static Task<List<UnitFile>> FindUnitsAsync(this FleetStore store, string serial) => store.ReadAsync(async db =>
    {
        var key = SerialKey.Of(serial);
        var units = serial.Any(char.IsControl) ? [] : await db.WholeUnits.Where(unit => unit.Key == key).ToListAsync();
        var mechanisms = await MechanismBook.OpenAsync(db, units.ConvertAll(unit => unit.ProductId));
        return (await db.Products.OrderBy(product => product.Key).ToListAsync())
            .Join(units, product => product.Id, unit => unit.ProductId, (product, unit) => new UnitFile(product, unit, mechanisms)).ToList();
    });

    /// <param name="mayUpdate">Whether a stored return with the same identity takes the new facts, or the new one is refused.</param>
    /// <exception cref="InputException">A field is bad. Nothing was stored.</exception>
    public static Task<Logged> LogReturnAsync(this FleetStore store, Product product, IReadOnlyDictionary<string, string?> fields, bool mayUpdate)
    {
        var findings = new Findings();
        var given = ReturnRow.Read(Row.Of(fields, ReturnFields, findings));
        if (given?.Product is { } other && Label.Key(other) != Label.Key(product.Name))
        {
            findings.Refuse(default, "product", $"{InputProblem.Quote(other)} is not {InputProblem.Quote(product.Name)}. Leave the field out.");
        }

        findings.ThrowIfRefused();
        return store.WriteAsync(async db =>
        {
            // Two like returns from a lot are two units. From a single unit they are one return, sent twice.
            var changes = new Changes(store, db, null, findings);
            var written = await new ReturnWriter(changes).WriteAsync([given! with { Product = product.Name }], NoRefusedUnits, areNew: true);
            await changes.CheckAsync();
            findings.ThrowIfRefused();

            var outcome = Enum.GetValues<Outcome>().Single(outcome => changes[outcome] == 1);
            if (!mayUpdate && (outcome == Outcome.Updated || written[0].Voided is not null))
            {
                throw new InputException(default, "claim", written[0].Voided is not null
                    ? "This return is on file, but voided. Restore it from the unit's page."
                    : given.Claim is null ? "This unit already has a return on this date. Edit it from the unit's page."
                    : "This return is already on file, with other facts. Check the claim number, or edit the return from the unit's page.");
            }

            db.Audit.AddRange(outcome == Outcome.Unchanged ? []
                : [$"{(outcome == Outcome.Added ? "Logged" : "Updated")} return {written[0].Id} in {product.Name}: {Listed(fields)}."]);
            return await ReviseAsync(db, product.Id, new Logged(written[0].Id, outcome, given.Known));
        });
    }

    /// <exception cref="InputException">A field is bad. Nothing was stored.</exception>
    public static Task<Logged> LogSuspensionAsync(this FleetStore store, Product product, IReadOnlyDictionary<string, string?> fields) =>
        store.WriteAsync(async db =>
        {
            var changes = new Changes(store, db, null, new Findings());
            var (row, unit) = await ReadSuspensionAsync(changes, product, fields);
            var date = row.Retired!.Value;
            if (row.Quantity is null && unit.Retirement() is { } earlier)
            {
                return earlier.Date == date && (row.Usage ?? earlier.Usage, row.Reason ?? earlier.Reason) == (earlier.Usage, earlier.Reason)
                    ? new Logged(earlier.Id, Outcome.Unchanged, date)
                    : throw new InputException(default, "retired",
                        $"{InputProblem.Quote(row.Serial)} was already retired on {earlier.Date.Iso()}. To correct that, edit it from the unit's page.");
            }

            var suspension = new Suspension { UnitId = unit.Id, Date = date, Quantity = row.Quantity, Usage = row.Usage, Reason = row.Reason };
            unit.Suspensions.Add(db.Suspensions.Add(suspension).Entity);
            if (unit.Contradiction() is { } reason)
            {
                throw new InputException(default, null, reason);
            }

            await db.SaveChangesAsync();
            db.Audit.Add($"Logged suspension {suspension.Id} in {product.Name}: {Listed(fields)}.");
            return await ReviseAsync(db, product.Id, new Logged(suspension.Id, Outcome.Added, date));
        });

    /// <exception cref="InputException">A field is bad.</exception>
    public static async Task<(ServiceEvent Row, Unit Unit)> ReadSuspensionAsync(Changes changes, Product product, IReadOnlyDictionary<string, string?> fields)
    {
        var given = ServiceEvent.Read(Row.Of(fields, SuspensionFields, changes.Findings));
        if (given?.Retired > changes.Today)
        {
            changes.Findings.Refuse(default, "retired", Changes.InTheFuture(given.Retired.Value));
        }

        changes.Findings.ThrowIfRefused();
        var matches = (await ReturnWriter.MatchingAsync(changes, [given!], NoRefusedUnits)).Events([given! with { Product = product.Name }]);
        changes.Findings.ThrowIfRefused();
        return (matches[0].Row, matches[0].Unit.Record);
    }

    public static async Task<Logged> ReviseAsync(FleetDb db, int productId, Logged logged)
    {
        if (logged.Outcome != Outcome.Unchanged)
        {
            (await db.Products.FindAsync(productId))!.Revision++;
        }

        return logged;
    }

    private static string Listed(IReadOnlyDictionary<string, string?> fields) =>
        string.Join("; ", fields.Where(field => !string.IsNullOrWhiteSpace(field.Value)).Select(field => $"{field.Key} '{field.Value}'"));
}
