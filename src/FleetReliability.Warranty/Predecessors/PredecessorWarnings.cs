using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;
using static System.FormattableString;

namespace FleetReliability.Warranty.Predecessors;

/// <summary>What a reader is told of a forecast that starts from a predecessor.</summary>
internal static class PredecessorWarnings
{
    /// <summary>It stands in for those on few failures, or none, of the mechanisms that it names.</summary>
    public static IEnumerable<AnalysisWarning> Of(HazardModel model, HazardDraws draws)
    {
        if (model.Exposure.Inheritance is not { } inheritance)
        {
            yield break;
        }

        var name = inheritance.From.Name;
        if (inheritance.From.Mechanisms.Count == 0)
        {
            yield return new AnalysisWarning(
                WarningCodes.Predecessor,
                $"The predecessor '{name}' had no failures by this date, so the forecast takes nothing from it.");
            yield break;
        }

        var inherited = draws.Mechanisms.Where(each => each.IsInherited).Select(each => each.Name).ToHashSet();
        var leadingFirst = model.Fits.OrderByDescending(fit => fit.Sample.Failures).ToList();
        var leaning = leadingFirst.FindAll(fit => inherited.Contains(fit.Name));
        var scope = inheritance.IsWhole ? "as a whole" : $"for {Named(leaning)}";
        string?[] sentences =
        [
            $"The forecast leans on the predecessor '{name}' {scope}, until this product's own failures outweigh it.",
            Comparison(leaning, inheritance),
            Remainder(leadingFirst.FindAll(fit => !inherited.Contains(fit.Name)), inheritance),
            inheritance.IsWhole && leaning.Count > 1
                ? "Its returns have no labels, so the total is shared out by the failures so far, and no pin counts."
                : null,
        ];
        yield return new AnalysisWarning(WarningCodes.Predecessor, string.Join(' ', sentences.OfType<string>()));

        if (model.Exposure.RiskSet.FailureCount == 0)
        {
            yield return new AnalysisWarning(
                WarningCodes.NoFailures,
                "There are no failures yet, so this product has no model of its own, and the plug-in figure is zero.");
        }
    }

    /// <summary>A mechanism's own warnings, less those that would not be true of a forecast that leans.</summary>
    public static IEnumerable<AnalysisWarning> StillTrue(MechanismFit fit, HazardDraws draws) =>
        draws.Mechanisms.Any(each => each.IsInherited && each.Name == fit.Name)
            ? fit.Warnings.Where(warning => warning.Code is not (WarningCodes.NoFailures or WarningCodes.FewFailures))
            : fit.Warnings;

    private static string? Comparison(List<MechanismFit> leaning, Inheritance inheritance)
    {
        // The labels' times at risk are all but the same, even where each has a socket.
        var lesson = inheritance.LessonFor([.. leaning.Select(fit => fit.Name)])!;
        var expected = leaning[^1].Sample.FailuresUnder(lesson.Life);
        var failures = Phrase.Counted((long)Math.Round(leaning.Sum(fit => fit.Sample.Failures)), "such failure");
        var about = expected < 10 ? Invariant($"{expected:0.#}") : Invariant($"{expected:N0}");
        return expected > 0 ? $"It has had {failures}, where the predecessor's rates would give about {about}." : null;
    }

    private static string? Remainder(List<MechanismFit> others, Inheritance inheritance)
    {
        if (others.Count == 0)
        {
            return null;
        }

        var caution = inheritance.Unfailed.Count == 0
            ? ""
            : " If it had the same under another label, that is counted twice: give both one label.";
        return $"The predecessor says nothing of {Named(others)}.{caution}";
    }

    private static string Named(List<MechanismFit> fits) => Phrase.Leading([.. fits.Select(fit => fit.Name)]);
}
