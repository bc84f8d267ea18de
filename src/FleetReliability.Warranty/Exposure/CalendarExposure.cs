using System.Runtime.InteropServices;
using FleetReliability.Warranty.Numerics;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Failures at one age, in one of the <see cref="CalendarMonths"/>.</summary>
internal readonly record struct DatedFailure(int Month, double Age, double Count);

/// <summary>A socket's time at risk and failures by calendar month, ready to be cut into any bands of age.</summary>
/// <remarks>A month's time at risk counts only as far as a failure in that month would be on file by now.</remarks>
internal sealed class CalendarExposure
{
    private readonly CalendarMonths months;
    private readonly Dictionary<string, List<DatedFailure>> failures = [];

    // Original parts that age by time share their whole months with all that started on their day, so that a million
    // cost little more than a thousand. Each then needs only its last, broken month. Other parts are kept one by one.
    private readonly StartDay?[] startDays;
    private readonly List<LastMonth> lastMonths;
    private readonly List<TimeAtRisk> others = [];
    private double oldestAge;
    private double? edgeOffset;

    private CalendarExposure(CalendarMonths months, int days, int capacity)
    {
        this.months = months;
        startDays = new StartDay?[days];
        lastMonths = new List<LastMonth>(capacity);
    }

    /// <summary>
    /// The failures of some labels against all the time at risk, in bands of age that suit those failures.
    /// </summary>
    public ExposureTable TableOf(IEnumerable<string> labels)
    {
        DatedFailure[] own = [.. labels.SelectMany(label => failures.GetValueOrDefault(label) ?? [])];
        return ExposureTable.Of(GridOf(AgeBands.Of(own, oldestAge, edgeOffset)), own);
    }

    /// <summary>All the time at risk, in these bands of age.</summary>
    public ExposureGrid GridOf(AgeBands bands)
    {
        var grid = new ExposureGrid(bands, months.Count);
        foreach (var last in lastMonths)
        {
            grid.AddFromNew(last.Month, last.Age, last.Count);
        }

        foreach (var startDay in startDays)
        {
            startDay?.AddWholeMonths(grid, months);
        }

        foreach (var time in others)
        {
            AddByMonth(grid, time);
        }

        return grid;
    }

    private void AddByMonth(ExposureGrid grid, TimeAtRisk time)
    {
        var from = time.FirstPartAge;
        var lastAge = time.LastPartAge;
        for (var month = months.IndexOf(time.Parts.Start); month < months.Count && from < lastAge; month++)
        {
            var to = time.PartAgeOn(months.Ends[month]);
            if (to > from)
            {
                var count = time.Count * months.ShareReported[month];
                grid.AddFromNew(month, to, count);
                grid.AddFromNew(month, from, -count);
            }

            from = to;
        }
    }

    /// <summary>Collects a <see cref="CalendarExposure"/>. It refuses to change one that it has built.</summary>
    public sealed class Builder(RiskSet riskSet, LagDistribution reportingDelay)
    {
        private CalendarExposure? unfinished = new(
            CalendarMonths.Of(riskSet.FirstStart, riskSet.AsOf, reportingDelay),
            days: riskSet.AsOf.DayNumber - riskSet.FirstStart.DayNumber + 1,
            capacity: riskSet.Survivors.Count + riskSet.FailedUnits.Count);

        private CalendarExposure Unfinished => unfinished ?? throw new InvalidOperationException("It has been built.");

        public void Add(in TimeAtRisk time)
        {
            var calendar = Unfinished;
            if (time.EndsBeforeEntry)
            {
                return;
            }

            var lastAge = time.LastPartAge;
            calendar.oldestAge = Math.Max(calendar.oldestAge, lastAge);
            if (time.AgeingRate != 1 || time.Parts.RenewalDay is not null)
            {
                calendar.others.Add(time);
            }
            else if (lastAge > 0)
            {
                var day = time.Parts.Start.DayNumber - riskSet.FirstStart.DayNumber;
                var startDay = calendar.startDays[day] ??= StartDay.Of(time.Parts, calendar.months);
                calendar.lastMonths.Add(startDay.Leave(lastAge, time.Count, calendar.months));

                // That is the time from new. What lies before a late entry is taken away again.
                if (time.FirstPartAge is > 0 and var firstAge)
                {
                    calendar.lastMonths.Add(startDay.Leave(firstAge, -time.Count, calendar.months));
                }
            }
        }

        /// <summary>The part's time at risk is added apart from this.</summary>
        public void AddFailure(string mechanism, DateOnly date, double age, double count)
        {
            var calendar = Unfinished;
            ref var own = ref CollectionsMarshal.GetValueRefOrAddDefault(calendar.failures, mechanism, out _);
            own ??= [];
            own.Add(new DatedFailure(calendar.months.IndexOf(date), age, count));
        }

        /// <param name="edgeOffset">As <see cref="AgeBands.Of"/> takes it.</param>
        public CalendarExposure Build(double? edgeOffset)
        {
            var calendar = Unfinished;
            calendar.edgeOffset = edgeOffset;
            unfinished = null;
            return calendar;
        }
    }

    /// <summary>Parts whose time at risk ends at this age in this month.</summary>
    private readonly record struct LastMonth(int Month, double Age, double Count);

    /// <summary>The original parts that started on one day.</summary>
    /// <param name="Ages">At the end of each month.</param>
    /// <param name="Leaving">How many end their time at risk in each month.</param>
    private sealed record StartDay(double[] Ages, double[] Leaving)
    {
        public static StartDay Of(UnitGroup parts, CalendarMonths months)
        {
            var ages = new double[months.Count];
            for (var month = 0; month < ages.Length; month++)
            {
                ages[month] = Math.Max(0, parts.AgeAt(months.Ends[month]) - parts.InstallAge);
            }

            return new StartDay(ages, new double[months.Count]);
        }

        public LastMonth Leave(double lastAge, double count, CalendarMonths months)
        {
            var month = Math.Min(Ages.FirstAtLeast(lastAge), months.Count - 1);
            Leaving[month] += count;
            return new LastMonth(month, Math.Min(lastAge, Ages[month]), count * months.ShareReported[month]);
        }

        // The grid takes time from new. So the parts that outlast a month add their age at its end, and every part that
        // enters it takes away its age at its start. Those that leave in it have added their last age already.
        public void AddWholeMonths(ExposureGrid grid, CalendarMonths months)
        {
            var outlasting = 0.0;
            for (var month = months.Count - 1; month >= 0 && Ages[month] > 0; month--)
            {
                var entering = outlasting + Leaving[month];
                grid.AddFromNew(month, Ages[month], outlasting * months.ShareReported[month]);
                grid.AddFromNew(month, month == 0 ? 0 : Ages[month - 1], -entering * months.ShareReported[month]);
                outlasting = entering;
            }
        }
    }
}
