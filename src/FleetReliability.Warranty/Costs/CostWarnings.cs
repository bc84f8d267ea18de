using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Costs;

/// <summary>Tells a reader why claims are not priced at the mean of the past ones.</summary>
internal static class CostWarnings
{
    private const double Sure = 0.99;

    public static IEnumerable<AnalysisWarning> Of(CostLevel level, AnalysisOptions options)
    {
        if (level.FollowsTime)
        {
            yield return OnTime(level, options);
        }

        if (level.FollowsAge)
        {
            yield return new AnalysisWarning(
                WarningCodes.CostByAge,
                $"A claim costs about {Size(level.AgeSlope)} {(level.AgeSlope > 0 ? "more" : "less")} for each year "
                    + $"of its unit's age.{Hedge(level.AgeChance)} Claims to come are priced by their ages.");
        }
    }

    private static AnalysisWarning OnTime(CostLevel level, AnalysisOptions options)
    {
        // The chance of a step is spread over its possible months, so the likeliest kinds of term are found first.
        var likeliest = level.Followed.Where(each => each.VariesWithTime)
            .GroupBy(each => string.Concat(each.Regression.Terms.Select(term => (term.Kind, term.Mechanism))))
            .MaxBy(alike => alike.Sum(each => each.Chance))!
            .MaxBy(each => each.Chance)!;
        var moves = likeliest.Regression.Terms.Where(term => term != CostTerm.Age).OrderBy(term => term.FromMonth)
            .Select(term => Move(term, likeliest.Regression.Coefficient(term)));
        var gap = Math.Log(level.AgainstThePast);
        var advice = likeliest.Has(CostTermKind.Trend) && level.TimeChance >= Sure && options.Inflation is null
            ? " To let that trend go on, set 'inflation'."
            : "";
        return new AnalysisWarning(
            WarningCodes.CostLevel,
            $"{string.Join(' ', moves)}{Hedge(level.TimeChance)} Claims to come are priced at today's level, "
                + $"which is {Size(gap)} {(gap > 0 ? "above" : "below")} that of the past returns.{advice}");
    }

    private static string Move(CostTerm term, double coefficient)
    {
        if (term == CostTerm.Trend)
        {
            return $"The cost of a claim has {(coefficient > 0 ? "risen" : "fallen")} "
                + $"by about {Size(coefficient)} a year.";
        }

        var month = new DateOnly(term.FromMonth / 12, (term.FromMonth % 12) + 1, 1).IsoMonth();
        return $"The cost of a claim{(term.Mechanism is { } name ? $" for '{name}'" : "")} "
            + $"{(coefficient > 0 ? "rose" : "fell")} by {Size(coefficient)} in about {month}.";
    }

    private static string Hedge(double chance) => chance >= Sure ? "" : " That could be chance.";

    private static string Size(double logRatio) =>
        FormattableString.Invariant($"{100 * Math.Abs(Math.Exp(logRatio) - 1):N0}%");
}
