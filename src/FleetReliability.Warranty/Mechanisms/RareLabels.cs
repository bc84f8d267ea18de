using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>Chooses the labels that have too few failures to be forecast one by one.</summary>
/// <remarks>
/// Each would have a vague shape of its own. The upper tails of those add up, so that the total would grow with the
/// number of labels that the same failures are split into.
/// </remarks>
internal static class RareLabels
{
    public const int FewestToStandAlone = 15;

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
        var rare = fits
            .Where(fit => Math.Round(fit.Sample.Failures) < FewestToStandAlone)
            .Where(fit => !singledOut.Contains(Label.Key(fit.Name)))
            .ToList();
        while (FailureRanks.Outlier(rare) is { } outlier)
        {
            rare.Remove(outlier);
        }

        return rare.Count > 1 ? rare : [];
    }
}
