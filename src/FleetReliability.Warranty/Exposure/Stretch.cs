using FleetReliability.Statistics.Prediction;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Parts under watch between two ages of their unit, in days. They age by <paramref name="Pace"/> a day: 1, or their usage.</summary>
internal readonly record struct Stretch(Spell Part, double Until, double Pace, double Count)
{
    /// <summary>The part's age at an age of its unit, held to the stretch.</summary>
    public double LifeAt(double unitAge) => Pace * Math.Max(0, Math.Min(unitAge, Until) - Part.Born);

    public double LifeAt(DateOnly endOf) => LifeAt(Part.AgeAt(endOf));
}

/// <summary>The calendar months up to an as-of date. All before the last ten years count as one.</summary>
internal sealed class PastCalendar
{
    private const int MostMonths = 120;

    private readonly DateOnly[] ends;
    private readonly double[] reported;

    /// <param name="delay">Time at risk counts only as far as a failure in it would be on file by now.</param>
    public PastCalendar(DateOnly first, DateOnly asOf, Lag delay)
    {
        var count = Math.Clamp(asOf.MonthNumber() - first.MonthNumber() + 1, 1, MostMonths);
        ends = [.. Enumerable.Range(1 - count, count - 1).Select(k => asOf.AddMonths(k).MonthEnd()), asOf];
        reported = [.. ends.Select(end => delay.Within(asOf.DayNumber - end.DayNumber, asOf.DayNumber - end.DayNumber + end.Day - 1))];
    }

    /// <param name="phase">As <see cref="ExposureTable"/> takes it.</param>
    public ExposureTable Tabulate(IReadOnlyList<Stretch> stretches, IEnumerable<(DateOnly Date, double Age, double Count)> events, double? phase)
    {
        List<Failing> failures = [.. events.Select(e => new Failing(Month(e.Date), e.Age, e.Count))];
        var oldest = Math.Max(stretches.Max(stretch => stretch.LifeAt(stretch.Until)), failures.Max(failure => failure.Age));
        return new ExposureTable(ends.Length, oldest, phase, failures, stretches.SelectMany(ByMonth));
    }

    private int Month(DateOnly date) => Math.Max(0, ends.Length - 1 - (ends[^1].MonthNumber() - date.MonthNumber()));

    private IEnumerable<Running> ByMonth(Stretch stretch)
    {
        var (from, last) = (0.0, stretch.LifeAt(stretch.Until));
        for (var month = Month(stretch.Part.Start); month < ends.Length && from < last; month++)
        {
            var to = stretch.LifeAt(ends[month]);
            if (to > from)
            {
                yield return new Running(month, from, to, stretch.Count * reported[month]);
            }

            from = to;
        }
    }
}
