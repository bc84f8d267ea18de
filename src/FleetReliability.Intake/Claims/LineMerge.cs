namespace FleetReliability.Intake.Claims;

/// <summary>Lays a later export's lines of a claim over the earlier ones. It may give them all, or only those that are new.</summary>
internal static class LineMerge
{
    /// <summary>
    /// The later lines replace the earlier ones that they match, by their <see cref="LineIdentity"/>. The other earlier ones stay.
    /// A blank erases nothing.
    /// </summary>
    public static IReadOnlyList<ClaimLine> Over(this IReadOnlyList<ClaimLine> later, IReadOnlyList<ClaimLine> earlier)
    {
        if (later.Count == 0 || earlier.Count == 0)
        {
            return later.Count == 0 ? earlier : later;
        }

        var identity = new LineIdentity(later, earlier);
        if (later is [{ IsCredit: false } summary] && LineIdentity.IsBare(summary) && (earlier.Count > 1 || !LineIdentity.IsBare(earlier[0])))
        {
            // One row for the whole claim gives its status, or its net cost.
            if (summary.Cost is null || summary.Cost == earlier.Net())
            {
                summary = News(summary, earlier);
                return [.. earlier.Select(line => Annotated(line, summary, keepsStatus: line.IsRejected && !earlier.AreRejected()))];
            }

            if (!earlier.All(LineIdentity.IsBare))
            {
                return later;
            }
        }

        var merged = earlier.Where(old => !later.Any(line => identity.Replaces(line, old))).ToList();
        foreach (var line in later)
        {
            var replaced = earlier.Where(old => identity.Replaces(line, old)).ToList();
            var isOneForOne = replaced.Count == 1 && later.Count(other => identity.Replaces(other, replaced[0])) == 1;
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

    /// <summary>What to tell the user where the later lines could be meant another way. Null where they could not.</summary>
    public static string? Doubt(this IReadOnlyList<ClaimLine> later, IReadOnlyList<ClaimLine> earlier)
    {
        var identity = new LineIdentity(later, earlier);
        var replaced = earlier.Where(old => later.Any(line => identity.Replaces(line, old))).ToList();
        if (replaced.Count < earlier.Count && later.Any(line => line is { Number: null, Cost: not null } && (line.IsCredit || line.Type is not null)
            && replaced.Exists(old => identity.Replaces(line, old) && !later.Any(other => other.Cost == old.Cost))))
        {
            return "A stored line of the same kind took the file's amount. If they are two lines, undo and number the lines";
        }

        var areOneForOne = later.Count == replaced.Count && later.All(LineIdentity.IsBare) == replaced.TrueForAll(LineIdentity.IsBare);
        if (!areOneForOne && later.Over(earlier).Net() < earlier.Net() && later.Net() < replaced.Net())
        {
            return "The file's rows took the place of a claim's stored lines, and it costs less. If they are further lines, undo and give them all";
        }

        return replaced is [] && earlier is [var only] && LineIdentity.IsBare(only) && later.Any(line => line.Cost > 0)
            ? "The file's lines were added to a claim that was stored as one row. If they are the whole claim, undo and correct it by hand"
            : null;
    }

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

    private static ClaimLine Filled(ClaimLine line, ClaimLine old)
    {
        var kept = (old.Parts ?? []).Where(part => line.BlankParts?.Contains(part.Key) == true && !line.IsCredit).ToList();
        return Annotated(old, line, keepsStatus: false) with
        {
            Number = line.Number ?? old.Number,
            Type = line.Type ?? old.Type,
            Cost = ClaimLine.Sum([line.Cost, .. kept.Select(part => (double?)part.Value)]) ?? old.Cost,
            Parts = line.Parts is { } given ? new(given.Concat(kept).ToDictionary(), StringComparer.Ordinal)
                : line.Cost is null || line.Cost == old.Cost ? old.Parts
                : null,
            Attributes = Union(line.Attributes, old.Attributes),
        };
    }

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
