using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Health;

/// <summary>Two returns of one unit or lot that may be one.</summary>
internal sealed record LikelyDuplicate(FailureRecord First, FailureRecord Second)
{
    public string Key => KeyOf(First.Serial, First.Failed, Second.Failed);

    public string Message
    {
        get
        {
            static string Told(FailureRecord record) => $"on {record.Failed.Iso()}"
                + (record.Mechanism is null ? "" : $" for '{record.Mechanism}'")
                + (record.Claim is null ? "" : $" (claim '{record.Claim}')");

            return $"'{First.Serial}' came back {Told(First)}, and again {Told(Second)}.";
        }
    }

    public static string KeyOf(string serial, DateOnly one, DateOnly other)
    {
        var (first, second) = one < other ? (one, other) : (other, one);
        return $"Duplicate:{first.Iso()}:{second.Iso()}:{serial.ToUpperInvariant()}";
    }
}

/// <summary>Finds the returns that may have been entered twice.</summary>
internal static class LikelyDuplicates
{
    private const int MostDaysApart = 14;

    public static List<LikelyDuplicate> Of(FleetHistory history)
    {
        var ofSingleUnits = history.Failures.Where(record => !record.FromLot).GroupBy(record => record.Serial)
            .SelectMany(Neighbours)
            .Where(pair => pair.Second.Failed <= pair.First.Failed.AddDays(MostDaysApart) && MayBeOneCause(pair));

        // A lot has many like returns. There a copy shows by a cost that no other return has.
        var ofLots = history.Failures.Where(record => record is { FromLot: true, Cost: > 0 })
            .GroupBy(record => record.Cost)
            .Where(same => same.Count() == 2)
            .SelectMany(Neighbours)
            .Where(pair => (pair.First.Serial, pair.First.Failed) == (pair.Second.Serial, pair.Second.Failed)
                && MayBeOneCause(pair));
        return [.. ofSingleUnits.Concat(ofLots).OrderByDescending(pair => pair.Second.Failed)];
    }

    private static IEnumerable<LikelyDuplicate> Neighbours(IEnumerable<FailureRecord> returns)
    {
        var inOrder = returns.OrderBy(record => record.Failed).ToList();
        return inOrder.Zip(inOrder.Skip(1), (first, second) => new LikelyDuplicate(first, second));
    }

    private static bool MayBeOneCause(LikelyDuplicate pair) =>
        pair is not { First.Mechanism: { } one, Second.Mechanism: { } other } || Label.Key(one) == Label.Key(other);
}
