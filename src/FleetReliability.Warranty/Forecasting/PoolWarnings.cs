using FleetReliability.Warranty.Hazards;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>Makes one warning of each kind for the labels of a pool, however many they are.</summary>
internal static class PoolWarnings
{
    private const string OwnModelsOnly = "That bears on the plug-in figure, and not on the forecast.";

    /// <summary>Each merged warning takes the place of the first that it stands for.</summary>
    public static IEnumerable<AnalysisWarning> Merge(IEnumerable<AnalysisWarning> warnings, LabelPool pool)
    {
        var leadingFirst = pool.Members.OrderByDescending(fit => fit.Sample.Failures).Select(fit => fit.Name).ToList();
        var members = leadingFirst.ToHashSet();
        bool IsOfPool(AnalysisWarning warning) => warning.Mechanism is { } label && members.Contains(label);

        List<AnalysisWarning> all = [.. warnings];
        var byCode = all.Where(IsOfPool).ToLookup(warning => warning.Code);
        foreach (var warning in all)
        {
            if (!IsOfPool(warning))
            {
                yield return warning;
            }
            else if (warning.Code == WarningCodes.FewFailures && ReferenceEquals(warning, byCode[warning.Code].First()))
            {
                yield return FewFailures(pool, leadingFirst);
            }
            else if (ReferenceEquals(warning, byCode[warning.Code].First()))
            {
                var labels = leadingFirst.Intersect(byCode[warning.Code].Select(each => each.Mechanism!)).ToList();
                yield return labels.Count == 1 ? warning : Merged(warning, labels);
            }
        }
    }

    private static AnalysisWarning FewFailures(LabelPool pool, List<string> labels)
    {
        var failures = Phrase.Counted((long)Math.Round(pool.Fit.Sample.Failures), "failure");
        var most = Phrase.Counted((long)Math.Round(pool.Members.Max(member => member.Sample.Failures)), "failure");
        return new AnalysisWarning(
            WarningCodes.FewFailures,
            $"{Phrase.Leading(labels)} have at most {most} each, "
                + $"and {failures} in all. They are forecast together and share the total, "
                + "so each one's own model and part are rough.");
    }

    private static AnalysisWarning Merged(AnalysisWarning first, List<string> labels)
    {
        var named = Phrase.Leading(labels);
        var message = first.Code switch
        {
            WarningCodes.NoFiniteEstimate =>
                $"{named} have no estimate of the model that was tried, and a Weibull stands in. {OwnModelsOnly}",
            WarningCodes.Plateau =>
                $"The failures of {named} die away with age, as if only some units could fail. {OwnModelsOnly}",
            WarningCodes.CostAssumed =>
                $"No return of {named} gives a cost, so their claims are priced at the mean of the others. "
                    + "Give those returns a cost, or set a claim cost.",
            WarningCodes.Drift =>
                $"The failures of {named}, taken together, rise and fall with the calendar more than age and chance "
                    + "explain. The forecast starts from their recent level, and its range is wider for it.",
            _ => $"{first.Message} The like holds for {Phrase.Leading([.. labels.Except([first.Mechanism!])])}.",
        };
        return new AnalysisWarning(first.Code, message);
    }
}
