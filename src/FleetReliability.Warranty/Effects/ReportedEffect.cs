using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Effects;

/// <summary>How far the bounds of an effect's ratio settle it.</summary>
internal enum EffectStanding
{
    /// <summary>The data show it.</summary>
    Established,

    /// <summary>It is declared, and its bounds are wide and hold 1.</summary>
    NotKnownYet,

    /// <summary>It is declared, and its bounds lie close around 1.</summary>
    NoDifference,
}

/// <summary>
/// An effect as a reader meets it: once for its mechanism, or once for the rare labels that share it.
/// </summary>
/// <param name="Effect">Its extra claims and cost are those of all the <paramref name="Mechanisms"/>.</param>
internal sealed record ReportedEffect(IReadOnlyList<string> Mechanisms, HazardEffect Effect, BuildBasis Basis)
{
    // Bounds within this factor of 1 rule out any difference that a design change is made for.
    private const double SlightRatio = 4.0 / 3;

    public EffectStanding Standing => Effect switch
    {
        { IsDeclared: false } or { Ratio.Lower: > 1 } or { Ratio.Upper: < 1 } => EffectStanding.Established,
        { Ratio: { Lower: >= 1 / SlightRatio, Upper: <= SlightRatio } } => EffectStanding.NoDifference,
        _ => EffectStanding.NotKnownYet,
    };

    public bool Concerns(string mechanism) => Mechanisms.Any(name => Label.Key(name) == Label.Key(mechanism));
}

/// <summary>Reads the effects of an analysis.</summary>
internal static class ReportedEffects
{
    /// <summary>Those that move the reserve most come first.</summary>
    public static List<ReportedEffect> Effects(this ProductAnalysis analysis)
    {
        var own = analysis.Mechanisms.SelectMany(
            mechanism => mechanism.Effects ?? [], (mechanism, effect) => (Mechanism: mechanism, Effect: effect));
        var shared = own.GroupBy(part => (
            Owner: part.Mechanism.IsRare ? null : part.Mechanism.Name,
            Effect: part.Effect with { ExtraClaims = 0, ExtraCost = null }));
        var effects = shared.Select(parts => new ReportedEffect(
            [.. parts.Select(part => part.Mechanism.Name)],
            Together([.. parts.Select(part => part.Effect)]),
            analysis.BuildBasis)).ToList();
        var arePriced = effects.TrueForAll(found => found.Effect.ExtraCost is not null);
        double Size(HazardEffect effect) => Math.Abs(arePriced ? effect.ExtraCost!.Value : effect.ExtraClaims);
        return [.. effects.OrderByDescending(found => Size(found.Effect))];
    }

    /// <summary>Whether it was stored by a release that knew no effects.</summary>
    public static bool PredatesEffects(this ProductAnalysis analysis) =>
        analysis.Mechanisms.Any(mechanism => mechanism.Effects is null);

    public static bool LookedForEffects(this ProductAnalysis analysis) =>
        analysis.Options.Effects == EffectSearch.Auto
        && !analysis.PredatesEffects()
        && analysis.HasCalendar();

    /// <summary>False for a chart with exact ages, or by quarter or year. Those show no drift and no effects.</summary>
    public static bool HasCalendar(this ProductAnalysis analysis) =>
        analysis.TimeUnit != ProductAnalysis.ByMonths
        || (analysis.Options.NevadaAges != NevadaAges.Exact && analysis.PastMonths.Count > 0);

    private static HazardEffect Together(List<HazardEffect> parts) => parts[0] with
    {
        ExtraClaims = parts.Sum(part => part.ExtraClaims),
        ExtraCost = parts.Exists(part => part.ExtraCost is null) ? null : parts.Sum(part => part.ExtraCost),
    };
}
