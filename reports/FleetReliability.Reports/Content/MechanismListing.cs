using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Reports.Content;

/// <summary>The mechanisms that are shown one by one, and the rest, which are shown together.</summary>
/// <param name="Listed">The costliest first.</param>
internal sealed record MechanismListing(IReadOnlyList<MechanismResult> Listed, IReadOnlyList<MechanismResult> Rest)
{
    private const int MostListed = 8;

    /// <summary>"235 others".</summary>
    public string RestName => $"{Rest.Count:N0} others";

    /// <summary>
    /// Lists those that have a colour in the charts, and then the costliest. A rest of one is listed too.
    /// </summary>
    public static MechanismListing Leading(ProductAnalysis analysis)
    {
        var ranked = analysis.Ranked().ToList();
        var listed = ranked
            .OrderBy(mechanism => !analysis.Leading.Contains(mechanism.Name))
            .Take(ranked.Count == MostListed + 1 ? ranked.Count : MostListed)
            .Select(mechanism => mechanism.Name)
            .ToHashSet();
        return new(ranked.FindAll(m => listed.Contains(m.Name)), ranked.FindAll(m => !listed.Contains(m.Name)));
    }

    public static MechanismListing Whole(ProductAnalysis analysis) => new([.. analysis.Ranked()], []);

    public bool IsInRest(string? mechanism) => Rest.Any(other => other.Name == mechanism);

    /// <summary>
    /// The rest's part of a forecast, with no range: ranges do not add up. Null where they have no part.
    /// </summary>
    public MechanismCount? RestOf(ForecastCount? count)
    {
        var parts = count?.ByMechanism.Where(part => IsInRest(part.Name)).ToList() ?? [];
        var cost = parts.Exists(part => part.Cost is null) ? null : parts.Sum(part => part.Cost);
        return parts is [] ? null : new(RestName, parts.Sum(p => p.Expected), parts.Sum(p => p.PlugIn), cost);
    }

    /// <summary>The warnings, with one in place of all those that concern the rest.</summary>
    public List<AnalysisWarning> Warnings(IReadOnlyList<AnalysisWarning> all) =>
        [.. all.Where(warning => !IsInRest(warning.Mechanism)), .. WarningOnRest(all)];

    /// <summary>Counts the warnings that concern the rest. Empty if there are none.</summary>
    public AnalysisWarning[] WarningOnRest(IReadOnlyList<AnalysisWarning> all)
    {
        var count = all.Count(warning => IsInRest(warning.Mechanism));
        var message = $"The {Rest.Count:N0} smaller mechanisms have {Phrase.Counted(count, "caution")} of their own. "
            + "See their pages, or the JSON.";
        return count == 0 ? [] : [new AnalysisWarning(Code: "", message)];
    }
}
