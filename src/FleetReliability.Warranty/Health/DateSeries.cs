namespace FleetReliability.Warranty.Health;

/// <summary>The outermost days among many dates, by which a lone one is told from the end of the others.</summary>
internal sealed class DateSeries
{
    /// <summary>More records than this are no slip of the hand.</summary>
    public const int MostLone = 3;

    public const int ShortestLateGap = 45;

    private const int ShortestEarlyGap = 5 * 365;
    private const int FewestSpacings = 5;
    private const int MostSpacings = 20;
    private const int Kept = MostLone + MostSpacings + 1;

    // A wrong year is the commonest slip, so a gap of half a year needs less proof.
    private const int LongGap = 180;
    private const double RareLongGap = 0.005;
    private const double RareGap = 0.001;

    // The outermost first. The earliest days are kept as negative numbers.
    private readonly int[] days = new int[Kept];
    private readonly long[] records = new long[Kept];
    private readonly int sign;
    private int count;

    private DateSeries(int sign) => this.sign = sign;

    /// <summary>The outermost date that is not lone. Null where there is no date.</summary>
    public DateOnly? End => count == 0 ? null : DateOf(LoneDays());

    public static DateSeries Latest() => new(1);

    public static DateSeries Earliest() => new(-1);

    public void Add(DateOnly date, long recordCount = 1)
    {
        var day = sign * date.DayNumber;
        if (count == Kept && day < days[^1])
        {
            return;
        }

        var index = 0;
        while (index < count && days[index] > day)
        {
            index++;
        }

        if (index == count || days[index] != day)
        {
            count = Math.Min(count + 1, Kept);
            Array.Copy(days, index, days, index + 1, count - index - 1);
            Array.Copy(records, index, records, index + 1, count - index - 1);
            (days[index], records[index]) = (day, 0);
        }

        records[index] += recordCount;
    }

    /// <summary>The dates of both, as one series.</summary>
    public DateSeries With(DateSeries other)
    {
        var both = new DateSeries(sign);
        foreach (var series in (ReadOnlySpan<DateSeries>)[this, other])
        {
            for (var index = 0; index < series.count; index++)
            {
                both.Add(series.DateOf(index), series.records[index]);
            }
        }

        return both;
    }

    /// <summary>The outermost date that does not lie beyond a limit.</summary>
    public DateOnly? Within(DateOnly limit) =>
        Array.FindIndex(days, 0, count, day => day <= sign * limit.DayNumber) is >= 0 and var index
            ? DateOf(index)
            : null;

    private DateOnly DateOf(int index) => DateOnly.FromDayNumber(sign * days[index]);

    // Where days come at a steady rate, a gap beyond g follows m spacings of total length s with a chance of
    // (1 + g / s)^-m, whatever the rate is.
    private int LoneDays()
    {
        for (var lone = Math.Min(MostLone, count - FewestSpacings - 1); lone > 0; lone--)
        {
            var gap = days[lone - 1] - days[lone];
            var spacings = Math.Min(MostSpacings, count - lone - 1);
            var chance = Math.Pow(1 + ((double)gap / (days[lone] - days[lone + spacings])), -spacings);
            var isWide = gap >= (sign > 0 ? ShortestLateGap : ShortestEarlyGap);
            if (isWide && records[..lone].Sum() <= MostLone && chance < (gap >= LongGap ? RareLongGap : RareGap))
            {
                return lone;
            }
        }

        return 0;
    }
}
