using FleetReliability.Intake.Tables;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Intake.Fleets;

/// <summary>A unit that a return could belong to. <typeparamref name="T"/> is the caller's own record of it.</summary>
internal sealed record KnownUnit<T>(string Product, UnitFacts Facts, T Record);

/// <summary>Finds the unit of each return, in the same way for files and for the store.</summary>
internal static class ReturnMatching
{
    /// <summary>The returns that fit exactly one unit, each identity once. The rest are refused.</summary>
    public static List<(ReturnRow Row, KnownUnit<T> Unit)> Match<T>(IEnumerable<ReturnRow> rows, IEnumerable<KnownUnit<T>> units, Findings findings)
    {
        var bySerial = units.ToLookup(unit => unit.Facts.Serial);
        var matched = new List<(ReturnRow, KnownUnit<T>)>();
        var seen = new Dictionary<(string Product, string? Claim, (string, DateOnly, string, int)?), ReturnRow>();
        var occurrences = new Dictionary<(string? File, string Product, string, DateOnly, string), (int Count, long? Line)>();
        var repeats = new List<Place>();
        foreach (var given in rows)
        {
            if (Find(given, bySerial[given.Serial], findings) is not { } unit)
            {
                continue;
            }

            var (row, product) = (given, Label.Key(unit.Product));
            if (row.Claim is null)
            {
                // A line that does not follow the last one belongs to the same file given again.
                var like = (row.Place.File, product, row.Serial, row.Failed, row.MechanismKey);
                var count = occurrences.TryGetValue(like, out var last) && last.Line < row.Place.Line ? last.Count + 1 : 1;
                (occurrences[like], row) = ((count, row.Place.Line), row with { Occurrence = count });
            }

            var identity = (product, row.Claim, row.Claim is null ? (row.Serial, row.Failed, row.MechanismKey, row.Occurrence) : default);
            if (seen.TryAdd(identity, row))
            {
                matched.Add((row, unit));
            }
            else if (row.SameAs(seen[identity]))
            {
                repeats.Add(row.Place);
            }
            else
            {
                var (column, value) = row.Claim is null ? ("serial", row.Serial) : ("claim", row.Claim);
                findings.Refuse(row.Place, column, $"The return {InputProblem.Quote(value)} is also at {seen[identity].Place}, with other facts. "
                    + "Keep the right row, or give each its own claim number.");
            }
        }

        findings.Note("duplicate-rows", "Returns listed twice with the same facts count once", repeats);
        return matched;
    }

    public static string Ambiguous(string serial, IEnumerable<string> products) =>
        $"{InputProblem.Quote(serial)} is a serial of several products: {CsvTable.List(products)}. Add a 'product' column to the returns.";

    public static string Unknown(string serial, string? product) =>
        $"{InputProblem.Quote(serial)} is not among the units{(product is null ? "" : $" of {InputProblem.Quote(product)}")}. "
        + "Check its spelling, case and leading zeros, or add the unit first.";

    private static KnownUnit<T>? Find<T>(ReturnRow row, IEnumerable<KnownUnit<T>> withSerial, Findings findings)
    {
        var units = withSerial.Where(unit => row.Product is null || Label.Key(unit.Product) == Label.Key(row.Product)).ToList();
        var (column, reason) = units switch
        {
            [] => ("serial", Unknown(row.Serial, row.Product)),
            [var unit] => ("failed", unit.Facts.RulesOut(row.Failed)),
            _ => ("serial", Ambiguous(row.Serial, units.Select(unit => unit.Product))),
        };
        if (reason is null)
        {
            return units[0];
        }

        findings.Refuse(row.Place, column, reason);
        return null;
    }
}
