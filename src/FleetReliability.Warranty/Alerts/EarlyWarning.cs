using FleetReliability.Statistics.Counts;
using FleetReliability.Warranty.Mechanisms;

namespace FleetReliability.Warranty.Alerts;

/// <summary>A group of units, or a recent month, in which a mechanism runs above the rest of the fleet.</summary>
/// <param name="Group"><c>built</c>, <c>in-service</c>, <c>calendar</c> or the name of an attribute.</param>
/// <param name="Expected">What the rest of the fleet gives at the same ages.</param>
public sealed record Alert(string Mechanism, string Group, string Value, long Observed, double Expected, string Message)
{
    /// <summary>The group of a build month.</summary>
    public const string Built = "built";

    /// <summary>The group of a month of entering service, where no unit has a build date.</summary>
    public const string InService = "in-service";

    /// <summary>The group of a recent month of failing.</summary>
    public const string Calendar = "calendar";
}

/// <summary>
/// Compares each group with the rest at equal ages, using no life model. If the group is like the rest, a failure falls in it with
/// the chance of its share of the units at risk at that age. The binomial at the mean of those chances bounds the upper tail
/// (Hoeffding 1956), and one false-alarm budget is split evenly over all the tests (as in Wu and Meeker 2002).
/// </summary>
internal static class EarlyWarning
{
    private const double FalseAlarms = 0.05;
    private const int FewestFailures = 3;

    // In a huge fleet a trifling excess is significant.
    private const double WorthActingOn = 1.25;

    /// <summary>The largest excess first.</summary>
    public static List<Alert> Alerts(FleetGroups fleet)
    {
        var (all, total) = (fleet.Whole.AtRisk, fleet.Whole.AtRisk.Sum());
        var mechanisms = fleet.Whole.Mechanisms.Select(name => (Name: name, ByDay: fleet.Whole.FailuresByDay(name)))
            .Where(mechanism => mechanism.ByDay.Sum() >= FewestFailures).ToList();
        var groups = fleet.Parts.Where(group => group.AtRisk.Sum() < (1 - 1e-9) * total).ToList();
        var threshold = FalseAlarms / (groups.Count * (double)mechanisms.Count);
        return
        [
            .. groups.SelectMany(group => mechanisms.Select(m => Test(group, m.Name, m.ByDay, all, threshold))).OfType<Alert>()
                .OrderByDescending(alert => alert.Observed - alert.Expected),
        ];
    }

    private static Alert? Test(ComparisonGroup group, string mechanism, double[] failures, double[] all, double threshold)
    {
        var (own, observed, expected, trials, chances) = (group.FailuresByDay(mechanism), 0L, 0.0, 0L, 0.0);
        for (var day = 0; day < all.Length; day++)
        {
            var (inside, outside) = (group.AtRisk[day], all[day] - group.AtRisk[day]);
            if (inside > 0 && outside > 1e-6)
            {
                (observed, expected) = (observed + (long)own[day], expected + ((failures[day] - own[day]) * inside / outside));
                (trials, chances) = (trials + (long)failures[day], chances + (failures[day] * inside / all[day]));
            }
        }

        if (observed < FewestFailures || observed < WorthActingOn * expected || new Binomial(trials, chances / trials).AtLeast(observed) > threshold)
        {
            return null;
        }

        var what = mechanism == Label.All ? "failures" : $"failures by '{mechanism}'";
        return new Alert(mechanism, group.Name, group.Value, observed, expected, FormattableString.Invariant(
            $"{group.Subject} had {observed:N0} {what}, where the rest of the fleet at the same ages would give {expected:#,0.#}."));
    }
}
