using System.Runtime.InteropServices;
using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Time at risk by calendar month, up to an as-of date. All before the last ten years counts as one month.</summary>
internal sealed class PastCalendar
{
    private const int MostMonths = 120;

    private readonly DateOnly[] ends;
    private readonly double[] reported;
    private readonly DateOnly first;
    private readonly int lastMonth;

    // Original parts that age by time share their whole months with all that started on their day. The others run apart.
    private readonly Start?[] starts;
    private readonly List<Reach> lastMonths;
    private readonly List<Stretch> apart = [];
    private double oldest;

    /// <param name="delay">Time at risk counts only as far as a failure in it would be on file by now.</param>
    public PastCalendar(FleetExposure fleet, Lag delay)
    {
        var asOf = fleet.AsOf;
        (first, lastMonth, lastMonths) = (fleet.FirstStart, asOf.MonthNumber(), new(fleet.Unfailed.Count + fleet.Failed.Count));
        var count = Math.Clamp(lastMonth - first.MonthNumber() + 1, 1, MostMonths);
        (ends, reported, starts) = (new DateOnly[count], new double[count], new Start?[asOf.DayNumber - first.DayNumber + 1]);
        for (var month = 0; month < count; month++)
        {
            var end = ends[month] = month == count - 1 ? asOf : asOf.AddMonths(month + 1 - count).MonthEnd();
            reported[month] = delay.Within(asOf.DayNumber - end.DayNumber, asOf.DayNumber - end.DayNumber + end.Day - 1);
        }
    }

    public void Add(in Stretch stretch)
    {
        var last = stretch.LifeAt(stretch.Until);
        oldest = Math.Max(oldest, last);
        if (stretch.Pace != 1 || stretch.Part.Fitted is not null)
        {
            apart.Add(stretch);
        }
        else if (last > 0)
        {
            var start = starts[stretch.Part.Start.DayNumber - first.DayNumber] ??= new Start(stretch.Part, ends);
            var month = Math.Min(ExposureTable.FirstFrom(start.Lives, last), ends.Length - 1);
            start.Leaving[month] += stretch.Count;
            lastMonths.Add(new Reach(month, Math.Min(last, start.Lives[month]), stretch.Count * reported[month]));
        }
    }

    public int Month(DateOnly date) => Math.Max(0, ends.Length - 1 - (lastMonth - date.MonthNumber()));

    /// <param name="phase">As <see cref="ExposureTable"/> takes it.</param>
    public ExposureTable Tabulate(List<Failing> failures, double? phase)
    {
        var last = oldest;
        failures.ForEach(failure => last = Math.Max(last, failure.Age));
        return new ExposureTable(ends.Length, last, phase, CollectionsMarshal.AsSpan(failures), Visit);
    }

    private void Visit(Action<Reach> visit)
    {
        lastMonths.ForEach(visit);
        foreach (var start in starts)
        {
            for (var (month, staying) = (ends.Length - 1, 0.0); month >= 0 && start?.Lives[month] > 0; month--)
            {
                visit(new Reach(month, start.Lives[month], staying * reported[month]));
                staying += start.Leaving[month];
                visit(new Reach(month, month == 0 ? 0 : start.Lives[month - 1], -staying * reported[month]));
            }
        }

        apart.ForEach(stretch => ByMonth(stretch, visit));
    }

    private void ByMonth(Stretch stretch, Action<Reach> visit)
    {
        var (from, last) = (0.0, stretch.LifeAt(stretch.Until));
        for (var month = Month(stretch.Part.Start); month < ends.Length && from < last; month++)
        {
            var to = stretch.LifeAt(ends[month]);
            if (to > from)
            {
                visit(new Reach(month, to, stretch.Count * reported[month]));
                visit(new Reach(month, from, -stretch.Count * reported[month]));
            }

            from = to;
        }
    }

    /// <summary>The original parts that started on one day: their age at the end of each month, and how many left watch in it.</summary>
    private sealed class Start
    {
        public Start(Spell part, DateOnly[] ends)
        {
            (Lives, Leaving) = (new double[ends.Length], new double[ends.Length]);
            for (var month = 0; month < ends.Length; month++)
            {
                Lives[month] = Math.Max(0, part.AgeAt(ends[month]) - part.Born);
            }
        }

        public double[] Lives { get; }

        public double[] Leaving { get; }
    }
}
