using FleetReliability.Intake.Layouts;

namespace FleetReliability.Intake.Claims;

/// <summary>The words for where a claim stands.</summary>
internal static class ClaimStatuses
{
    private static readonly HashSet<string> Counting = ["paid", "approved", "closed", "open", "pending", "failed", "failure", "fail", "f"];
    private static readonly HashSet<string> Rejected = ["rejected", "denied", "cancelled", "canceled", "void", "voided"];

    /// <summary>Whether a claim of this status is owed. Null for a word of no known meaning. Words in brackets are passed over.</summary>
    public static bool? Counts(string status, IReadOnlyList<StatusChoice>? choices = null)
    {
        if (choices?.LastOrDefault(choice => Headings.Same(choice.Word, status)) is { } chosen)
        {
            return chosen.Counts;
        }

        var word = string.Concat(Headings.Words(status));
        return Counting.Contains(word) ? true : Rejected.Contains(word) ? false : null;
    }

    /// <summary>The status that a cell gives. Under a heading such as Rejected, it is a yes or a no.</summary>
    public static string Under(string heading, string text) =>
        Headings.Words(heading).Where(word => word is not ("is" or "claim" or "flag")).ToList() is [var word] && Rejected.Contains(word)
        && LifeTables.StateWords.Flag(text) is { } isRejected
            ? isRejected ? Warranty.Phrase.Capitalised(word) : "Open"
            : text;

    /// <summary>The status in a form that any reading understands: "Open (On hold)".</summary>
    public static string? Plain(string? status, bool counts) =>
        status is null || Counts(status) == counts ? status : $"{(counts ? "Open" : "Void")} ({status.Replace('(', ' ').Replace(')', ' ')})";

    public static Question Question(string status) => new(
        $"Does a claim with the status {InputProblem.Quote(status)} count?",
        [new("It counts", "status", $"{status}=counts"), new("It is void", "status", $"{status}=void")]);
}
