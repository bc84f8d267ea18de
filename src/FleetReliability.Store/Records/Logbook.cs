using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Tables;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Mechanisms;
using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Records;

/// <param name="Date">The day from which the record bears on an analysis.</param>
internal sealed record Logged(long Id, Outcome Outcome, DateOnly Date);

/// <summary>Single returns and suspensions, from the form and the API. They meet the same rules as the rows of a file.</summary>
internal static class Logbook
{
    public static IReadOnlyList<string> SuspensionFields { get; } = ["serial", "retired", "quantity", "usage", "reason"];

    /// <summary>The units with this serial, in any product, with their records.</summary>
    public static Task<List<(Product Product, Unit Unit)>> FindUnitsAsync(this FleetStore store, string serial) => store.ReadAsync(async db =>
    {
        var units = serial.Any(char.IsControl) ? [] : await db.WholeUnits.Where(unit => unit.Serial == serial).ToListAsync();
        return (await db.Products.OrderBy(product => product.Key).ToListAsync())
            .Join(units, product => product.Id, unit => unit.ProductId, (product, unit) => (product, unit)).ToList();
    });

    public static Task<string?> NewestSerialAsync(this FleetStore store) =>
        store.ReadAsync(db => db.Units.OrderByDescending(unit => unit.Id).Select(unit => unit.Serial).FirstOrDefaultAsync());

    public static Task<List<string>> MechanismsAsync(this FleetStore store, int productId) => store.ReadAsync(db =>
        db.FailureMechanisms.Where(mechanism => mechanism.ProductId == productId).OrderBy(m => m.Key).Select(m => m.Name).ToListAsync());

    /// <param name="mayUpdate">Whether a stored return with the same identity takes the new facts, or the new one is refused.</param>
    /// <exception cref="InputException">A field is bad. Nothing was stored.</exception>
    public static Task<Logged> LogReturnAsync(this FleetStore store, Product product, IReadOnlyDictionary<string, string?> fields, bool mayUpdate)
    {
        var findings = new Findings();
        var given = ReturnRow.Read(Row.Of(fields, ReturnRow.Columns, findings));
        if (given?.Product is { } other && Label.Key(other) != product.Key)
        {
            findings.Refuse(default, "product", $"{InputProblem.Quote(other)} is not {InputProblem.Quote(product.Name)}. Leave the field out.");
        }

        findings.ThrowIfRefused();
        return store.WriteAsync(async db =>
        {
            var changes = new Changes(null, findings);
            var writer = new ReturnWriter(db, changes, store.Today);
            var matches = await writer.MatchAsync([given! with { Product = product.Name }]);
            findings.ThrowIfRefused();

            var (row, unit) = matches[0];
            var ids = await writer.WriteAsync([(unit.Quantity is null || row.Claim is not null ? row : AsAnother(row, unit), unit)]);
            var outcome = Enum.GetValues<Outcome>().Single(outcome => changes[outcome] == 1);
            if (outcome == Outcome.Updated && !mayUpdate)
            {
                throw new InputException(default, "claim", row.Claim is null
                    ? "This unit already has a return with this date and mechanism. If this is another one, give it a claim number."
                    : $"{InputProblem.Quote(row.Claim)} is already on file with other facts. Check the number, or correct that return by import.");
            }

            await new UnitWriter(db, changes).CheckAsync();
            findings.ThrowIfRefused();
            return await ReviseAsync(db, product, new Logged(ids[0], outcome, row.Known));
        });
    }

    /// <exception cref="InputException">A field is bad. Nothing was stored.</exception>
    public static Task<Logged> LogSuspensionAsync(this FleetStore store, Product product, IReadOnlyDictionary<string, string?> fields)
    {
        var (serial, given) = ReadSuspension(fields, store.Today);
        return store.WriteAsync(async db =>
        {
            var unit = await db.WholeUnits.SingleOrDefaultAsync(unit => unit.Serial == serial && unit.ProductId == product.Id)
                ?? throw new InputException(default, "serial", ReturnMatching.Unknown(serial, product.Name));
            if (unit.Quantity is null && given.Quantity > 1)
            {
                throw new InputException(default, "quantity", $"'{given.Quantity}' is too many for a single unit. Leave the quantity out.");
            }

            var suspension = unit.Quantity is null ? new Suspension { Date = given.Date, Usage = given.Usage, Reason = given.Reason } : given;
            if (suspension.Quantity is null && unit.Retirement() is { } earlier)
            {
                return earlier.Date == given.Date && (given.Usage ?? earlier.Usage, given.Reason ?? earlier.Reason) == (earlier.Usage, earlier.Reason)
                    ? new Logged(earlier.Id, Outcome.Unchanged, earlier.Date)
                    : throw new InputException(default, "retired",
                        $"{InputProblem.Quote(serial)} was already retired on {earlier.Date.Iso()}. To correct the date, import the unit again.");
            }

            unit.Suspensions.Add(suspension);
            if (unit.Contradiction() is { } reason)
            {
                throw new InputException(default, null, reason);
            }

            await db.SaveChangesAsync();
            return await ReviseAsync(db, product, new Logged(suspension.Id, Outcome.Added, suspension.Date));
        });
    }

    private static (string Serial, Suspension Suspension) ReadSuspension(IReadOnlyDictionary<string, string?> fields, DateOnly today)
    {
        var findings = new Findings();
        var row = Row.Of(fields, SuspensionFields, findings);
        row.Require("serial", "Give the serial or lot number.");
        row.Require("retired", "Give the last day in service, such as 2025-03-31.");
        var (serial, date) = (row.Name("serial"), row.Date("retired") ?? default);
        var suspension = new Suspension { Date = date, Quantity = row.Count("quantity"), Usage = row.Amount("usage"), Reason = row.Text("reason") };
        if (date > today)
        {
            row.Refuse("retired", ReturnWriter.InTheFuture(date));
        }

        findings.ThrowIfRefused();
        return (serial!, suspension);
    }

    // Two like returns from a lot are two units. From a single unit they are one return, sent twice.
    private static ReturnRow AsAnother(ReturnRow row, Unit lot) => row with
    {
        Occurrence = 1 + lot.Failures.Where(f => f.Claim is null && f.Resembles(row))
            .Select(failure => failure.Occurrence).DefaultIfEmpty().Max(),
    };

    private static async Task<Logged> ReviseAsync(FleetDb db, Product product, Logged logged)
    {
        await db.Products.Where(stored => stored.Id == product.Id && logged.Outcome != Outcome.Unchanged)
            .ExecuteUpdateAsync(set => set.SetProperty(stored => stored.Revision, stored => stored.Revision + 1));
        return logged;
    }
}
