using System.Diagnostics;
using System.Globalization;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Effects;

/// <summary>
/// What an effect is, in words. The list of changes and the reports both make their sentences of these.
/// </summary>
internal static class EffectPhrases
{
    private const int LongestName = 60;

    /// <summary>
    /// "Seal failures in units built from December 2024 run at 0.3 times the earlier rate (0.2 to 0.45)."
    /// </summary>
    public static string Statement(this ReportedEffect found)
    {
        var effect = found.Effect;
        var bounds = effect.Bounds();
        var rate = $"{Times(effect.Ratio.Estimate)} times {effect.Baseline()}{(bounds is null ? "" : $" ({bounds})")}";
        var allowed = bounds is null ? "" : $": {bounds} times {effect.Baseline()}";
        return found switch
        {
            { Standing: EffectStanding.NotKnownYet } =>
                $"{found.Subject()} may differ, but the effect is not known yet{allowed}.",
            { Standing: EffectStanding.NoDifference } => $"{found.Subject()} show no difference{allowed}.",
            { Effect.Kind: EffectKind.Wander } => $"{found.Failures()} vary with the {found.Basis.MonthName()}: "
                + $"in the worst, {Months(effect)}, they run at {rate}.",
            { Effect.Kind: EffectKind.Season } =>
                $"{found.Failures()} follow the seasons: in {effect.Value} they run at {rate}.",
            _ => $"{found.Subject()} run at {rate}.",
        };
    }

    /// <summary>"Seal failures in units built from December 2024 (Viton lip)".</summary>
    public static string Subject(this ReportedEffect found) => found.Effect.Kind == EffectKind.Wander
        ? $"{found.Failures()} in the worst {found.Basis.MonthName()}"
        : $"{found.Failures()} in {found.Scope()}";

    /// <summary>"units built from December 2024 (Viton lip)", or "July".</summary>
    public static string Scope(this ReportedEffect found) => found.Effect switch
    {
        { Kind: EffectKind.Step } step => $"units {found.Basis.Verb()} from {Start(step)}{Declaration(step)}",
        { Kind: EffectKind.Window } window =>
            $"units {found.Basis.Verb()} {(SpansMonths(window) ? "from" : "in")} {Months(window)}",
        { Kind: EffectKind.Wander } worst => $"the worst {found.Basis.MonthName()}, {Months(worst)}",
        { Kind: EffectKind.Attribute, Value: "" } blank => $"units with no {Short(blank.Group)}",
        { Kind: EffectKind.Attribute } group => $"units whose {Short(group.Group)} is '{Short(group.Value)}'",
        { Kind: EffectKind.Season } season => season.Value,
        { Kind: EffectKind.ExpiryRush } rush => $"the {rush.Value} of cover",
        var other => throw new UnreachableException($"{other.Kind} has no wording."),
    };

    /// <summary>What the ratio is taken against: "the earlier rate".</summary>
    public static string Baseline(this HazardEffect effect) => effect switch
    {
        { Kind: EffectKind.Step } => "the earlier rate",
        { Kind: EffectKind.Wander } or { Kind: EffectKind.Season, Against: null } => "the average rate",
        { Kind: EffectKind.Season } => $"the rate in {effect.Against}",
        { Kind: EffectKind.Attribute, Against: "" } => "the rate of units with none",
        { Kind: EffectKind.Attribute, Against: { } other } => $"the rate for '{Short(other)}'",
        { Kind: EffectKind.ExpiryRush } => "the usual rate at that age",
        _ => "the rate of the other units",
    };

    /// <summary>"0.2 to 0.45". Null where either is missing.</summary>
    public static string? Bounds(this HazardEffect effect) =>
        effect.Ratio is { Lower: { } lower, Upper: { } upper } ? $"{Times(lower)} to {Times(upper)}" : null;

    /// <summary>A ratio to two significant digits, or to three where it would otherwise read as 1.</summary>
    public static string Times(double? ratio)
    {
        if (ratio is not > 0)
        {
            return ratio is null ? "an unknown number of" : "0";
        }

        var decimals = ratio is >= 1 and < 1.1 ? 2 : 1 - (int)Math.Floor(Math.Log10(ratio.Value));
        return Math.Round(ratio.Value, Math.Clamp(decimals, 0, 6)).ToString("#,0.######", CultureInfo.InvariantCulture);
    }

    /// <summary>"build month".</summary>
    public static string MonthName(this BuildBasis basis) => basis switch
    {
        BuildBasis.InService => "month put in service",
        BuildBasis.Shipped => "ship month",
        _ => "build month",
    };

    private static string Verb(this BuildBasis basis) => basis switch
    {
        BuildBasis.InService => "put in service",
        BuildBasis.Shipped => "shipped",
        _ => "built",
    };

    private static string Failures(this ReportedEffect found) => found.Mechanisms switch
    {
        [Label.All] => "Failures",
        [Label.Unknown] => "Unlabelled failures",
        [var name] when name.Contains("fail", StringComparison.OrdinalIgnoreCase) => $"Failures by '{Short(name)}'",
        [var name] => $"{Short(name)} failures",
        var labels => $"Failures by the {labels.Count:N0} rare labels",
    };

    private static string Declaration(HazardEffect step) => step switch
    {
        { IsDeclared: false } => "",
        { Description: null or "" } => " (a declared change)",
        _ => $" ({step.Description})",
    };

    private static string Start(HazardEffect step) =>
        step.From is { } from ? Spelled(from, from.Day == 1 ? "MMMM yyyy" : "d MMMM yyyy") : step.Value;

    private static string Months(HazardEffect effect)
    {
        if (effect.From is not { } from)
        {
            return effect.Value;
        }

        var through = effect.Through ?? from;
        var last = Spelled(through, "MMMM yyyy");
        var first = Spelled(from, from.Year == through.Year ? "MMMM" : "MMMM yyyy");
        return SpansMonths(effect) ? $"{first} to {last}" : last;
    }

    private static bool SpansMonths(HazardEffect effect) => effect.Through?.MonthNumber() > effect.From?.MonthNumber();

    private static string Spelled(DateOnly date, string format) => date.ToString(format, CultureInfo.InvariantCulture);

    private static string Short(string name) => Phrase.Cut(name, LongestName);
}
