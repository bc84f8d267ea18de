using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>Chooses the labels that have too few failures to be forecast one by one.</summary>
/// <remarks>
/// Each would have a vague shape of its own. The upper tails of those add up, so that the total would grow with the
/// number of labels that the same failures are split into.
/// </remarks>
internal static class RareLabels
{
    private const int FewestToStandAlone = 15;

    // Below this, a label is rare too if it has fewer failures than the rarer ones together. They then say more of its
    // shape than it does itself.
    private const int FewestToOutweighPool = 30;

    /// <summary>Those to forecast as one hazard. It is empty unless there are two or more.</summary>
    /// <remarks>
    /// A label stays out if an engineer has said something of it alone, by a pin or a declared change, or if the ages
    /// of its failures plainly differ from the others'.
    /// </remarks>
    public static List<MechanismFit> Among(IEnumerable<MechanismFit> fits, AnalysisOptions options)
    {
        var singledOut = Pin.Parse(options.Pin).Select(pin => pin.Mechanism)
            .Concat(DeclaredChange.Parse(options.Change).Select(change => change.Mechanism).OfType<string>())
            .Select(Label.Key)
            .ToHashSet();
        var free = fits.Where(fit => !singledOut.Contains(Label.Key(fit.Name))).ToList();
        var ofRarest = free.Select(FailuresOf).Where(failures => failures < FewestToStandAlone).Sum();
        var limit = Math.Clamp(ofRarest, FewestToStandAlone, FewestToOutweighPool);
        var rare = free.FindAll(fit => FailuresOf(fit) < limit);
        while (FailureRanks.Outlier(rare) is { } outlier)
        {
            rare.Remove(outlier);
        }

        return rare.Count > 1 ? rare : [];
    }

    private static double FailuresOf(MechanismFit fit) => Math.Round(fit.Sample.Failures);
}
