using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Intake;

/// <summary>The input was refused, and nothing was stored.</summary>
/// <param name="problems">The first problems found.</param>
/// <param name="total">How many were found.</param>
internal class InputException(IReadOnlyList<InputProblem> problems, int total) : Exception(Describe(problems, total))
{
    public InputException(Place place, string? column, string message)
        : this([new InputProblem(place, column, message)], 1)
    {
    }

    public IReadOnlyList<InputProblem> Problems { get; } = problems;

    public int Total { get; } = total;

    /// <summary>The rows at fault, if the rest could be read without them. Zero where the fault is a whole file's.</summary>
    public int BadRows { get; init; }

    /// <summary>Those of the problems that an option settles.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];

    public static InputException Of(SettingException refusal) =>
        new(default, refusal.Setting, $"{InputProblem.Quote(refusal.Value)} is not accepted. {refusal.Remedy}");

    private static string Describe(IReadOnlyList<InputProblem> problems, int total) =>
        string.Join('\n', problems) + (total > problems.Count ? $"\n… and {Phrase.Counted(total - problems.Count, "more problem")}." : "");
}
