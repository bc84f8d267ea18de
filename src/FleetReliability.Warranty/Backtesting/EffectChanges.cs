using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Backtesting;

/// <summary>How the effects of an analysis differ from those of the one before.</summary>
internal static class EffectChanges
{
    // The best date for a step wavers as returns come in.
    private const int MonthsAStepMayMove = 2;

    // In a huge fleet the bounds are so tight that a trifling move leaves them.
    private const double LeastMove = 1.2;

    public static IEnumerable<Change> Between(ProductAnalysis before, ProductAnalysis now) =>
        Messages(before, now).Select(message => new Change(ChangeCodes.Effect, message));

    private static IEnumerable<string> Messages(ProductAnalysis before, ProductAnalysis now)
    {
        var earlier = before.Effects();
        var effects = now.Effects();
        var isFirstSearch = now.LookedForEffects() && !before.LookedForEffects();
        if (isFirstSearch)
        {
            var count = effects.Count(found => found.Standing == EffectStanding.Established);
            yield return "The analysis before did not look for differences by build date, attribute or season. "
                + $"This one does, and finds {(count == 0 ? "none" : $"{count:N0}")}.";
        }

        foreach (var found in effects)
        {
            var old = earlier.Where(other => AreTheSame(other, found)).MinBy(other => MonthsApart(other, found));
            var isNew = old is null && !isFirstSearch && found.Standing == EffectStanding.Established;
            if (isNew)
            {
                var news = found.Effect.Kind == EffectKind.Window ? "A new batch stands out" : "A new effect shows";
                yield return $"{news}. {found.Statement()}";
            }
            else if (old is not null && Development(old, found) is { } message)
            {
                yield return message;
            }
        }

        // An effect that is not looked for, or whose mechanism has gone, has not been disproved.
        var names = now.Mechanisms.Select(mechanism => Label.Key(mechanism.Name)).ToHashSet();
        var lapsed = earlier
            .Where(old => now.LookedForEffects() && old.Standing == EffectStanding.Established)
            .Where(old => old.Mechanisms.Any(name => names.Contains(Label.Key(name))))
            .Where(old => !effects.Exists(found => AreTheSame(old, found)));
        foreach (var old in lapsed)
        {
            yield return $"An effect is no longer supported. {old.Subject()} were put at {Rate(old)}.";
        }
    }

    private static string? Development(ReportedEffect old, ReportedEffect found)
    {
        if (old.Standing != found.Standing)
        {
            var news = old.Standing == EffectStanding.NotKnownYet ? "A declared change has had time to show"
                : found.Standing == EffectStanding.Established ? "A declared change now shows an effect"
                : "An effect is no longer clear";
            return $"{news}. {found.Statement()}";
        }

        return found.Standing == EffectStanding.Established && HasMoved(old.Effect, found.Effect)
            ? $"An effect has moved from {Rate(old)}. {found.Statement()}"
            : null;
    }

    private static string Rate(ReportedEffect found) =>
        $"{EffectPhrases.Times(found.Effect.Ratio.Estimate)} times {found.Effect.Baseline()}";

    // The earlier data are part of the later, so it is enough that the new ratio lies outside the old bounds.
    private static bool HasMoved(HazardEffect old, HazardEffect now)
    {
        var isReversed = IsReversed(old, now);
        if (old.Kind == EffectKind.Attribute && old.Against != now.Against && !isReversed)
        {
            return false;
        }

        var ratio = isReversed ? 1 / now.Ratio.Estimate : now.Ratio.Estimate;
        return (ratio > old.Ratio.Upper && ratio > LeastMove * old.Ratio.Estimate)
            || (ratio < old.Ratio.Lower && LeastMove * ratio < old.Ratio.Estimate);
    }

    private static bool AreTheSame(ReportedEffect one, ReportedEffect other)
    {
        var old = one.Effect;
        var now = other.Effect;
        return old.Kind == now.Kind && old.Group == now.Group && one.Mechanisms.Any(other.Concerns) && old.Kind switch
        {
            EffectKind.Step => MonthsApart(one, other) <= MonthsAStepMayMove,
            EffectKind.Window => old.From <= now.Through && now.From <= old.Through,
            EffectKind.Attribute => old.Value == now.Value || IsReversed(old, now),
            _ => true,
        };
    }

    // Two values change places when the one that is taking over becomes the larger.
    private static bool IsReversed(HazardEffect old, HazardEffect now) =>
        old.Kind == EffectKind.Attribute && old.Value == now.Against && old.Against == now.Value;

    private static int MonthsApart(ReportedEffect one, ReportedEffect other) =>
        Math.Abs((one.Effect.From?.MonthNumber() - other.Effect.From?.MonthNumber()) ?? 0);
}
