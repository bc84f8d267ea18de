using FleetReliability.Warranty.Settings;
using FleetReliability.Warranty.Strata;

namespace FleetReliability.Warranty.Effects;

/// <summary>What a reader is told where a declared change or an attribute could not be used as it was given.</summary>
internal static class EffectWarnings
{
    /// <param name="mechanisms">Those that are forecast.</param>
    public static IEnumerable<AnalysisWarning> Of(FleetStrata strata, IReadOnlyList<string> mechanisms)
    {
        foreach (var change in DeclaredChange.Parse(strata.RiskSet.Options.Change))
        {
            if (Obstacle(change, strata, mechanisms) is { } obstacle)
            {
                yield return new AnalysisWarning(
                    WarningCodes.UnusedChange, $"The change of {change.From.Iso()} has no effect: {obstacle}");
            }
        }

        if (strata.Changes.Count > 0 && strata.Periods.Basis == BuildBasis.InService)
        {
            yield return new AnalysisWarning(
                WarningCodes.ChangeByServiceDate,
                "Most units have no build date, so a declared change divides them by the day they entered service. "
                    + "Older stock that was sold later blurs its effect. Add the build dates if you can.");
        }

        if (strata.Classes.LeftOut is [_, ..] leftOut)
        {
            var used = string.Join(", ", strata.Classes.Attributes.Select(attribute => attribute.Name));
            yield return new AnalysisWarning(
                WarningCodes.AttributesLeftOut,
                $"The forecast has room for the strongest attributes only ({used}). Failures also differ by "
                    + $"{string.Join(", ", leftOut)}, which it takes at the average. Cohorts shows each of them.");
        }
    }

    private static string? Obstacle(DeclaredChange change, FleetStrata strata, IReadOnlyList<string> mechanisms)
    {
        const int MostListed = 12;
        if (strata.RiskSet.HasLongPeriods)
        {
            return "a chart by quarter or year allows no effects. Give it by month.";
        }

        if (strata.RiskSet.HasExactMonths)
        {
            return "exact Nevada ages allow no effects. Set 'Nevada ages' to interval.";
        }

        if (!strata.Changes.Contains(change))
        {
            return "no unit was built before it. Check its date.";
        }

        if (strata.RiskSet.Options.Pool && !mechanisms.Any(change.IsFor))
        {
            return "the labels are pooled. Declare it for all mechanisms, or fit each by itself.";
        }

        var listed =
            string.Join(", ", mechanisms.Take(MostListed)) + (mechanisms.Count > MostListed ? " and others" : "");
        return mechanisms.Any(change.IsFor)
            ? null
            : $"no mechanism '{change.Mechanism}' has failed. There are: {listed}.";
    }
}
