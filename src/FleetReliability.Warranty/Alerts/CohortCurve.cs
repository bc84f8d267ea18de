using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Alerts;

/// <summary>A group's failures in one band of age.</summary>
/// <param name="Months">The age at which the band ends. It starts where the one before ends.</param>
/// <param name="Expected">What the whole fleet gives at the same ages.</param>
/// <param name="Cumulative">
/// By the end of the band: the share failed, or the failures a unit where failed units stay in service.
/// Null where few are that old, or none was watched from new.
/// </param>
public sealed record CohortBand(int Months, long Observed, double Expected, double? Cumulative);

/// <summary>The failures of a build month, or of one value of an attribute, by age and with no life model.</summary>
/// <param name="Group">As in an <see cref="Alert"/>, or <see cref="WholeFleet"/>.</param>
/// <param name="Mechanism">Null for all together.</param>
/// <param name="Bands">As far as its units have been watched.</param>
public sealed record CohortCurve(string Group, string Value, string? Mechanism, long Units, IReadOnlyList<CohortBand> Bands)
{
    /// <summary>The group that holds every unit.</summary>
    public const string WholeFleet = "";

    private const int MostBands = 12;
    private const double FewLeft = 0.05;
    private static readonly int[] Widths = [1, 2, 3, 6, 12, 24, 60, 120, 600];

    internal static List<CohortCurve> Of(RiskSet riskSet, FleetGroups groups, IEnumerable<string> mechanisms)
    {
        var (all, stepsPerMonth) = (groups.Whole.AtRisk, riskSet.TimeScale.StepsPerMonth);

        // A chart with no same-month returns has nothing in the ship month.
        int End(int months) => (int)Math.Round(months * stepsPerMonth) + (int)riskSet.TimeScale.StartAge;
        var width = Widths.First(months => months >= riskSet.TimeScale.StepsPerCell && End(months * MostBands) + 2 >= all.Length);
        CohortCurve Curve(ComparisonGroup group, string? mechanism, double[] failures)
        {
            var (own, bands, cumulative) = (group.FailuresByDay(mechanism), new List<CohortBand>(), 0.0);
            var (days, enough) = (Array.FindLastIndex(group.AtRisk, units => units > 0) + 1, FewLeft * group.AtRisk.Max());
            var isSeenFromNew = riskSet.LateStart is null
                || group.AtRisk.ElementAtOrDefault((int)riskSet.TimeScale.StartAge) > 0;
            for (var (day, months) = (0, width); day < days; months += width)
            {
                // Months differ in length, and the day or two left over are no band of their own.
                var (observed, expected, end) = (0.0, 0.0, !riskSet.TimeScale.IsMonthly && End(months) + 2 >= all.Length ? days : Math.Min(days, End(months)));
                for (; day < end; day++)
                {
                    var hazard = own[day] > 0 ? own[day] / Math.Max(own[day], group.AtRisk[day]) : 0;
                    (observed, expected) = (observed + own[day], expected + (all[day] > 0 ? failures[day] * group.AtRisk[day] / all[day] : 0));
                    cumulative += hazard * (riskSet.Renews ? 1 : 1 - cumulative);
                }

                var last = End(months) - (riskSet.TimeScale.IsMonthly ? 1 : 3);
                var isKnown = isSeenFromNew && last < days && group.AtRisk[last] >= enough;
                bands.Add(new(months, (long)observed, expected, isKnown ? cumulative : null));
            }

            return new CohortCurve(group.Name, group.Value, mechanism, group.Units, bands);
        }

        return groups.Parts is [] ? [] :
        [
            .. from mechanism in mechanisms.Prepend(null)
               let failures = groups.Whole.FailuresByDay(mechanism)
               from part in groups.Parts.Where(part => part.Name != Alert.Calendar).Prepend(groups.Whole)
               select Curve(part, mechanism, failures),
        ];
    }
}
