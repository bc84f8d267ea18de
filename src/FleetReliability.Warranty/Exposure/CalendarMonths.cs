using System.Collections.Immutable;
using FleetReliability.Warranty.RiskSets;

namespace FleetReliability.Warranty.Exposure;

/// <summary>
/// The calendar months up to an as-of date, oldest first. All before the last ten years counts as one.
/// </summary>
/// <param name="Ends">The last day of each. That of the last is the as-of date.</param>
/// <param name="ShareReported">For each, the chance that a failure in it is on file by now.</param>
internal sealed record CalendarMonths(ImmutableArray<DateOnly> Ends, ImmutableArray<double> ShareReported)
{
    private const int MostMonths = 120;

    private readonly int firstNumber = Ends[0].MonthNumber();

    public int Count => Ends.Length;

    public static CalendarMonths Of(DateOnly firstStart, DateOnly asOf, LagDistribution reportingDelay)
    {
        var count = Math.Clamp(asOf.MonthNumber() - firstStart.MonthNumber() + 1, 1, MostMonths);
        var ends = new DateOnly[count];
        var shareReported = new double[count];
        for (var month = 0; month < count; month++)
        {
            var end = month == count - 1 ? asOf : asOf.AddMonths(month + 1 - count).MonthEnd();
            var daysSinceEnd = asOf.DayNumber - end.DayNumber;
            ends[month] = end;
            shareReported[month] = reportingDelay.MeanChanceWithin(daysSinceEnd, daysSinceEnd + end.Day - 1);
        }

        return new CalendarMonths([.. ends], [.. shareReported]);
    }

    public int IndexOf(DateOnly date) => Math.Max(0, date.MonthNumber() - firstNumber);
}
