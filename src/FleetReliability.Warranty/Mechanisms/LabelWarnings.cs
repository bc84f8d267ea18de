namespace FleetReliability.Warranty.Mechanisms;

/// <summary>What a reader is told about labels that may not be mechanisms of their own. Only the user can know, so nothing is changed.</summary>
internal static class LabelWarnings
{
    private static readonly string[] NoFault =
        ["NFF", "NTF", "NPF", "NDF", "CND", "NOFAULT", "NOFAULTFOUND", "NOTROUBLEFOUND", "NOPROBLEMFOUND", "NODEFECTFOUND", "CANNOTDUPLICATE"];

    public static IEnumerable<AnalysisWarning> Of(string[] mechanisms)
    {
        if (Array.FindAll(mechanisms, name => NoFault.Contains(Bare(name))) is [_, ..] sound)
        {
            yield return new(
                WarningCodes.NoFaultFound,
                $"Returns labelled {Listed(sound)} count as failures, in the reserve and the spares too. If they should not, void them or leave them out.");
        }

        foreach (var alike in mechanisms.GroupBy(Bare).Where(group => group.Key != "" && group.Count() > 1))
        {
            yield return new(
                WarningCodes.SimilarLabels,
                $"{Listed(alike)} differ only in punctuation, and are fitted apart. If they are one mechanism, merge them.");
        }
    }

    // Among digits a mark tells codes apart, as in 1.11 and 11.1.
    private static string Bare(string name) =>
        Label.Key(name) is var key && key.Any(char.IsDigit) ? key : string.Concat(key.Where(c => !char.IsPunctuation(c)));

    private static string Listed(IEnumerable<string> names) => string.Join(" and ", names.Select(name => $"'{name}'"));
}
