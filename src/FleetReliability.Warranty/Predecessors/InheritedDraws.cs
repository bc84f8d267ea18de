using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Hazards;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Predecessors;

/// <summary>The draws of a mechanism that starts from a predecessor's.</summary>
internal static class InheritedDraws
{
    // Of the variance between products in a mechanism's level, this share is common to all their mechanisms.
    private const double CommonShare = 0.5;

    /// <param name="calendar">Null where the failures have no dates.</param>
    public static MechanismDraws Of(MechanismFit fit, Lesson lesson, Func<DatedEvidence>? calendar, Random random)
    {
        // Before any unit has been at risk there is no calendar.
        var draws = MechanismDraws.From(lesson.PriorsFor(fit), fit, fit.Sample.OldestAge > 0 ? calendar : null, random);
        LifeDraw[] byLevel = [.. draws.ByPath.OrderBy(draw => draw.Life.CumulativeHazard(lesson.Pivot))];
        return draws with
        {
            ByPath = InStep(byLevel, fit, random),
            Typical = byLevel[byLevel.Length / 2].Life,
            IsInherited = true,
        };
    }

    // A successor may be better or worse as a whole. Were its mechanisms independent, their doubts would cancel in the
    // total. So the draws are dealt to the paths by a normal score that all mechanisms partly share (Iman and Conover's
    // method), which changes none of the draws. The tie weakens as a mechanism's own failures take over.
    private static LifeDraw[] InStep(LifeDraw[] byLevel, MechanismFit fit, Random random)
    {
        var common = CommonShare / (1 + (fit.Sample.Failures * Lesson.UsualSpread * Lesson.UsualSpread));
        var shared = new SplitMix64(fit.Options.Seed);
        var scores = Array.ConvertAll(
            byLevel, _ => (Math.Sqrt(common) * shared.NextNormal()) + (Math.Sqrt(1 - common) * random.NextNormal()));
        int[] pathsByScore = [.. Enumerable.Range(0, scores.Length).OrderBy(path => scores[path])];

        var byPath = new LifeDraw[byLevel.Length];
        for (var rank = 0; rank < byLevel.Length; rank++)
        {
            byPath[pathsByScore[rank]] = byLevel[rank];
        }

        return byPath;
    }
}
