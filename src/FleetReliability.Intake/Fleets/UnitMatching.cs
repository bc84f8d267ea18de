using System.Runtime.InteropServices;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Values;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>A unit that a return could belong to. <typeparamref name="T"/> is the caller's own record of it.</summary>
internal sealed record KnownUnit<T>(string Product, UnitFacts Facts, T Record)
{
    /// <summary>How many of the returns being matched are its own.</summary>
    public int Returns { get; set; }
}

/// <summary>Finds the unit of each return or other event, in the same way for files and for the store.</summary>
internal sealed class UnitMatching<T>
{
    private readonly Dictionary<string, KnownUnit<T>[]> bySerial;
    private readonly IReadOnlyDictionary<string, Place> refusedUnits;
    private readonly Findings findings;

    /// <param name="refusedUnits">By <see cref="SerialKey.Of"/>, the bad rows that would have listed a unit.</param>
    public UnitMatching(List<KnownUnit<T>> units, IReadOnlyDictionary<string, Place> refusedUnits, Findings findings)
    {
        (bySerial, this.refusedUnits, this.findings) = (new(units.Count), refusedUnits, findings);
        foreach (var unit in units)
        {
            ref var namesakes = ref CollectionsMarshal.GetValueRefOrAddDefault(bySerial, SerialKey.Of(unit.Facts.Serial), out _);
            namesakes = namesakes is null ? [unit] : [.. namesakes, unit];
        }
    }

    /// <summary>The returns that fit exactly one unit, each identity once. The rest are refused.</summary>
    public List<(ReturnRow Row, KnownUnit<T> Unit)> Returns(IEnumerable<ReturnRow> rows)
    {
        var (matched, occurrences) = (new List<(ReturnRow, KnownUnit<T>)>(bySerial.Count), new Dictionary<(string? File, Likeness), int>());
        var seen = new Dictionary<(string Product, string? Claim, Likeness?, int Occurrence), ReturnRow>();
        var firstLike = new Dictionary<Likeness, ReturnRow>();
        var found = new List<(ReturnRow, KnownUnit<T>)>(bySerial.Count);
        foreach (var row in rows)
        {
            if (Find(row) is { } unit)
            {
                found.Add((unit.Facts.Quantity is null && row.Quantity > 1 ? AsOneFailure(row) : row, unit));
                unit.Returns++;
            }
        }

        foreach (var (row, unit) in found)
        {
            // A claim may have been rejected for its date.
            if (!row.IsRejected && !row.IsCredit && unit.Facts.RulesOutClaim(row.Failed) is { } reason)
            {
                findings.Refuse(row.Place, Field.Failed, reason);
                continue;
            }

            // A unit's only return can be like no other, unless by its claim number.
            if (row.Claim is null && unit.Returns == 1)
            {
                matched.Add((row, unit));
                continue;
            }

            var like = new Likeness(Label.Key(unit.Product), unit.Facts.Serial, row.Failed, row.MechanismKey);
            var occurrence = row.Claim is null ? occurrences[(row.Place.File, like)] = occurrences.GetValueOrDefault((row.Place.File, like)) + 1 : 0;
            var identity = (like.Product, row.ClaimKey, row.Claim is null ? like : (Likeness?)null, occurrence);
            if (seen.TryGetValue(identity, out var first))
            {
                Repeated(row, first);
                continue;
            }

            seen[identity] = row;
            matched.Add((row, unit));
            if (!row.IsRejected && !firstLike.TryAdd(like, row) && (row.Claim is null || firstLike[like].Claim is null)
                && (unit.Facts.Quantity is null || firstLike[like].Place.File != row.Place.File))
            {
                findings.Note(NoteCodes.PossibleDuplicates, UnitMatching.Lookalike, row.Place);
            }
        }

        return matched;
    }

    private ReturnRow AsOneFailure(ReturnRow row)
    {
        findings.Note(NoteCodes.UnreadCells, "A single unit's return is one failure with the whole cost, whatever its quantity", row.Place);
        return row with { Quantity = 1 };
    }

