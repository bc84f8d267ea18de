using FleetReliability.Warranty.Calculators;

namespace FleetReliability.Intake.Models;

/// <summary>Which of the calculator's questions may be asked together.</summary>
internal static class QuestionRules
{
    /// <summary>Refuses any other flag, which would otherwise be ignored without a word.</summary>
    /// <exception cref="InputException">A question does not suit the model, or lacks one that it builds on.</exception>
    public static void Allow(this Questions asked, ModelText model, params string[] flags)
    {
        if (GivenFlags(asked).Except(flags).FirstOrDefault() is { } stray)
        {
            var remedy = flags is [] ? "Leave it out" : $"Use {string.Join(", ", flags)}";
            throw model.Refuse($"{stray} has no meaning here. {remedy}.");
        }

        var lacksAge = asked.At is null && (asked.Mission ?? asked.Target) is not null;
        var lacksMission = asked.Mission is null && asked.Units is not null;
        if (lacksAge || lacksMission)
        {
            throw new InputException(
                default,
                null,
                "--mission and --target need --at T, the age that they start from, and --units needs --mission.");
        }
    }

    private static IEnumerable<string> GivenFlags(Questions asked)
    {
        string?[] flags =
        [
            asked.At is null ? null : "--at",
            asked.Mission is null ? null : "--mission",
            asked.Units is null ? null : "--units",
            asked.Target is null ? null : "--target",
            asked.Fraction is null ? null : "--fraction",
            asked.Confidence is null ? null : "--confidence",
            asked.EndedBy is null ? null : "--ended-by",
            asked.Replaced ? "--replaced" : null,
        ];
        return flags.OfType<string>();
    }
}
