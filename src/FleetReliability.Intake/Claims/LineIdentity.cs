using FleetReliability.Intake.Layouts;
using FleetReliability.Warranty;

namespace FleetReliability.Intake.Claims;

/// <summary>Tells which of a claim's earlier lines a later export gives again.</summary>
internal sealed class LineIdentity(IReadOnlyList<ClaimLine> later, IReadOnlyList<ClaimLine> earlier)
{
    // Above this, a number may run through all the claims.
    private const int HighestLineNumber = 99;

    // Lines from 3 on follow a claim that was given as one row, unless they come to the same.
    private readonly bool areFurtherLines = later.Net() != earlier.Net()
        && later.Min(line => Phrase.ReadNumber(line.Number) ?? 0) is > 1 and <= HighestLineNumber and not 10;

    /// <summary>Whether it has neither a number nor a type, and so may stand for its whole claim.</summary>
    public static bool IsBare(ClaimLine line) => Basis(line) == 0;

    /// <summary>Whether both name the part that they are for, and differ in it.</summary>
    public static bool AreForOtherParts(ClaimLine one, ClaimLine other) => (one.Attributes ?? []).Any(pair =>
        ClaimHeadings.NamesPart(pair.Key) && other.Attributes?.GetValueOrDefault(pair.Key) is { } theirs && !Headings.Same(pair.Value, theirs));

    /// <summary>Lines that are known in different ways cannot be matched one by one, so the later take the place of all.</summary>
    public bool Replaces(ClaimLine line, ClaimLine old) => (line.IsCredit == old.IsCredit || line.Cost is null)
        && (Basis(line) == Basis(old) ? AreOne(line, old) : !areFurtherLines);

    private static int Basis(ClaimLine line) => line.Number is not null ? 2 : TypeOf(line) != "" ? 1 : 0;

    private static string NumberOf(ClaimLine line) =>
        Headings.Squash(line.Number is [.. var whole, '.' or ',', '0'] ? whole : line.Number ?? "").TrimStart('0');

    private static string TypeOf(ClaimLine line) => ClaimHeadings.NamesTotal(line.Type)
        ? ""
        : Headings.Squash(line.Type ?? "").Replace("labor", "labour", StringComparison.Ordinal).TrimEnd('s');

    // Some systems number the lines within each type. A line that keeps its amount has only been corrected.
    private bool AreOne(ClaimLine line, ClaimLine old)
    {
        var areOfOneType = TypeOf(line) == TypeOf(old);
        var keepsAmount = line.Cost is null || line.Cost == old.Cost;
        if (line.Number is null)
        {
            return areOfOneType && (!AreForOtherParts(line, old) || (keepsAmount && earlier.Count == 1 && later.Count == 1));
        }

        bool IsAlone(IReadOnlyList<ClaimLine> lines) => lines.Count(each => NumberOf(each) == NumberOf(line)) == 1;
        return NumberOf(line) == NumberOf(old)
            && (areOfOneType || TypeOf(line) == "" || TypeOf(old) == "" || (keepsAmount && IsAlone(earlier) && IsAlone(later)));
    }
}
