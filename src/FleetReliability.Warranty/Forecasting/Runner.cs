using FleetReliability.Warranty.Exposure;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>Like parts that have not come back, as a projection sees them. All ages are their unit's, in days.</summary>
/// <param name="Age">Now; zero or less for a unit that has yet to start.</param>
/// <param name="Born">When the part was fitted.</param>
/// <param name="Watched">Beyond this, a failure would not have been seen.</param>
/// <param name="Covered">Beyond this, a failure is no claim.</param>
/// <param name="Rate">Usage a day, or null if it is one of the fleet's.</param>
/// <param name="IsComing">It is not in service yet, and so is outside the reserve.</param>
internal readonly record struct Runner(double Age, double Born, double Watched, double Covered, double Count, double? Rate, bool IsComing)
{
    private const int FewEnough = 120;
    private const int WidestMonths = 4;

    /// <summary>Those that may still give a claim under these terms, reported or not.</summary>
    public static Runner[] Of(IEnumerable<Spell> spells, FleetExposure fleet, WarrantyTerms terms) =>
    [
        .. spells.Select(spell => new Runner(
                spell.AgeAt(fleet.AsOf),
                spell.Born,
                fleet.WatchedDays(spell),
                Math.Min(spell.RetiredAge, spell.Clock.Covered(terms, spell.Start)),
                spell.Count,
                spell.Rate,
                spell.Start > fleet.AsOf))
            .Where(runner => Math.Min(runner.Covered, (terms.UsageLimit / runner.Rate) ?? double.MaxValue) > runner.Age - fleet.Delay.Longest),
    ];

    /// <summary>Pools neighbours at their mean, ever more widely until few enough are left for the many paths of a simulation.</summary>
    /// <param name="rates">The classes that a runner without a rate of its own is spread over.</param>
    public static Runner[] Pool(Runner[] runners, Projection projection, int rates)
    {
        var (pooled, width) = (Pool(runners, projection, 1.0), 1.0);
        while (pooled.Sum(runner => runner.Rate is null ? rates : 1) > FewEnough && width < WidestMonths)
        {
            pooled = Pool(runners, projection, width *= 2);
        }

        return pooled;
    }

    private static Runner[] Pool(Runner[] runners, Projection projection, double months)
    {
        double Period(double day) =>
            day <= 0 ? -1 : Math.Floor((Array.BinarySearch(projection.MonthEnds, day) is var index && index >= 0 ? index : ~index) / months);

        return
        [
            .. runners.GroupBy(r => (
                    r.IsComing,
                    Age: Math.Floor(r.Age / (months * projection.Clock.TicksAMonth * (r.Born <= 1 && r.Rate is null ? 1 : 2))),
                    PartAge: r.IsComing
                        ? Period(1 - r.Age)
                        : Math.Floor(1.5 * Math.Log(0.1 + ((r.Age - r.Born) / projection.Clock.TicksAMonth)) / Math.Sqrt(months)),
                    End: Period(r.Covered - r.Age),
                    IsWatched: r.Watched >= r.Age,
                    Rate: r.Rate is { } rate ? Math.Floor(4 * Math.Log(rate) / Math.Sqrt(months)) : double.MaxValue))
                .Select(group =>
                {
                    var count = group.Sum(runner => runner.Count);
                    double Mean(Func<Runner, double> value) => group.Sum(runner => runner.Count * value(runner)) / count;

                    var rate = group.First().Rate is null ? (double?)null : Mean(r => r.Rate!.Value);
                    return new Runner(Mean(r => r.Age), Mean(r => r.Born), Mean(r => r.Watched), Mean(r => r.Covered), count, rate, group.Key.IsComing);
                }),
        ];
    }
}