    /// <summary>The events that fit exactly one unit. One that two files list counts once.</summary>
    public List<(ServiceEvent Row, KnownUnit<T> Unit)> Events(IEnumerable<ServiceEvent> rows)
    {
        var (matched, occurrences) = (new List<(ServiceEvent, KnownUnit<T>)>(), new Dictionary<object, int>());
        var seen = new Dictionary<object, ServiceEvent>();
        foreach (var given in rows)
        {
            if (Find(given) is not { } unit || given.For(unit.Facts, findings) is not { } row)
            {
                continue;
            }

            // A unit has one retirement, and one reading a day. Parts of a lot may leave again and again.
            var like = (Label.Key(unit.Product), unit.Facts.Serial, row.Retired is null ? row.UsageDate : null, row.Quantity is null ? null : row.Retired);
            var occurrence = row.Quantity is null ? 0 : occurrences[(row.Place.File, like)] = occurrences.GetValueOrDefault((row.Place.File, like)) + 1;
            if (seen.TryAdd((like, occurrence), row))
            {
                matched.Add((row, unit));
            }
            else if (seen[(like, occurrence)] is var first && row with { Place = first.Place, Product = first.Product, Serial = first.Serial } != first)
            {
                findings.Refuse(row.Place, Field.Serial, $"{InputProblem.Quote(row.Serial)} is also at {first.Place}, with other facts. Keep the right row.");
            }
        }

        return matched;
    }

    private static KnownUnit<T>[] OfProduct(KnownUnit<T>[] all, string product) =>
        Array.FindAll(all, unit => unit.Product == product || Label.Key(unit.Product) == Label.Key(product));

    private void Repeated(ReturnRow row, ReturnRow first)
    {
        if (row.SameAs(first))
        {
            findings.Note(NoteCodes.DuplicateRows, "Returns listed twice with the same facts count once", row.Place);
            return;
        }

        var (column, value) = row.Claim is null ? (Field.Serial, row.Serial) : (Field.Claim, row.Claim);
        findings.Refuse(row.Place, column,
            $"The return {InputProblem.Quote(value)} is also at {first.Place}, with other facts. Keep the right row, or give each its own claim number.");
    }

    private KnownUnit<T>? Find(UnitEvent row)
    {
        var key = SerialKey.Of(row.Serial);
        var found = !bySerial.TryGetValue(key, out var namesakes) ? [] : row.Product is null ? namesakes : OfProduct(namesakes, row.Product);
        if (found is [var only])
        {
            return only;
        }

        if (found is [] && row is ReturnRow { IsRejected: true })
        {
            findings.Note(NoteCodes.RejectedClaims, "Rejected claims on serials that are not among the units are not kept", row.Place);
            return null;
        }

        // The fault is the unit's, and is listed already. It is named here only as the reason for skipping.
        var isOrphan = refusedUnits.TryGetValue(key, out var cause) && found is [];
        if (!isOrphan || (findings.IsSkipping && !findings.IsRefused(row.Place)))
        {
            findings.Refuse(row.Place, Field.Serial, isOrphan ? $"The unit {InputProblem.Quote(row.Serial)} was skipped, at {cause}."
                : found is [] ? UnitMatching.Unknown(row.Serial, row.Product) + row.Advice
                : UnitMatching.Ambiguous(row.Serial, found.Select(unit => unit.Product)));
        }

        return null;
    }

    private readonly record struct Likeness(string Product, string Serial, DateOnly Failed, string Mechanism);
}

/// <summary>What is said of a record that fits no unit, or several.</summary>
internal static class UnitMatching
{
    public const string Lookalike = "Counted beside another return of the same unit and date, which may be the same one";

    public static string Ambiguous(string serial, IEnumerable<string> products) =>
        $"{InputProblem.Quote(serial)} is a serial of several products: {InputProblem.List(products)}. Add a 'product' column to the returns.";

    public static string Unknown(string serial, string? product) =>
        $"{InputProblem.Quote(serial)} is not among the units{(product is null ? "" : $" of {InputProblem.Quote(product)}")}. "
        + "Check its spelling and leading zeros, or add the unit first.";
}
