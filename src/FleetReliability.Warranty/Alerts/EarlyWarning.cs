using FleetReliability.Statistics.Counts;
using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Alerts;

/// <summary>A group of units, or a recent month, in which a mechanism runs above the rest of the fleet.</summary>
/// <param name="Group"><c>built</c>, <c>in-service</c>, <c>calendar</c> or the name of an attribute.</param>
/// <param name="Expected">What the rest of the fleet gives at the same ages.</param>
public sealed record Alert(string Mechanism, string Group, string Value, long Observed, double Expected, string Message);

/// <summary>
/// Compares each group with the rest at equal ages, using no life model. If the group is like the rest, a failure falls in it with
/// the chance of its share of the units at risk at that age. The binomial at the mean of those chances bounds the upper tail
/// (Hoeffding 1956), and one false-alarm budget is split evenly over all the tests (as in Wu and Meeker 2002).
/// </summary>
internal sealed class EarlyWarning(FleetExposure fleet)
{
    private const double FalseAlarms = 0.05;
    private const int RecentMonths = 3;
    private const int FewestFailures = 3;

    // In a huge fleet a trifling excess is significant.
    private const double WorthActingOn = 1.25;

    private readonly UnitsAtRisk atRisk = new(fleet);

    /// <summary>The largest excess first.</summary>
    public List<Alert> Alerts()
    {
        var mechanisms = fleet.Failures.GroupBy(failure => failure.Mechanism).Where(m => m.Sum(f => (long)f.Quantity) >= FewestFailures).ToList();
        var all = atRisk.Of(fleet.Without(fleet.History.Cohorts, fleet.Failed), fleet.Failed);
        var groups = mechanisms.Count == 0 ? [] : Groups().Where(g => g.AtRisk.Sum() > 0 && g.AtRisk.Sum() < (1 - 1e-9) * all.Sum()).ToList();
        var threshold = FalseAlarms / (groups.Count * (double)mechanisms.Count);
        return
        [
            .. groups.SelectMany(group => mechanisms.Select(mechanism => Test(group, mechanism, all, threshold))).OfType<Alert>()
                .OrderByDescending(alert => alert.Observed - alert.Expected),
        ];
    }

    private static Alert? Test(Group group, IGrouping<string, CountedFailure> mechanism, double[] all, double threshold)
    {
        var (observed, expected, trials, chances) = (0L, 0.0, 0L, 0.0);
        foreach (var failure in mechanism.Where(failure => failure.Day < all.Length))
        {
            var (inside, outside) = (group.AtRisk[failure.Day], all[failure.Day] - group.AtRisk[failure.Day]);
            if (inside > 0 && outside > 1e-6)
            {
                var isInside = group.Holds(failure);
                (observed, expected) = (observed + (isInside ? failure.Quantity : 0), expected + (isInside ? 0 : failure.Quantity * inside / outside));
                (trials, chances) = (trials + failure.Quantity, chances + (failure.Quantity * inside / (inside + outside)));
            }
        }

        if (observed < FewestFailures || observed < WorthActingOn * expected || new Binomial(trials, chances / trials).AtLeast(observed) > threshold)
        {
            return null;
        }

        var what = mechanism.Key == Label.All ? "failures" : $"failures by '{mechanism.Key}'";
        return new Alert(mechanism.Key, group.Name, group.Value, observed, expected, FormattableString.Invariant(
            $"{group.Subject} had {observed:N0} {what}, where the rest of the fleet at the same ages would give {expected:#,0.#}."));
    }

    private IEnumerable<Group> Groups()
    {
        var (history, hasBuilds) = (fleet.History, fleet.History.Cohorts.Any(cohort => cohort.Dates.BuildMonth is not null));
        string? Month(UnitDates dates) => (hasBuilds ? dates.BuildMonth : dates.InService)?.IsoMonth();

        foreach (var month in history.Cohorts.GroupBy(cohort => Month(cohort.Dates)).Where(month => month.Key is not null))
        {
            var subject = $"Units {(hasBuilds ? "built" : "put in service")} in {month.Key}";
            yield return OfUnits(hasBuilds ? "built" : "in-service", month.Key!, subject, month, record => Month(record.Unit) == month.Key);
        }

        foreach (var (name, value, cohorts) in history.Attributes.GroupBy(group => group.Name)
            .Where(attribute => attribute.Count() <= AttributeGroup.MostValues).SelectMany(attribute => attribute))
        {
            var tag = new UnitTrait(name, value);
            yield return OfUnits(name, value, $"Units whose {name} is '{value}'", cohorts, record => record.Attributes.Any(tag.Matches));
        }

        foreach (var first in Enumerable.Range(0, RecentMonths).Select(back => fleet.AsOf.MonthStart().AddMonths(-back)))
        {
            var exposure = atRisk.Of(fleet.Unfailed, fleet.Failed, first, first.MonthEnd());
            yield return new Group("calendar", first.IsoMonth(), $"The month {first.IsoMonth()}", exposure, f => f.Record.Failed.MonthStart() == first);
        }
    }

    private Group OfUnits(string name, string value, string subject, IEnumerable<Cohort> cohorts, Func<FailureRecord, bool> holds)
    {
        var failed = fleet.Failed.Where(unit => holds(unit.Failures[0].Record)).ToList();
        return new Group(name, value, subject, atRisk.Of(fleet.Without(cohorts, failed), failed), failure => holds(failure.Record));
    }

    private sealed record Group(string Name, string Value, string Subject, double[] AtRisk, Func<CountedFailure, bool> Holds);
}
