using FleetReliability.Warranty.Alerts;
using FleetReliability.Warranty.Effects;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Strata;

/// <summary>An attribute as the hazard model sees it: a few of its values, and the rest.</summary>
/// <param name="Values">Each is a level. One more level holds the other values, and the units with none.</param>
/// <param name="SearchCost">What is left of its prior odds, for having picked those values from many.</param>
internal sealed record ModelledAttribute(string Name, IReadOnlyList<string> Values, double SearchCost)
{
    public int Rest => Values.Count;

    public int Levels => Values.Count + 1;

    public string NameOf(int level) => level < Rest ? Values[level] : HazardEffect.OtherValues;
}

/// <summary>Tries each attribute alone, at equal ages, to find the few that are worth crossing with the rest.</summary>
/// <remarks>The bar is low. It is the hazard model that decides, with every other term in view.</remarks>
internal static class AttributeScreen
{
    private const int MostValues = 8;
    private const int FewestFailures = 5;
    private const int MostMechanisms = 12;
    private const double LeastBayesFactor = 2;

    private static readonly double[] Spreads = [0.3, 1];

    /// <summary>The strongest first.</summary>
    public static List<ModelledAttribute> Of(RiskSet riskSet)
    {
        var history = riskSet.History;
        if (history.Attributes.Count == 0 || history.Breakdown.Count == 0 || riskSet.FailureCount < FewestFailures)
        {
            return [];
        }

        var atRisk = UnitsAtRisk.Of(riskSet);
        var wholeAtRisk = atRisk.ByDay(riskSet.Survivors, riskSet.FailedUnits);
        var whole = ComparisonGroup.Of(name: "", value: "", subject: "", wholeAtRisk, riskSet.Failures);
        var mechanisms = TestedMechanisms(whole);
        var attributes = FleetGroups.ByAttribute(riskSet, atRisk, mostValues: int.MaxValue)
            .Select(group => new ScreenedValue(group.Name, group.Value, mechanisms.Max(m => m.LogBayesFactor(group))))
            .GroupBy(value => value.Attribute)
            .OrderByDescending(values => values.Max(value => value.LogBayesFactor));
        return [.. attributes.Select(values => Passed([.. values])).OfType<ModelledAttribute>()];
    }

    // The more values there are, the further one must stand out. A few are all kept, and of many just those that do.
    private static ModelledAttribute? Passed(List<ScreenedValue> values)
    {
        var bar = Math.Log(Math.Max(LeastBayesFactor, values.Count / 2.0));
        var standingOut = values.Where(value => value.LogBayesFactor > bar).ToList();
        if (standingOut.Count == 0)
        {
            return null;
        }

        var areFew = values.Count <= MostValues;
        var kept = areFew ? values : standingOut.OrderByDescending(value => value.LogBayesFactor).Take(MostValues - 1);
        return new ModelledAttribute(
            values[0].Attribute, [.. kept.Select(value => value.Value)], SearchCost: areFew ? 1 : 2.0 / values.Count);
    }

    // The largest, and all of them together.
    private static List<LogRankTest> TestedMechanisms(ComparisonGroup whole) =>
    [
        .. whole.Mechanisms
            .Select(name => LogRankTest.Of(whole, name))
            .Where(test => test.Failures >= FewestFailures)
            .OrderByDescending(test => test.Failures)
            .Take(MostMechanisms),
        LogRankTest.Of(whole, mechanism: null),
    ];

    private sealed record ScreenedValue(string Attribute, string Value, double LogBayesFactor);

    /// <param name="Days">The days of age on which the mechanism has failures.</param>
    private sealed record LogRankTest(ComparisonGroup Whole, string? Mechanism, int[] Days, double Failures)
    {
        public static LogRankTest Of(ComparisonGroup whole, string? mechanism)
        {
            var byDay = whole.FailuresByDay(mechanism);
            var days = Enumerable.Range(0, byDay.Length).Where(day => byDay[day] > 0 && whole.AtRisk[day] > 0);
            return new LogRankTest(whole, mechanism, [.. days], byDay.Sum());
        }

        // The score and its variance are read as a Poisson count on the side that has fewer failures to expect.
        public double LogBayesFactor(ComparisonGroup group)
        {
            var all = Whole.FailuresByDay(Mechanism);
            var own = group.FailuresByDay(Mechanism);
            var excess = 0.0;
            var expected = 0.0;
            var variance = 0.0;
            foreach (var day in Days)
            {
                var share = Math.Min(1, group.AtRisk[day] / Whole.AtRisk[day]);
                expected += all[day] * share;
                excess += own[day] - (all[day] * share);
                variance += all[day] * share * (1 - share);
            }

            var observed = Math.Max(0, variance + (expected > Failures / 2 ? -excess : excess));
            return Spreads.Max(spread => PoissonEvidence.LogBayesFactor(observed, variance, spread));
        }
    }
}
