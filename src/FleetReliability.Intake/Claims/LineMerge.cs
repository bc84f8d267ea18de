using FleetReliability.Intake.Layouts;

namespace FleetReliability.Intake.Claims;

/// <summary>Lays a later export's lines of a claim over the earlier ones. It may give them all, or only those that are new.</summary>
internal static class LineMerge
{
    /// <summary>
    /// A line is known by its number, or else by its type, and by whether it is a credit. The later lines replace the earlier ones that
    /// they match, and the other earlier ones stay. A blank erases nothing.
    /// </summary>
    public static IReadOnlyList<ClaimLine> Over(this IReadOnlyList<ClaimLine> later, IReadOnlyList<ClaimLine> earlier)
    {
        if (later.Count == 0 || earlier.Count == 0)
        {
            return later.Count == 0 ? earlier : later;
        }

        if (later is [{ Number: null, Type: null, IsCredit: false } summary] && (earlier.Count > 1 || Basis(earlier[0]) > 0))
        {
            // One row for the whole claim gives its status, or its net cost.
            if (summary.Cost is null || summary.Cost == earlier.Net())
            {
                summary = News(summary, earlier);
                return [.. earlier.Select(line => Annotated(line, summary, keepsStatus: line.IsRejected && !earlier.AreRejected()))];
            }

            if (earlier.Any(line => Basis(line) > 0))
            {
                return later;
            }
        }

        var merged = earlier.Where(old => !later.Any(line => Replaces(line, old))).ToList();
        foreach (var line in later)
        {
            var replaced = earlier.Where(old => Replaces(line, old)).ToList();
            var isOneForOne = replaced.Count == 1 && later.Count(other => Replaces(other, replaced[0])) == 1;
            merged.Add(isOneForOne ? Filled(line, replaced[0]) : line);
        }

        return InOrder(merged);
    }

    /// <summary>The same lines come out the same, however many exports brought them.</summary>
    public static IReadOnlyList<ClaimLine> InOrder(IEnumerable<ClaimLine> lines) =>
    [
        .. lines.OrderBy(line => line.Number?.Length ?? 0).ThenBy(line => line.Number, StringComparer.Ordinal)
            .ThenBy(line => line.IsCredit).ThenBy(line => line.Type, StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>Whether a later line that has no number takes the place of one with another amount, though it may be one more.</summary>
    public static bool MayOverwrite(this IReadOnlyList<ClaimLine> later, IReadOnlyList<ClaimLine> earlier) =>
        earlier.Any(old => !later.Any(line => Replaces(line, old)))
        && later.Any(line => line is { Number: null, Cost: not null } && (line.IsCredit || line.Type is not null)
            && earlier.Any(old => Replaces(line, old) && !later.Any(other => other.Cost == old.Cost)));

    // An export of the store sums up a claim's lines in one row, which must not change them.
    private static ClaimLine News(ClaimLine summary, IReadOnlyList<ClaimLine> earlier)
    {
        var known = earlier.Attributes();
        var attributes = (summary.Attributes ?? []).Where(pair => known.GetValueOrDefault(pair.Key) != pair.Value).ToDictionary();
        return summary with
        {
            Status = summary.Status == ClaimStatuses.Plain(earlier.Status(), counts: !earlier.AreRejected()) ? null : summary.Status,
            Paid = summary.Paid == earlier.Paid() ? null : summary.Paid,
            Attributes = attributes.Count == 0 ? null : new(attributes, StringComparer.Ordinal),
        };
    }

    private static int Basis(ClaimLine line) => line.Number is not null ? 2 : line.Type is not null ? 1 : 0;

    // Lines that are known in different ways cannot be matched one by one, so the later take the place of all.
    private static bool Replaces(ClaimLine line, ClaimLine old) => (line.IsCredit == old.IsCredit || line.Cost is null)
        && (Basis(line) != Basis(old) || Headings.Same(Key(line), Key(old)));

    private static string Key(ClaimLine line) => line.Number?.TrimStart('0') ?? line.Type ?? "";

    private static ClaimLine Filled(ClaimLine line, ClaimLine old) => Annotated(old, line, keepsStatus: false) with
    {
        Number = line.Number ?? old.Number,
        Type = line.Type ?? old.Type,
        Cost = line.Cost ?? old.Cost,
        Parts = line.Parts ?? (line.Cost is null || line.Cost == old.Cost ? old.Parts : null),
        Attributes = Union(line.Attributes, old.Attributes),
    };

    private static ClaimLine Annotated(ClaimLine line, ClaimLine news, bool keepsStatus) => line with
    {
        Status = news.Status is null || (keepsStatus && !news.IsRejected) ? line.Status : news.Status,
        IsRejected = news.Status is null ? line.IsRejected : news.IsRejected || keepsStatus,
        Paid = news.Paid ?? line.Paid,
        Attributes = Union(line.Attributes, news.Attributes),
    };

    private static SortedDictionary<string, string>? Union(SortedDictionary<string, string>? first, SortedDictionary<string, string>? second) =>
        first is null || second is null ? first ?? second : new(first.UnionBy(second, pair => pair.Key).ToDictionary(), StringComparer.Ordinal);
}
